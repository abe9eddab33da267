//! The command as its users call it, and the toolkit that it is built on.

mod automata;
#[cfg(unix)]
mod docs;
mod files;
mod grammar_commands;
#[cfg(unix)]
mod output;
mod page;
mod releases;
mod report;
mod run;
mod support;
mod toolkit;
mod trace;

/// Each is compiled by the derive here, and also given to the command as a file.
mod grammars {
    pub mod broken;
    pub mod calculator;
    pub mod dates;
    pub mod large;
    pub mod lossless;
    pub mod outline;
    pub mod packets;
    pub mod script;
    pub mod template;
}
