//! Where a token ends whose pattern is only its opener.

use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input};
use regex_syntax::hir::{Hir, Look};

use crate::{matcher, Closer};

pub fn balance(input: &[u8], open: &[u8], close: &[u8], mut at: usize) -> Option<usize> {
    let mut depth = 1;
    while depth > 0 {
        let rest = input.get(at..)?;
        if rest.starts_with(close) {
            (depth, at) = (depth - 1, at + close.len());
        } else if rest.starts_with(open) {
            (depth, at) = (depth + 1, at + open.len());
        } else {
            at += 1;
        }
    }
    Some(at)
}

pub struct Search {
    /// The opener, anchored at its end.
    opener: PikeVM,
    closer: Closer,
}

impl Search {
    pub fn new(opener: &Hir, closer: &Closer) -> Self {
        let whole = Hir::concat(vec![opener.clone(), Hir::look(Look::End)]);
        let opener = PikeVM::new_from_nfa(matcher::nfa(&whole)).expect("a valid NFA");
        Self { opener, closer: closer.clone() }
    }

    /// The end of the token whose opener is `start..end`.
    pub fn end(&self, input: &[u8], start: usize, end: usize) -> Option<usize> {
        let mut groups = self.opener.create_captures();
        let opener = Input::new(&input[..end]).range(start..).anchored(Anchored::Yes);
        self.opener.captures(&mut self.opener.create_cache(), opener, &mut groups);
        assert!(groups.is_match(), "an opener's assertion looks past its end");
        let (Closer::Text(text) | Closer::Line { text, .. }) = &self.closer;
        let text = groups.interpolate_bytes(input, text.replace("$1", "${1}").as_bytes());

        let mut ends = end + text.len()..=input.len();
        ends.find(|&to| {
            let from = to - text.len();
            input[from..to] == text
                && match self.closer {
                    Closer::Text(_) => true,
                    Closer::Line { indented, .. } => {
                        starts_line(input, end, from, indented) && ends_line(input, to)
                    }
                }
        })
    }
}

/// Whether a line starts at or after `first`, and has at most its indentation before `at`.
fn starts_line(input: &[u8], first: usize, at: usize, indented: bool) -> bool {
    let blanks = input[first..at].iter().rev().take_while(|byte| b" \t".contains(byte));
    input[at - if indented { blanks.count() } else { 0 } - 1] == b'\n'
}

fn ends_line(input: &[u8], at: usize) -> bool {
    match input[at..] {
        [] | [b'\r', b'\n', ..] => true,
        [b'\n', ..] => input[at - 1] != b'\r',
        _ => false,
    }
}
