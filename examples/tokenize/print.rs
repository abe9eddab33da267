//! The two output formats.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::io::{self, Write};
use std::ops::Range;
use std::str::FromStr;

use regex_lexgen::LineIndex;

const ERROR_KIND: &str = "!";

#[derive(Clone, Copy)]
pub enum Format {
    /// Line, column, kind and text of each token, then a summary.
    Text,
    /// Kind, start byte and end byte of each token.
    Tsv,
}

impl FromStr for Format {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name {
            "text" => Ok(Format::Text),
            "tsv" => Ok(Format::Tsv),
            _ => Err(format!("unknown format `{name}`")),
        }
    }
}

impl Format {
    pub fn print<T: Debug, E>(
        self,
        source: &str,
        tokens: impl Iterator<Item = (Result<T, E>, Range<usize>)>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let mut tokens = tokens.map(|(token, span)| match token {
            Ok(kind) => (format!("{kind:?}"), span),
            Err(_) => (ERROR_KIND.to_owned(), span),
        });
        match self {
            Format::Text => print_text(source, tokens, out),
            Format::Tsv => tokens
                .try_for_each(|(kind, span)| writeln!(out, "{kind}\t{}\t{}", span.start, span.end)),
        }
    }
}

fn print_text(
    source: &str,
    tokens: impl Iterator<Item = (String, Range<usize>)>,
    out: &mut dyn Write,
) -> io::Result<()> {
    // An editor shows no column for a byte-order mark.
    let shown = source.strip_prefix('\u{FEFF}').unwrap_or(source);
    let hidden = source.len() - shown.len();
    let lines = LineIndex::new(shown);
    let mut counts = BTreeMap::<String, usize>::new();
    for (kind, span) in tokens {
        let position = lines.position(span.start.saturating_sub(hidden));
        let (line, column) = (position.line + 1, position.column + 1);
        writeln!(out, "{line:>5}:{column:<4} {kind:<12} {:?}", &source[span])?;
        *counts.entry(kind).or_default() += 1;
    }

    let errors = counts.remove(ERROR_KIND).unwrap_or(0);
    writeln!(
        out,
        "\n{}, {}, {}",
        counted(counts.values().sum(), "token"),
        counted(errors, "error"),
        counted(source.len(), "byte")
    )?;
    counts.iter().try_for_each(|(kind, count)| writeln!(out, "{count:>10} {kind}"))
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
