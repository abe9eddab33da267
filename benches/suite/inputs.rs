//! Which grammar reads which text. The name of a text that is not a real file as published says so.

use regex_lexgen_workspace::corpus::{self, Found};

use super::contender::Contender;
use super::grammars::{c, json, python, rust, sql, values};
use super::Work::{self, Branch, Bulk, Fold, Lines};

pub struct Input {
    pub name: &'static str,
    pub contenders: &'static [Contender],
    pub load: fn() -> Found<String>,
    pub works: &'static [Work],
    /// Whether this is one of the texts in another script, which are averaged apart.
    non_ascii: bool,
}

impl Input {
    /// The group and the name of this input's case for a kind of work.
    pub fn label(&self, work: Work) -> (&'static str, String) {
        match self.non_ascii {
            true => ("unicode", format!("{}, {}", self.name, work.name())),
            false => (work.name(), self.name.to_owned()),
        }
    }

    const fn new(
        name: &'static str,
        contenders: &'static [Contender],
        works: &'static [Work],
        load: fn() -> Found<String>,
    ) -> Input {
        Input { name, contenders, load, works, non_ascii: false }
    }

    const fn in_script(name: &'static str, load: fn() -> Found<String>) -> Input {
        Input { non_ascii: true, ..Input::new(name, python::CONTENDERS, &[Fold, Branch], load) }
    }
}

const WHOLE: &[Work] = &[Fold, Branch, Bulk];
const ALL: &[Work] = &[Fold, Branch, Bulk, Lines];

#[rustfmt::skip]
pub const INPUTS: &[Input] = &[
    Input::new("C: sqlite3.c", c::CONTENDERS, ALL, corpus::sqlite),
    Input::new("C: sqlite3.c, comments removed", c::CONTENDERS, WHOLE, dense_c),
    Input::new("C with callbacks: sqlite3.c", values::CONTENDERS, ALL, corpus::sqlite),
    Input::new("JSON: canada", json::CONTENDERS, WHOLE, || corpus::json("canada.json")),
    Input::new("JSON: citm_catalog", json::CONTENDERS, ALL, || corpus::json("citm_catalog.json")),
    Input::new("JSON: twitter", json::CONTENDERS, WHOLE, || corpus::json("twitter.json")),
    Input::new("JSON: citm_catalog and twitter, minified", json::CONTENDERS, WHOLE, minified_json),
    Input::new("Python: standard library", python::CONTENDERS, ALL, corpus::python_modules),
    Input::new("Rust: syn and regex-automata", rust::CONTENDERS, ALL, corpus::rust_crates),
    Input::new("SQL: PostgreSQL's tests", sql::CONTENDERS, ALL, corpus::postgres_tests),
    Input::in_script("Python in Cyrillic (synthetic)", || respelt_python(cyrillic)),
    Input::in_script("Python in CJK (synthetic)", || respelt_python(ideographs)),
];

/// Each token with the skipped text before it.
fn pieces<'t>(grammar: &[Contender], text: &'t str) -> impl Iterator<Item = (&'t str, &'t str)> {
    let mut end = 0;
    (grammar[0].list)(text).into_iter().map(move |(_, span)| {
        let gap = &text[end..span.start];
        end = span.end;
        (gap, &text[span])
    })
}

fn dense_c() -> Found<String> {
    let text = corpus::sqlite()?;
    let dense = pieces(c::CONTENDERS, &text).flat_map(|(gap, token)| match gap.contains('/') {
        true => ["\n", token],
        false => [gap, token],
    });
    Ok(dense.collect())
}

fn minified_json() -> Found<String> {
    let text = corpus::json("citm_catalog.json")? + &corpus::json("twitter.json")?;
    Ok(pieces(json::CONTENDERS, &text).map(|(_, t)| t).collect())
}

/// Python's library with the letters of its names, strings and comments respelt. Keywords, numbers,
/// layout and the prefixes of strings stay.
fn respelt_python(respell: fn(&[u8], &mut String)) -> Found<String> {
    let text = corpus::python_modules()?;
    let kind = |text: &str| (python::CONTENDERS[0].list)(text)[0].0;
    let (name, string) = (kind("name"), kind("''"));

    let mut out = String::new();
    for (gap, token) in pieces(python::CONTENDERS, &text) {
        respell_words(gap, respell, &mut out);
        let kept = match kind(token) {
            kind if kind == name => 0,
            kind if kind == string => token.find(['"', '\'']).unwrap_or(0),
            _ => token.len(),
        };
        out.push_str(&token[..kept]);
        respell_words(&token[kept..], respell, &mut out);
    }
    Ok(out)
}

fn respell_words(mut text: &str, respell: fn(&[u8], &mut String), out: &mut String) {
    while let Some(start) = text.find(|c: char| c.is_ascii_alphabetic()) {
        out.push_str(&text[..start]);
        text = &text[start..];
        let length = text.bytes().take_while(u8::is_ascii_alphabetic).count();
        respell(&text.as_bytes()[..length], out);
        text = &text[length..];
    }
    out.push_str(text);
}

/// One Cyrillic letter of the same case for each letter.
fn cyrillic(word: &[u8], out: &mut String) {
    out.extend(word.iter().filter_map(|&letter| match letter {
        b'a'.. => char::from_u32('а' as u32 + u32::from(letter - b'a')),
        _ => char::from_u32('А' as u32 + u32::from(letter - b'A')),
    }));
}

/// One ideograph for each two letters, spread over the main CJK block.
fn ideographs(word: &[u8], out: &mut String) {
    out.extend(word.chunks(2).filter_map(|pair| {
        let number = pair.iter().fold(0, |n, &letter| n * 251 + u32::from(letter));
        char::from_u32(0x4E00 + number % 0x5000)
    }));
}
