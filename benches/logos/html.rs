//! HTML as logos users write it: two enums, and a `morph` at each tag.

use std::ops::Range;

use logos::Logos;
use regex_lexgen_race::fold_token;

#[derive(Logos, Clone, Copy, PartialEq)]
enum Outside {
    #[regex("[^<&]+")]
    Text,
    #[regex("&#?[a-zA-Z0-9]+;|&")]
    Entity,
    #[regex("<!--([^-]|-[^-]|--+[^->])*--+>")]
    Comment,
    #[regex("<[/!]?")]
    Open,
}

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
enum Inside {
    #[regex("[a-zA-Z_:][-a-zA-Z0-9_:.]*")]
    Name = 4,
    #[token("=")]
    Equals,
    #[regex(r#""[^"]*"|'[^']*'"#)]
    Value,
    #[regex("/?>")]
    Close,
}

#[inline(always)]
fn with_morph(text: &str, mut each: impl FnMut(u64, Range<usize>)) {
    let mut outside = Outside::lexer(text);
    while let Some(token) = outside.next() {
        each(token.map_or(255, |kind| kind as u64), outside.span());
        if token == Ok(Outside::Open) {
            let mut inside = outside.morph::<Inside>();
            while let Some(token) = inside.next() {
                each(token.map_or(255, |kind| kind as u64), inside.span());
                if token == Ok(Inside::Close) {
                    break;
                }
            }
            outside = inside.morph();
        }
    }
}

pub fn spans(text: &str) -> Vec<Range<usize>> {
    let mut spans = Vec::new();
    with_morph(text, |_, span| spans.push(span));
    spans
}

pub fn fold(text: &str) -> u64 {
    let mut sum = 0;
    with_morph(text, |kind, span| sum = fold_token(sum, kind, span.start, span.end));
    sum
}
