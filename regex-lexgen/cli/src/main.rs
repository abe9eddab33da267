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
use std::thread;

use clap::Parser;

use arguments::Arguments;
use failure::Failure;

/// Parsing Rust recurses, and the main thread's stack is small on some systems.
const STACK: usize = 256 << 20;

fn main() -> ExitCode {
    let Arguments { command } = Arguments::parse();
    let work = move || {
        let mut out = BufWriter::new(io::stdout().lock());
        let outcome = commands::dispatch(command, &mut out);
        let flushed = out.flush().map_err(Failure::Output);
        outcome.and(flushed).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
    };
    match thread::Builder::new().stack_size(STACK).spawn(work) {
        Ok(worker) => worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(error) => Failure::BadInput(format!("cannot start a thread: {error}")).report(),
    }
}
