//! The API of logos 0.16. These tests are compiled twice, with `logos` naming the real crate and
//! naming ours, so what they assert is true of both.

#![deny(warnings)]

mod attributes;
mod callbacks;
mod generics;
mod lexer;
mod source;

use logos::Logos;

/// All the items of a source.
fn lex<'s, T>(source: &'s T::Source) -> Vec<Result<T, T::Error>>
where
    T: Logos<'s>,
    T::Extras: Default,
{
    T::lexer(source).collect()
}

/// The tokens of a source that has no error.
fn tokens<'s, T>(source: &'s T::Source) -> Vec<T>
where
    T: Logos<'s, Extras: Default>,
{
    lex(source).into_iter().map(Result::unwrap).collect()
}
