//! A lexer's tokens, with a message in place of each error.

use std::iter::from_fn;

use regex_lexgen::{Lexer, Lexicon, Span};

use crate::javascript;

pub type Item<Token> = (Result<Token, String>, Span);

pub fn items<'s, Token: Lexicon<'s>>(
    lexer: Lexer<'s, Token>,
) -> impl Iterator<Item = Item<Token>> + use<'s, Token> {
    let mut tokens = lexer.buffered();
    from_fn(move || {
        let (item, span) = tokens.next()?;
        Some((item.map_err(|_| tokens.diagnostic().to_string()), span))
    })
}

/// A template is several tokens, each of them good. If one is still open at the end, an error for its
/// backtick comes last.
pub fn javascript_items(source: &str) -> impl Iterator<Item = Item<javascript::Token>> + '_ {
    let (mut tokens, mut backtick) = (javascript::Token::lexer(source).buffered(), None);
    from_fn(move || {
        let Some((item, span)) = tokens.next() else {
            return Some((Err("unfinished template".into()), backtick.take()?));
        };
        if item == Ok(javascript::Token::Backtick) {
            backtick = (tokens.mode_depth() > 0).then(|| backtick.take().unwrap_or(span.clone()));
        }
        Some((item.map_err(|_| tokens.diagnostic().to_string()), span))
    })
}
