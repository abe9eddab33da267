//! HTML, whose tags have other tokens than its text.

use by_logos::html;
use regex_lexgen::Lexer;

use super::{entrant, Entrant};

#[derive(Lexer, Clone, Copy)]
#[lexer(skip(r"[ \t\r\n]+", mode = Tag))]
enum Html {
    #[regex("[^<&]+")]
    Text,
    #[regex("&#?[a-zA-Z0-9]+;|&")]
    Entity,
    #[regex("<!--([^-]|-[^-]|--+[^->])*--+>")]
    Comment,
    #[regex("<[/!]?", push = Tag)]
    Open,
    #[regex("[a-zA-Z_:][-a-zA-Z0-9_:.]*", mode = Tag)]
    Name,
    #[token("=", mode = Tag)]
    Equals,
    #[regex(r#""[^"]*"|'[^']*'"#, mode = Tag)]
    Value,
    #[regex("/?>", mode = Tag, pop)]
    Close,
}

pub fn entrants(text: &'static str) -> [Entrant; 2] {
    let runs = [(); 2].map(|()| Box::new(|| html::fold(text)) as _);
    [entrant!(Html, text), Entrant { runs, spans: html::spans(text) }]
}
