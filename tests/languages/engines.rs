//! Context does not switch the block engine off. Debug builds count its tokens.

#![cfg(debug_assertions)]

use regex_lexgen::__private::tally;
use regex_lexgen::{Lexer, Lexicon};

use crate::{go, javascript, python};

fn assert_mostly_queued<T: for<'s> Lexicon<'s, Source = str, Extras = ()>>(sample: &str) {
    let text = sample.repeat(200_000 / sample.len());
    let mut lexer = Lexer::<T>::new(&text);
    let (all, queued) = (lexer.by_ref().count(), tally(&lexer).queued());
    assert!(10 * queued > 7 * all, "{queued} of {all} tokens of {sample}");
}

#[test]
fn conditions_templates_and_layout_run_on_the_block_engine() {
    assert_mostly_queued::<javascript::Token>("if (/a/.test(b / 2)) f(`x${ {y: 1}.y }z`, c);\n");
    assert_mostly_queued::<go::Token>(include_str!("../../examples/samples/stack.go"));
    assert_mostly_queued::<python::Token>(
        "def f(a,\n      b):\n    if a:\n        b += [1, 2]\n    return b\n",
    );
}

#[test]
fn so_does_a_text_that_is_mostly_in_another_mode() {
    #[derive(Lexer)]
    #[lexer(skip(" ", mode = Tag))]
    enum Html {
        #[regex("[^<]+")]
        Text,
        #[token("<", push = Tag)]
        Open,
        #[regex("[a-z]+|=|'[^']*'", mode = Tag)]
        Part,
        #[token(">", mode = Tag, pop)]
        Close,
    }
    assert_mostly_queued::<Html>("<a b='c' d='e' f g>text\n");
}
