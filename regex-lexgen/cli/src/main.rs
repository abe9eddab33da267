//! The `regex-lexgen` command: check, generate, run, draw and trace a lexer and its automata.

#![forbid(unsafe_code)]

mod arguments;
mod commands;
mod diagnostics;
mod failure;
mod formats;
mod input;
mod lexer;
mod output;
mod report;
mod subject;
mod text;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;
use regex_lexgen::build::own_stack;

use arguments::Arguments;
use failure::Failure;

fn main() -> ExitCode {
    let Arguments { command } = Arguments::parse();
    own_stack::run(move || {
        let mut out = BufWriter::new(io::stdout().lock());
        let outcome = commands::dispatch(command, &mut out);
        let flushed = out.flush().map_err(Failure::Output);
        outcome.and(flushed).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
    })
}
