//! What all benchmarks share: the texts, the race and the command line.

use std::time::Duration;
use std::{env, process};

use regex_lexgen::__private::{limit_level, Level};
pub use regex_lexgen_corpus as corpus;
pub use regex_lexgen_race::*;

/// A benchmark's command line: `[--millis N] [--vectors LEVEL] [WORD]...`.
pub struct Options {
    /// How long each runner of a race runs.
    pub time_per_runner: Duration,
    words: Vec<String>,
}

impl Options {
    /// Reads the command line and keeps all lexers to its vectors, or ends the process with a message.
    pub fn from_command_line() -> Options {
        // `cargo test --all-targets` runs benchmarks too, where they would take long and mean nothing.
        if cfg!(debug_assertions) {
            println!("nothing is timed in a debug build: use `cargo bench` or `--release`");
            process::exit(0);
        }
        let mut options =
            Options { time_per_runner: Duration::from_millis(200), words: Vec::new() };
        let mut arguments = env::args().skip(1);
        while let Some(argument) = arguments.next() {
            match argument.as_str() {
                "--bench" => {}
                "--millis" => match arguments.next().and_then(|n| n.parse().ok()) {
                    Some(millis) => options.time_per_runner = Duration::from_millis(millis),
                    None => refuse("--millis needs a whole number"),
                },
                "--vectors" => limit_level(match arguments.next().as_deref() {
                    Some("portable") => Level::Portable,
                    Some("avx2") => Level::Avx2,
                    Some("avx512") => Level::Avx512,
                    _ => refuse("--vectors needs `portable`, `avx2` or `avx512`"),
                }),
                option if option.starts_with('-') => refuse(&format!("unknown option `{option}`")),
                word => options.words.push(word.to_lowercase()),
            }
        }
        options
    }

    /// Whether a case's name holds every word of the command line.
    pub fn selects(&self, name: &str) -> bool {
        let name = name.to_lowercase();
        self.words.iter().all(|word| name.contains(word))
    }
}

fn refuse(message: &str) -> ! {
    eprintln!("error: {message}\nusage: cargo bench --bench NAME -- [--millis N] [--vectors LEVEL] [WORD]...");
    process::exit(2)
}
