//! `generate`: the lexer as Rust code, from the generator that build scripts use.

use std::io::Write;
use std::path::Path;

use regex_lexgen::build::{self, Generator};

use crate::arguments::{Backend, GenerateArguments, Grammar};
use crate::failure::{Failure, Outcome};
use crate::{diagnostics, input, lexer, output};

pub fn generate(arguments: &GenerateArguments, out: &mut dyn Write) -> Outcome {
    let Grammar { path, choice } = &arguments.grammar;
    // The generator's messages have no excerpts, so faults are looked for here first.
    let (file, _) = match arguments.plain {
        true => lexer::load_plain(path, choice)?,
        false => lexer::load_all(path, choice, Some(build::Backend::Table))?,
    };
    let mut generator = Generator::from_source(&file.name, &file.text)
        .standalone(arguments.standalone)
        .plain(arguments.plain);
    generator = choice.settings().iter().fold(generator, |so_far, setting| so_far.cfg(setting));
    if let Some(name) = &choice.enum_name {
        generator = generator.enum_name(name);
    }
    if let Some(backend) = arguments.backend {
        generator = generator.backend(match backend {
            Backend::Match => build::Backend::Match,
            Backend::Table => build::Backend::Table,
        });
    }
    let target = arguments.output.as_deref().filter(|&target| target != Path::new("-"));
    let (code, named_files) = match target {
        Some(target) if path.as_os_str() != "-" => generator.generate_for(path, target)?,
        _ => (generator.generate()?, Vec::new()),
    };
    if let Some(committed) = arguments.output.as_deref().filter(|_| arguments.check) {
        return check_fresh(committed, &code);
    }
    // A grammar that came through a pipe is known only by its text.
    let holds_grammar =
        |target: &Path| input::text(target).is_ok_and(|text| text.lines().eq(file.text.lines()));
    if let Some(lost) = target.filter(|one| !path.is_file() && one.is_file() && holds_grammar(one))
    {
        return Err(output::is_an_input(lost));
    }
    let inputs: Vec<_> = named_files.iter().chain([path]).map(|one| Some(one.as_path())).collect();
    output::deliver(&code, target, &inputs, out)
}

/// Line ends do not count, since a checkout may have changed them.
fn check_fresh(committed: &Path, code: &str) -> Outcome {
    let fault = if committed == Path::new("-") || committed.exists() {
        let old = input::text(committed)?;
        if old.lines().eq(code.lines()) {
            return Ok(());
        }
        let same = old.lines().zip(code.lines()).take_while(|(old, new)| old == new).count();
        format!("is stale from line {} on", same + 1)
    } else {
        "does not exist".to_owned()
    };
    let name = input::name(committed);
    diagnostics::error(&format!("{name} {fault}\nhelp: run this command without `--check`"));
    Err(Failure::No)
}
