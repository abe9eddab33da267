//! `generate`: the lexer as Rust code, from the generator that build scripts use.

use std::io::Write;
use std::path::Path;

use regex_lexgen::build::{self, Generator};

use crate::arguments::{Backend, Generate, Grammar};
use crate::failure::{Failure, Outcome};
use crate::{diagnostics, input, lexer, output};

pub fn generate(arguments: &Generate, out: &mut dyn Write) -> Outcome {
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
    let code = match arguments
        .output
        .as_deref()
        .filter(|&file| file != Path::new("-") && path.as_os_str() != "-")
    {
        Some(output) => generator.generate_for(path, output)?,
        None => generator.generate()?,
    };
    match arguments.output.as_deref() {
        Some(committed) if arguments.check => check_fresh(committed, &code),
        target => output::deliver(&code, target, &[Some(path)], out),
    }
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
