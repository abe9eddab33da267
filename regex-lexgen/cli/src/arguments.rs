//! The command line. The comments here are its help text.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

const OVERVIEW: &str = "\
Examples:
  regex-lexgen check src/token.rs
  echo 'let x = 1' | regex-lexgen run src/token.rs
  regex-lexgen trace src/token.rs '1..2'
  regex-lexgen report src/token.rs sample.txt -o report.html
  regex-lexgen show --regex '(a|b)*abb' --stage dfa
  regex-lexgen compare '(ab)*a' 'a(ba)*'

A grammar is a Rust file with an enum that derives Lexer or Logos. The file - is standard input.

Exit codes:
  0  success
  1  the grammar has errors, the regexes differ, or --check or --strict failed
  2  bad arguments or input, or a limit was reached

Set NO_COLOR to turn colour off.";

/// Check, run, draw and trace a lexer and its automata
#[derive(Parser)]
#[command(name = "regex-lexgen", version, after_help = OVERVIEW)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print a grammar's errors and warnings, and the size of each stage
    #[command(after_help = "Example:\n  regex-lexgen check src/token.rs")]
    Check(Grammar),

    /// Write a grammar's lexer as Rust code
    #[command(after_help = "Examples:
  regex-lexgen generate token.rs --standalone -o src/lexer.rs
  regex-lexgen generate token.rs --standalone -o src/lexer.rs --check")]
    Generate(GenerateArguments),

    /// Lex a text without compiling the grammar
    #[command(after_help = "Examples:
  echo 'let x = 1' | regex-lexgen run src/token.rs
  regex-lexgen run src/token.rs sample.txt --format tsv

Offsets count the file's bytes. For UTF-16, they count those of the same text in UTF-8.")]
    Run(RunArguments),

    /// Print an automaton as a table, a picture, JSON or a regex
    #[command(after_help = "Examples:
  regex-lexgen show --regex '(a|b)*abb' --stage dfa
  regex-lexgen show --regex '(ab)*' --complement --alphabet '[ab]' --format regex
  regex-lexgen show src/token.rs --rule Int,Float --format svg -o numbers.svg
  regex-lexgen show --automaton mine.json --minimizer brzozowski --format json")]
    Show(ShowArguments),

    /// Follow an automaton through a text, and see why each token won
    #[command(
        override_usage = "regex-lexgen trace [OPTIONS] <GRAMMAR|--regex <REGEX>|--automaton <FILE>> <TEXT>",
        after_help = "Examples:
  regex-lexgen trace src/token.rs '1..2'
  regex-lexgen trace src/token.rs --mode Text 'a${b}'
  regex-lexgen trace --regex '(a|b)*abb' --stage nfa aabb"
    )]
    Trace(TraceArguments),

    /// Tell whether two regexes match the same texts, or show a shortest one that differs
    #[command(after_help = "Example:
  regex-lexgen compare '(a|b)*' 'a*b*'

Exits with 0 for equal languages, 1 for different ones, and 2 for bad input.")]
    Compare(CompareArguments),

    /// Write one HTML page to try a grammar in, with its rules and automata
    #[command(
        after_help = "Example:\n  regex-lexgen report src/token.rs sample.txt -o report.html"
    )]
    Report(ReportArguments),

    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(regex-lexgen completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Grammar {
    /// A Rust file with an enum that derives Lexer or Logos
    #[arg(value_name = "GRAMMAR")]
    pub path: PathBuf,
    #[command(flatten)]
    pub choice: Choice,
}

/// Which of a file's enums, variants and rules count.
#[derive(Args)]
pub struct Choice {
    /// The token enum to use, if the file has several
    #[arg(long = "enum", value_name = "NAME")]
    pub enum_name: Option<String>,
    /// The cargo features that are on, for a `cfg` in the grammar
    #[arg(long, value_name = "NAMES")]
    pub features: Vec<String>,
    /// Another setting that is on, such as windows or 'target_os="macos"' [default: this machine's]
    #[arg(long, value_name = "SETTING")]
    pub cfg: Vec<String>,
}

impl Choice {
    /// As rustc's `--cfg` spells them.
    pub fn settings(&self) -> Vec<String> {
        let features = self.features.iter().flat_map(|list| list.split([',', ' ']));
        features.map(|name| format!("feature={name:?}")).chain(self.cfg.clone()).collect()
    }
}

#[derive(Args)]
pub struct GenerateArguments {
    #[command(flatten)]
    pub grammar: Grammar,
    /// Write to this file, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The form of the automaton, whatever the grammar says
    #[arg(long)]
    pub backend: Option<Backend>,
    /// Include the run time, so that the code needs no crate
    #[arg(long)]
    pub standalone: bool,
    /// Print the minimal DFA as a textbook does, with a small iterator: no run time, and no tuning
    #[arg(long, conflicts_with = "standalone")]
    pub plain: bool,
    /// Write nothing, and exit with 1 if the output file is missing or stale
    #[arg(long, requires = "output")]
    pub check: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Backend {
    Match,
    Table,
}

#[derive(Args)]
pub struct RunArguments {
    #[command(flatten)]
    pub grammar: Grammar,
    /// The text to lex
    #[arg(default_value = "-")]
    pub file: PathBuf,
    /// tsv has a token's kind, start byte and end byte on each line. An error's kind is !
    #[arg(long, default_value = "text")]
    pub format: TokenFormat,
    /// First drop a byte order mark, and turn CRLF and CR into LF
    #[arg(long)]
    pub normalize: bool,
    /// Exit with 1 if there is an error token
    #[arg(long)]
    pub strict: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum TokenFormat {
    Text,
    Tsv,
    Json,
}

/// Where an automaton comes from, unless from a grammar, and what is done to it.
#[derive(Args)]
pub struct Subject {
    /// In place of a grammar: the texts that this regex matches from start to end
    #[arg(long, allow_hyphen_values = true, conflicts_with_all = ["automaton", "Choice"])]
    pub regex: Option<String>,
    /// In place of a grammar: an automaton in the JSON that `show --format json` writes
    #[arg(long, value_name = "FILE", conflicts_with = "Choice")]
    pub automaton: Option<PathBuf>,
    #[command(flatten)]
    pub choice: Choice,
    /// The one mode to show, or the mode in which a trace starts
    #[arg(long, value_name = "NAME", conflicts_with = "regex")]
    pub mode: Option<String>,
    /// How far to take the automaton
    #[arg(long, default_value = "minimal")]
    pub stage: Stage,
    /// The algorithm for the stage minimal. All give the same automaton
    #[arg(long, default_value = "hopcroft")]
    pub minimizer: Minimizer,
    /// Accept all other texts. The result is a DFA at every stage
    #[arg(long)]
    pub complement: bool,
    /// Take the complement only among texts of these characters, such as [ab]
    #[arg(long, value_name = "CLASS", requires = "complement")]
    pub alphabet: Option<String>,
    /// Add the dead state, so that the automaton never blocks
    #[arg(long)]
    pub complete: bool,
    /// The limit on a construction's states [default: 100000, or the grammar's]
    #[arg(long, value_name = "COUNT")]
    pub max_states: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Stage {
    /// Thompson's NFA, or the automaton as it was read
    Nfa,
    /// The NFA without ε-edges and unreachable states
    NoEpsilon,
    /// The subset construction's DFA
    Dfa,
    /// The smallest DFA
    Minimal,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Minimizer {
    Hopcroft,
    Quotient,
    Brzozowski,
}

#[derive(Args)]
pub struct ShowArguments {
    /// A Rust file with an enum that derives Lexer or Logos
    #[arg(required_unless_present_any = ["regex", "automaton"])]
    #[arg(conflicts_with_all = ["regex", "automaton"])]
    pub grammar: Option<PathBuf>,
    #[command(flatten)]
    pub subject: Subject,
    /// Keep only these rules, by their variants' names or `skip`
    #[arg(long, value_name = "NAME", value_delimiter = ',', conflicts_with = "regex")]
    pub rule: Vec<String>,
    /// What to print. regex is by state elimination
    #[arg(long, default_value = "table")]
    pub format: Format,
    /// Write to this file, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Table,
    Json,
    Dot,
    Mermaid,
    Svg,
    Regex,
}

#[derive(Args)]
pub struct TraceArguments {
    /// A Rust file with a token enum. Leave it out with --regex or --automaton
    #[arg(value_name = "GRAMMAR", allow_hyphen_values = true)]
    pub first: Option<String>,
    /// The text to read
    #[arg(value_name = "TEXT", allow_hyphen_values = true)]
    pub second: Option<String>,
    #[command(flatten)]
    pub subject: Subject,
}

#[derive(Args)]
pub struct CompareArguments {
    /// A regex, which must match a text from start to end
    #[arg(value_name = "R1", allow_hyphen_values = true)]
    pub first: String,
    /// The other regex
    #[arg(value_name = "R2", allow_hyphen_values = true)]
    pub second: String,
    /// The limit on a construction's states
    #[arg(long, value_name = "COUNT", default_value_t = 100_000)]
    pub max_states: usize,
}

#[derive(Args)]
pub struct ReportArguments {
    #[command(flatten)]
    pub grammar: Grammar,
    /// The text that the page starts with [default: a shortest match of each rule]
    pub sample: Option<PathBuf>,
    /// The page to write
    #[arg(short, long, value_name = "FILE")]
    pub output: PathBuf,
    /// First drop the sample's byte order mark, and turn CRLF and CR into LF
    #[arg(long)]
    pub normalize: bool,
}
