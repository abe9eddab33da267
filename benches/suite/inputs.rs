//! Which grammar reads which text. The name of a text that is not a real file as published says so.

use regex_lexgen_benches::corpus::{self, Found};

use super::grammars::{c, json, python, rust, sql, sql300, tiny, values};
use super::Work::{self, Branch, Buffered, Bulk, Collect, Files, Fold, Iterate, Lines, Switch};
use regex_lexgen_benches::contender::Contender;

pub struct Input {
    pub name: &'static str,
    pub contenders: &'static [Contender],
    pub load: fn() -> Found<String>,
    pub works: &'static [Work],
    /// The group of an input that is averaged apart from the others.
    apart: Option<&'static str>,
}

impl Input {
    /// The group and the name of this input's case for a kind of work.
    pub fn label(&self, work: Work) -> (&'static str, String) {
        match self.apart {
            Some(group) => (group, format!("{}, {}", self.name, work.name())),
            None => (work.name(), self.name.to_owned()),
        }
    }

    const fn new(
        name: &'static str,
        contenders: &'static [Contender],
        works: &'static [Work],
        load: fn() -> Found<String>,
    ) -> Input {
        Input { name, contenders, load, works, apart: None }
    }

    const fn predicted(name: &'static str, load: fn() -> Found<String>) -> Input {
        Input {
            apart: Some("tiny grammar"),
            ..Input::new(name, contenders!(tiny), &[Iterate], load)
        }
    }

    const fn in_script(name: &'static str, load: fn() -> Found<String>) -> Input {
        Input {
            apart: Some("unicode"),
            ..Input::new(name, contenders!(python), &[Fold, Branch], load)
        }
    }
}

const WHOLE: &[Work] = &[Branch, Switch, Fold, Buffered, Bulk];
const ALL: &[Work] = &[Branch, Switch, Fold, Buffered, Bulk, Lines, Collect, Files];

#[rustfmt::skip]
pub const INPUTS: &[Input] = &[
    Input::new("C: sqlite3.c", contenders!(c), ALL, corpus::sqlite),
    Input::new("C: sqlite3.c, comments removed", contenders!(c), WHOLE, dense_c),
    Input::new("C with callbacks: sqlite3.c", contenders!(values), ALL, corpus::sqlite),
    Input::new("JSON: canada", contenders!(json), WHOLE, || corpus::json("canada.json")),
    Input::new("JSON: citm_catalog", contenders!(json), ALL, || corpus::json("citm_catalog.json")),
    Input::new("JSON: twitter", contenders!(json), WHOLE, || corpus::json("twitter.json")),
    Input::new("JSON: citm_catalog and twitter, minified", contenders!(json), WHOLE, minified_json),
    Input::new("Python: standard library", contenders!(python), ALL, corpus::python_modules),
    Input::new("Rust: syn and regex-automata", contenders!(rust), ALL, corpus::rust_crates),
    Input::new("SQL: PostgreSQL's tests", contenders!(sql), ALL, corpus::postgres_tests),
    Input { apart: Some("300 keywords"), ..Input::new("SQL", contenders!(sql300), &[Fold], corpus::postgres_tests) },
    Input::in_script("Python in Cyrillic (synthetic)", || respelt_python(cyrillic)),
    Input::in_script("Python in CJK (synthetic)", || respelt_python(ideographs)),
    Input::predicted("names (synthetic)", || Ok("It is a long way from here to the other side of any automaton ".repeat(13))),
    Input::predicted("keywords and operators (synthetic)", || Ok("procedure f(constant) { x contains y ++ + = == === => otherwise ... . of continue }\n".repeat(10))),
    Input::predicted("strings (synthetic)", || Ok(r#""a" "a short one" "one with \"quotes\" and a \\, and some more words after them" "#.repeat(10))),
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
    let dense = pieces(contenders!(c), &text).flat_map(|(gap, token)| match gap.contains('/') {
        true => ["\n", token],
        false => [gap, token],
    });
    Ok(dense.collect())
}

fn minified_json() -> Found<String> {
    let text = corpus::json("citm_catalog.json")? + &corpus::json("twitter.json")?;
    Ok(pieces(contenders!(json), &text).map(|(_, t)| t).collect())
}

/// Python's library with the letters of its names, strings and comments respelt. Keywords, numbers,
/// layout and the prefixes of strings stay.
fn respelt_python(respell: fn(&[u8], &mut String)) -> Found<String> {
    let text = corpus::python_modules()?;
    let kind = |text: &str| (by_logos::grammars::python::CONTENDER.list)(text)[0].0;
    let (name, string) = (kind("name"), kind("''"));

    let mut out = String::new();
    for (gap, token) in pieces(contenders!(python), &text) {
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
