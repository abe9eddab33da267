//! Cuts an input on which a lexer is wrong down to one that a person can read.

use crate::{assert_same, Grammar, Oracle, Token};

/// A fault of the block engine needs kilobytes, and trying to drop each byte would take minutes.
const MOST_TRIES: usize = 1500;

/// Panics unless `lex` gives `expected`, showing the shortest input found on which it is wrong.
#[track_caller]
pub fn assert_lexes(
    grammar: &Grammar,
    way: impl Fn() -> String,
    lex: impl Fn(&[u8]) -> Vec<Token>,
    input: &[u8],
    expected: &[Token],
) {
    let got = lex(input);
    if got == expected {
        return;
    }
    let mut oracle = Oracle::new(grammar);
    let short = shrink(input, |part| {
        (grammar.bytes || str::from_utf8(part).is_ok()) && lex(part) != oracle.lex(part)
    });
    let context = || format!("{}{}", grammar.to_enum(""), way());
    assert_same(&lex(&short), &oracle.lex(&short), &short, || {
        format!("{}, on \"{}\"", context(), short[..short.len().min(300)].escape_ascii())
    });
    // The fault does not repeat, or the oracle shares it.
    assert_same(&got, expected, input, context);
}

/// Drops ever smaller pieces, as long as the rest still fails.
fn shrink(input: &[u8], mut fails: impl FnMut(&[u8]) -> bool) -> Vec<u8> {
    let (mut input, mut tries) = (input.to_vec(), 0);
    let halves = std::iter::successors(Some(input.len() / 2), |len| (*len > 8).then_some(len / 2));
    for len in halves.chain([4, 3, 2, 1, 4, 3, 2, 1]).filter(|&len| len > 0) {
        let mut end = input.len();
        while end >= len && tries < MOST_TRIES {
            tries += 1;
            let rest = [&input[..end - len], &input[end..]].concat();
            if fails(&rest) {
                (input, end) = (rest, end - len);
            } else {
                end -= if len > 4 { len } else { 1 };
            }
        }
    }
    input
}
