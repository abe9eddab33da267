//! Turns each Rust block of the manual into a doctest, named after its page and line.
//!
//! Each page gets a folder that stands for the reader's crate. A block that starts with a comment
//! such as `// src/token.rs` is saved there, for the page's build scripts to read and for its
//! programs to include. The items of each recipe are saved too, for the tests on real files.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use regex_lexgen::build::Generator;

struct Block<'a> {
    line: usize,
    /// What follows the opening fence, such as `rust,compile_fail`.
    tags: &'a str,
    code: String,
    /// The heading above it.
    section: &'a str,
}

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    println!("cargo:rerun-if-changed=../../README.md\ncargo:rerun-if-changed=../../docs");
    let mut pages = vec![PathBuf::from("../../README.md")];
    for entry in fs::read_dir("../../docs")? {
        pages.push(entry?.path());
    }
    pages.retain(|page| page.is_file() && page.extension().is_some_and(|kind| kind == "md"));

    let mut tests = String::new();
    for page in pages {
        let stem = page.file_stem().ok_or("a page has a name")?;
        let name = stem.to_string_lossy().to_lowercase().replace('-', "_");
        let project = out.join(&name);
        for folder in ["src", "included", "written"] {
            fs::create_dir_all(project.join(folder))?;
        }
        for block in blocks(&fs::read_to_string(&page)?) {
            if block.tags.contains("ignore") || block.tags.contains("no_run") {
                return Err(
                    format!("{}:{}: every block must run", page.display(), block.line).into()
                );
            }
            save_if_grammar(&block.code, &project)?;
            if name == "recipes" {
                save_items(&block, &project)?;
            }
            let text = format!("```{}\n{}```", block.tags, in_project(&block.code, &project));
            tests += &format!("#[doc = {text:?}]\nmod {name}_line_{} {{}}\n", block.line);
        }
    }
    Ok(fs::write(out.join("blocks.rs"), tests)?)
}

fn blocks(page: &str) -> Vec<Block<'_>> {
    let (mut lines, mut blocks) = ((1..).zip(page.lines()), Vec::new());
    let mut section = "";
    while let Some((line, text)) = lines.next() {
        section = text.strip_prefix("## ").unwrap_or(section);
        let Some(tags) = text.trim().strip_prefix("```") else { continue };
        let inside = lines.by_ref().take_while(|(_, text)| text.trim() != "```");
        let code = inside.map(|(_, text)| format!("{text}\n")).collect();
        blocks.extend(tags.starts_with("rust").then_some(Block { line, tags, code, section }));
    }
    blocks
}

fn save_if_grammar(code: &str, project: &Path) -> Result<(), Box<dyn Error>> {
    let name = code.lines().next().and_then(|first| first.strip_prefix("// src/"));
    if let Some(name) = name.filter(|_| code.contains("#[derive(Lexer")) {
        let path = project.join("src").join(name);
        fs::write(&path, code)?;
        Generator::from_file(path).write_to(project.join("included").join(name))?;
    }
    Ok(())
}

/// Saves a block up to the end of its last item, under the name of its section.
fn save_items(block: &Block, project: &Path) -> Result<(), Box<dyn Error>> {
    let (items, _) = block.code.rsplit_once("\n}\n").ok_or("a recipe has an enum")?;
    Ok(fs::write(project.join(format!("{}.rs", block.section)), format!("{items}\n}}\n"))?)
}

/// The block, with what cargo would give it in the reader's crate.
fn in_project(code: &str, project: &Path) -> String {
    let code = code.replace("env!(\"OUT_DIR\")", &format!("{:?}", project.join("included")));
    if code.contains("logos::") {
        return format!("use regex_lexgen as logos;\n{code}");
    }
    if !code.contains("Generator::") {
        return code;
    }
    let enter = format!("manual::enter({project:?});\n");
    let main = code.find("fn main(").and_then(|at| Some(at + code[at..].find('\n')? + 1));
    let (before, after) = code.split_at(main.unwrap_or(0));
    [before, &enter, after].concat()
}
