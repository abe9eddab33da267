//! Runs a program of the toy language: `toy FILE`.

mod ast;
mod bytecode;
mod compiler;
mod cursor;
mod error;
mod machine;
mod parser;
mod source;
mod token {
    include!(concat!(env!("OUT_DIR"), "/token.rs"));
}

use std::process::ExitCode;
use std::{env, io};

fn run(source: &str) -> error::Result<()> {
    let tree = parser::parse(cursor::Cursor::new(source)?)?;
    let program = compiler::compile(&tree)?;
    machine::run(&program, &mut io::stdout().lock())
}

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let [path] = &arguments[..] else {
        eprintln!("usage: toy FILE");
        return ExitCode::from(2);
    };
    let name = path.to_string_lossy();
    match source::read(path.as_ref()) {
        Ok(source) => match run(&source) {
            Ok(()) => return ExitCode::SUCCESS,
            Err(error) => error.show(&name, &source),
        },
        Err(error) => eprintln!("cannot read {name}: {error}"),
    }
    ExitCode::FAILURE
}
