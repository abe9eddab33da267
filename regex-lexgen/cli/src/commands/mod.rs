//! A file for each subcommand.

mod check;
mod compare;
mod generate;
mod run;
mod show;
mod trace;

use std::io::Write;

use clap::CommandFactory;

use crate::arguments::{Arguments, Command};
use crate::failure::Outcome;
use crate::report;

pub fn dispatch(command: Command, out: &mut dyn Write) -> Outcome {
    match command {
        Command::Check(arguments) => check::check(&arguments, out),
        Command::Generate(arguments) => generate::generate(&arguments, out),
        Command::Run(arguments) => run::run(&arguments, out),
        Command::Show(arguments) => show::show(&arguments, out),
        Command::Trace(arguments) => trace::trace(&arguments, out),
        Command::Compare(arguments) => compare::compare(&arguments, out),
        Command::Report(arguments) => report::report(&arguments, out),
        Command::Completions { shell } => {
            // The generator panics if it cannot write, as on a closed pipe.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "regex-lexgen", &mut script);
            Ok(out.write_all(&script)?)
        }
    }
}
