//! Prints the tokens of a C, Go, JavaScript, JSON, PHP, Python or Rust file.
//!
//! ```text
//! cargo run --release --example tokenize -- examples/samples/primes.c [--format tsv]
//! ```

mod c;
mod go;
mod items;
mod javascript;
mod json;
mod php;
mod print;
mod python;
mod rust;

use std::ffi::OsString;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use items::{items, javascript_items};
use print::Format;
use regex_lexgen::LineCounter;

const USAGE: &str = "usage: tokenize FILE [--format text|tsv]
The file's extension picks the lexer: .c or .h, .go, .js or .mjs or .cjs, .json, .php, .py, .rs";

enum Failure {
    Usage(String),
    Input(String),
    Output(io::Error),
}

type Printer = fn(&str, Format, &mut dyn Write) -> io::Result<()>;

fn main() -> ExitCode {
    let (message, status) = match run() {
        Ok(()) => return ExitCode::SUCCESS,
        // The reader, such as `head`, has all that it wants.
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS
        }
        Err(Failure::Output(error)) => (format!("cannot write the tokens: {error}"), 1),
        Err(Failure::Input(message)) => (message, 1),
        Err(Failure::Usage(message)) => (format!("{message}\n{USAGE}"), 2),
    };
    eprintln!("error: {message}");
    ExitCode::from(status)
}

fn run() -> Result<(), Failure> {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let mut out = BufWriter::new(io::stdout().lock());
    let written = if arguments.iter().any(|a| a == "--help" || a == "-h") {
        writeln!(out, "{USAGE}")
    } else {
        let (path, format) = parse_arguments(arguments).map_err(Failure::Usage)?;
        let source = read_source(&path).map_err(Failure::Input)?;
        let print = printer_for(&path)
            .ok_or_else(|| Failure::Usage(format!("no lexer for {}", path.display())))?;
        warn_of_lone_cr(&path, &source);
        print(&source, format, &mut out)
    };
    written.and_then(|()| out.flush()).map_err(Failure::Output)
}

fn extension(path: &Path) -> Option<String> {
    Some(path.extension()?.to_str()?.to_ascii_lowercase())
}

/// An editor shows such a file as lines, so its few tokens would be a riddle.
fn warn_of_lone_cr(path: &Path, source: &str) {
    let language = match extension(path).as_deref() {
        Some("go") => "Go",
        Some("rs") => "Rust",
        _ => return,
    };
    if source.split('\r').skip(1).any(|after| !after.starts_with('\n')) {
        eprintln!(
            "warning: {language} ends no line at a CR without an LF, so a `//` comment runs on \
             past it. Save {} with LF or CRLF",
            path.display()
        );
    }
}

fn printer_for(path: &Path) -> Option<Printer> {
    Some(match extension(path)?.as_str() {
        "c" | "h" => |s, format, out| format.print(s, items(c::Token::lexer(s)), out),
        "go" => |s, format, out| format.print(s, items(go::Token::lexer(s)), out),
        "js" | "mjs" | "cjs" => |s, format, out| format.print(s, javascript_items(s), out),
        "json" => |s, format, out| format.print(s, items(json::Token::lexer(s)), out),
        "php" => |s, format, out| format.print(s, items(php::Token::lexer(s)), out),
        "py" => |s, format, out| format.print(s, items(python::Token::lexer(s)), out),
        "rs" => |s, format, out| format.print(s, items(rust::Token::lexer(s)), out),
        _ => return None,
    })
}

fn parse_arguments(arguments: Vec<OsString>) -> Result<(PathBuf, Format), String> {
    let mut path = None;
    let mut format = Format::Text;
    let mut arguments = arguments.into_iter();
    while let Some(argument) = arguments.next() {
        let text = argument.to_string_lossy();
        if text == "--format" {
            let name = arguments.next().ok_or("--format needs a value")?;
            format = name.to_string_lossy().parse()?;
        } else if let Some(name) = text.strip_prefix("--format=") {
            format = name.parse()?;
        } else if text.starts_with('-') {
            return Err(format!("unknown option `{text}`"));
        } else if path.replace(PathBuf::from(&argument)).is_some() {
            return Err(format!("one file at a time: `{text}` is a second"));
        }
    }
    Ok((path.ok_or("no file given")?, format))
}

fn read_source(path: &Path) -> Result<String, String> {
    let name = path.display();
    let bytes = fs::read(path).map_err(|error| format!("cannot read {name}: {error}"))?;
    if looks_like_utf16(&bytes) {
        return Err(format!(
            "{name} is not UTF-8: it looks like UTF-16 or UTF-32. Save it as UTF-8"
        ));
    }
    String::from_utf8(bytes).map_err(|error| {
        let offset = error.utf8_error().valid_up_to();
        let (before, rest) = error.as_bytes().split_at(offset);
        let line = LineCounter::new(&String::from_utf8_lossy(before)).position(offset).line + 1;
        format!(
            "{name} is not UTF-8: byte 0x{:02X} at offset {offset}, on line {line}. It may be \
             Latin-1 or Windows-1252. Save it as UTF-8",
            rest[0]
        )
    })
}

/// Without its byte-order mark, UTF-16 is often valid UTF-8 in which every other byte is 0.
fn looks_like_utf16(bytes: &[u8]) -> bool {
    matches!(
        bytes,
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [1..=255, 0, _, 0, ..] | [0, _, 0, 1..=255, ..]
    )
}
