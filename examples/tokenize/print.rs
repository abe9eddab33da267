//! The two output formats.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::io::{self, Write};
use std::str::FromStr;

use regex_lexgen::LineCounter;

use crate::items::Item;

const ERROR_KIND: &str = "!";

#[derive(Clone, Copy)]
pub enum Format {
    /// Line, column, kind and text of each token, with the message of an error, then a summary.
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
    pub fn print<T: Debug>(
        self,
        source: &str,
        mut items: impl Iterator<Item = Item<T>>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        match self {
            Format::Text => print_text(source, items, out),
            Format::Tsv => items.try_for_each(|(item, span)| {
                writeln!(out, "{}\t{}\t{}", kind(&item), span.start, span.end)
            }),
        }
    }
}

fn kind<T: Debug>(item: &Result<T, String>) -> String {
    item.as_ref().map_or_else(|_| ERROR_KIND.to_owned(), |token| format!("{token:?}"))
}

fn print_text<T: Debug>(
    source: &str,
    items: impl Iterator<Item = Item<T>>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut lines = LineCounter::new(source);
    let mut counts = BTreeMap::<String, usize>::new();
    for (item, span) in items {
        let (kind, position) = (kind(&item), lines.position(span.start));
        let (line, column) = (position.line + 1, position.column + 1);
        let message = item.err().map_or(String::new(), |message| format!("  {message}"));
        writeln!(out, "{line:>5}:{column:<4} {kind:<12} {:?}{message}", &source[span])?;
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
