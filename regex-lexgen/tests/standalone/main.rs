//! Standalone output, compiled by rustc alone and compared with the derive.

mod as_the_derive;
mod linking;
mod readable;

mod grammars {
    pub mod buffers;
    pub mod context;
    pub mod literals;
    pub mod plain;
}

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use regex_lexgen::build::{Backend, Generator};

const TEXT: &str =
    "fn größe stream 12 7 1. 2..4 .. #x \"a b\" ?\n  (a\n) /* /* */ */ [=[ ]] ]=]\n    b\nc __<a>_ >__ d\n";
/// Enough for the block engine to start.
const REPEATS: usize = 200;

/// Two files are included in one module, and the others are modules.
const LIBRARY: &str = r#"
    #![no_std]
    pub mod both {
        include!("plain.rs");
        pub mod inner { include!("context.rs"); include!("tiny.rs"); }
    }
    pub mod buffers;
    pub mod literals;
    pub mod table;
"#;

fn grammar(name: &str) -> Generator {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/standalone/grammars");
    Generator::from_file(folder.join(name)).standalone(true)
}

fn tiny(before: &str) -> Generator {
    let text = format!("{before} #[derive(Lexer)] pub enum Tiny {{ #[regex(\"a+\")] A }}");
    Generator::from_source("tiny.rs", &text).standalone(true)
}

fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("standalone").join(name);
    fs::create_dir_all(&folder).unwrap();
    folder
}

fn run(folder: &Path, program: impl AsRef<Path>, arguments: &str) -> String {
    let mut command = Command::new(program.as_ref());
    let output = command.args(arguments.split_whitespace()).current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{command:?}\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn library(name: &str) -> PathBuf {
    let folder = folder(name);
    for file in ["plain.rs", "context.rs", "buffers.rs", "literals.rs"] {
        grammar(file).write_to(folder.join(file)).unwrap();
    }
    grammar("plain.rs").backend(Backend::Table).write_to(folder.join("table.rs")).unwrap();
    let preamble = "extern crate regex_lexgen; use regex_lexgen as other; pub use other::Kind;
        #[cfg(any(unix, windows))] #[cfg(not(any(unix, windows)))]
        #[derive(Lexer)] enum Absent { #[token(\"a\")] A }";
    tiny(preamble).write_to(folder.join("tiny.rs")).unwrap();
    fs::write(folder.join("lexers.rs"), LIBRARY).unwrap();
    folder
}

#[test]
fn gives_the_derives_tokens_in_every_edition() {
    let (folder, text) = (library("editions"), TEXT.repeat(REPEATS));
    let mut expected = String::new();
    let (plain, lines) = (grammars::plain::report, grammars::context::report_lines);
    for report in [plain, plain, lines, grammars::buffers::report, grammars::literals::report] {
        report(&text, &mut expected).unwrap();
    }
    let main = format!(
        "use lexers::*;
        fn main() {{
            let mut out = String::new();
            for report in [both::report, table::report, both::inner::report_lines, buffers::report, literals::report] {{
                report(&{TEXT:?}.repeat({REPEATS}), &mut out).unwrap();
            }}
            print!(\"{{out}}\");
        }}"
    );
    fs::write(folder.join("main.rs"), main).unwrap();
    for edition in [2018, 2021, 2024] {
        run(
            &folder,
            "rustc",
            &format!("lexers.rs --crate-type lib -Dwarnings --edition {edition}"),
        );
        run(&folder, "rustc", "main.rs --edition 2021 --extern lexers -L .");
        assert!(run(&folder, folder.join("main"), "") == expected, "edition {edition}");
    }
}

#[test]
#[ignore = "needs clippy"]
fn passes_clippy_and_rustdoc() {
    let folder = library("lints");
    for edition in [2018, 2021, 2024] {
        let common = format!("lexers.rs --crate-type lib -Dwarnings --edition {edition}");
        run(&folder, "clippy-driver", &format!("{common} --emit metadata -Drust_2018_idioms"));
        run(&folder, "rustdoc", &common);
    }
    assert!(run(&folder, "rustdoc", "lexers.rs --test --edition 2021").contains("running 0 tests"));
}

/// A static library is linked, so it fails if anything wants `std` or an allocator.
#[test]
fn needs_no_heap_and_no_unsafe_if_told() {
    let folder = folder("bare");
    grammar("plain.rs").forbid_unsafe(true).write_to(folder.join("plain.rs")).unwrap();
    grammar("literals.rs").forbid_unsafe(true).write_to(folder.join("literals.rs")).unwrap();
    let context = grammar("context.rs").forbid_unsafe(true).alloc(false);
    context.write_to(folder.join("context.rs")).unwrap();
    tiny("#![forbid(unsafe_code)]").write_to(folder.join("tiny.rs")).unwrap();
    let root = "#![no_std] #![forbid(unsafe_code)] pub mod plain; pub mod context; pub mod tiny;
        pub mod literals;
        #[panic_handler] fn halt(_: &core::panic::PanicInfo<'_>) -> ! { loop {} }";
    fs::write(folder.join("bare.rs"), root).unwrap();
    run(&folder, "rustc", "bare.rs --crate-type staticlib -Cpanic=abort -Dwarnings --edition 2024");
}

#[test]
fn every_import_of_the_crate_itself_leads_to_the_module() {
    let (folder, mut root) = (folder("imports"), String::new());
    for (index, (import, name)) in [
        ("use regex_lexgen::{self, Lexer};", "regex_lexgen"),
        ("use regex_lexgen::{source::{self}, Lexer, self as lg};", "lg"),
        ("use regex_lexgen; use std::{fmt::{self}};", "regex_lexgen"),
        ("use ::{core::fmt, regex_lexgen};", "regex_lexgen"),
        ("mod own { pub mod regex_lexgen {} } use own::{regex_lexgen as _};", "::regex_lexgen"),
        ("extern crate regex_lexgen as lg; use lg::Lexer; pub mod m { pub use lg::Skip; }", "lg"),
        (
            "pub fn f(regex_lexgen: u8) -> impl Sized + use<> { regex_lexgen as u32 }",
            "regex_lexgen",
        ),
        ("pub use regex_lexgen;", "regex_lexgen"),
    ]
    .into_iter()
    .enumerate()
    {
        let file = tiny(&format!("{import} pub type Place = {name}::Position;"));
        file.backend(Backend::Table).write_to(folder.join(format!("m{index}.rs"))).unwrap();
        root += &format!("pub mod m{index};");
    }
    fs::write(folder.join("root.rs"), root + "pub use m7::regex_lexgen::Lexer;").unwrap();
    run(&folder, "rustc", "root.rs --crate-type lib --emit metadata -Dwarnings --edition 2021");
}

#[test]
fn an_enum_may_be_inside_a_function() {
    let folder = folder("function");
    let program = r#"fn main() {
        use regex_lexgen::Lexer;
        #[derive(Lexer, Debug)] enum Inner { #[token("b")] B }
        print!("{:?} {}", Inner::lexer("ba").collect::<Vec<_>>(), Tiny::lexer("aab").count());
    }"#;
    tiny(program).backend(Backend::Table).write_to(folder.join("main.rs")).unwrap();
    run(&folder, "rustc", "main.rs -Dwarnings --edition 2021");
    assert_eq!(run(&folder, folder.join("main"), ""), "[Ok(B), Err(())] 2");
}

#[test]
fn carries_only_what_the_grammar_uses() {
    let small = tiny("").backend(Backend::Table).generate().unwrap();
    let all = ["plain.rs", "context.rs", "buffers.rs", "literals.rs"]
        .map(|name| grammar(name).generate().unwrap());
    for part in [
        "struct Stream",
        "struct Tokens",
        "struct LineIndex",
        "struct LineCounter",
        "mod values",
        "trait Modal",
        "trait Field<",
        "struct Keywords",
        "struct Lanes",
        "struct Closer",
        "extern crate alloc",
        "extern crate std",
    ] {
        assert!(all.iter().any(|code| code.contains(part)), "no output has `{part}`");
        assert!(!small.contains(part), "`{part}` is not used");
    }
    assert!(all[0].contains("// SAFETY: "), "comments are kept");
}

#[test]
fn a_heap_keeps_long_counted_loops_linear() {
    let needs_heap = |count: usize| {
        let rules = format!("#[token(\"a\")] A, #[regex(\"(a{{{count}}})*b\")] B");
        let generator =
            Generator::from_source("", &format!("#[derive(Lexer)] enum T {{ {rules} }}"));
        generator.standalone(true).generate().unwrap().contains("extern crate alloc")
    };
    assert_eq!((needs_heap(20), needs_heap(200)), (false, true));
}

#[test]
fn the_module_of_values_is_told_from_other_uses_of_its_name() {
    let plain = |before: &str| tiny(before).standalone(false).plain(true).generate();
    let glob = "use regex_lexgen::*; use crate::Reason; fn f(values: Reason, string: u8) {}";
    assert!(plain(glob).is_ok());
    assert!(!tiny(glob).generate().unwrap().contains("mod values"));
    for import in ["use regex_lexgen::values::string;", "use regex_lexgen::*; use values::string;"]
    {
        assert!(plain(import).unwrap_err().to_string().contains("uses `values`"), "{import}");
        assert!(tiny(import).generate().unwrap().contains("mod values"), "{import}");
    }
    let strings = tiny("use regex_lexgen::values::string;").generate().unwrap();
    assert!(strings.contains("extern crate alloc"));
}

#[test]
fn an_import_that_needs_a_forbidden_heap_is_refused() {
    let error = tiny("use regex_lexgen::Tokens;").alloc(false).generate().unwrap_err();
    assert!(error.to_string().contains("`Tokens` needs a heap"), "{error}");
}

#[test]
fn values_and_a_line_counter_need_no_heap() {
    let code =
        tiny("pub use regex_lexgen::{values, LineCounter};").alloc(false).generate().unwrap();
    assert!(code.contains("struct LineCounter") && !code.contains("extern crate alloc"));
}

#[test]
fn a_glob_or_a_renamed_import_brings_no_heap() {
    for import in ["use regex_lexgen::*; fn f(steps: u8) {}", "use regex_lexgen::{Span as Place};"]
    {
        for generator in [tiny(import), tiny(import).alloc(false)] {
            let code = generator.generate().unwrap();
            assert!(!code.contains("extern crate") && !code.contains("struct Stream"), "{import}");
        }
    }
}

#[test]
fn a_public_glob_offers_all_that_the_limits_allow() {
    for alloc in [true, false] {
        let code = tiny("pub use regex_lexgen::*;").alloc(alloc).generate().unwrap();
        let has =
            ["struct LineCounter", "struct Stream", "extern crate"].map(|it| code.contains(it));
        assert_eq!(has, [true, alloc, alloc]);
    }
}

#[test]
fn the_only_mode_remembers_as_much_as_under_the_derive() {
    let folder = folder("remembering");
    let program = r#"
        #[derive(Lexer, Debug)]
        enum T { #[regex("<(?<tag>a+)>", push = Main)] Open, #[regex(r"/\k<tag>", pop)] Close }
        fn main() {
            let text = format!("<{0}>/{0}", "a".repeat(255));
            print!("{:?}", T::lexer(&text).collect::<Vec<_>>());
        }"#;
    let generator = Generator::from_source("main.rs", program).standalone(true);
    generator.write_to(folder.join("main.rs")).unwrap();
    run(&folder, "rustc", "main.rs --edition 2021");
    assert_eq!(run(&folder, folder.join("main"), ""), "[Ok(Open), Ok(Close)]");
}

#[test]
fn a_field_that_needs_a_forbidden_heap_is_told_so() {
    let folder = folder("heapless");
    let grammar = r#"#[derive(Lexer)] pub enum T { #[regex("a+")] A(Box<str>) }"#;
    let generator = Generator::from_source("lib.rs", grammar).standalone(true).alloc(false);
    generator.write_to(folder.join("lib.rs")).unwrap();
    let arguments = ["lib.rs", "--crate-type=lib", "--emit=metadata", "--edition=2021"];
    let output = Command::new("rustc").args(arguments).current_dir(&folder).output().unwrap();
    let errors = String::from_utf8(output.stderr).unwrap();
    assert!(errors.contains("take the text only with `alloc`, which is off"), "{errors}");
}
