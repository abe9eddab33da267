//! Context does not switch the block engine off. Debug builds count its tokens.

#![cfg(debug_assertions)]

use regex_lexgen::__private::from_blocks;
use regex_lexgen::{Lexer, Lexicon};

use crate::{go, javascript, python};

fn assert_mostly_queued<T: for<'s> Lexicon<'s, Source = str, Extras = ()>>(sample: &str) {
    let text = sample.repeat(200_000 / sample.len());
    let mut lexer = Lexer::<T>::new(&text).buffered();
    let (all, queued) = (lexer.by_ref().count(), from_blocks(&lexer));
    assert!(10 * queued > 7 * all, "{queued} of {all} tokens of {sample}");
}

#[test]
fn conditions_templates_and_layout_run_on_the_block_engine() {
    assert_mostly_queued::<javascript::Token>(
        "if (/a/.test(b / 2)) f(`${y.z}x`, {c}, d + e, [1, 2, 3]);\n",
    );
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

#[test]
#[ignore = "fetches npm packages"]
fn most_of_real_javascript_comes_from_the_block_engine() {
    use regex_lexgen_corpus::{javascript_with_templates, typescript};

    for text in [typescript().unwrap(), javascript_with_templates().unwrap()] {
        let (mut lexer, mut end) = (javascript::Token::lexer(&text).buffered(), 0);
        let (mut queued, mut bytes, mut all) = (0, 0, 0);
        while lexer.next().is_some() {
            if std::mem::replace(&mut queued, from_blocks(&lexer)) < queued {
                bytes += lexer.span().end - end;
            }
            (end, all) = (lexer.span().end, all + 1);
        }
        println!("from blocks: {queued} of {all} tokens, {bytes} of {} bytes", text.len());
        assert!(10 * queued > 7 * all);
    }
}
