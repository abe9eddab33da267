//! The ways in which a command ends without success, and their exit codes.

use std::io;
use std::process::ExitCode;

use regex_lexgen_compiler::toolkit;

use crate::diagnostics;

pub type Outcome<T = ()> = Result<T, Failure>;

pub enum Failure {
    /// The answer is no, and the reason has been printed.
    No,
    /// Input that cannot be used, or work past a limit.
    BadInput(String),
    /// Standard output cannot be written.
    Output(io::Error),
}

impl Failure {
    /// Prints what is still to be said.
    pub fn report(self) -> ExitCode {
        let message = match self {
            Failure::No => return ExitCode::from(1),
            Failure::Output(error) if is_closed_pipe(&error) => return ExitCode::SUCCESS,
            Failure::Output(error) => format!("cannot write the output: {error}"),
            Failure::BadInput(message) => message,
        };
        diagnostics::error(&message);
        ExitCode::from(2)
    }
}

/// Whoever reads has seen enough, which is no failure.
pub fn is_closed_pipe(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::BrokenPipe
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Failure::Output(error)
    }
}

impl From<toolkit::Error> for Failure {
    fn from(error: toolkit::Error) -> Self {
        Failure::BadInput(error.to_string().replace("raise the limit", "raise `--max-states`"))
    }
}

impl From<regex_lexgen::build::Error> for Failure {
    fn from(error: regex_lexgen::build::Error) -> Self {
        Failure::BadInput(error.to_string().replacen(": error: ", ": ", 1))
    }
}
