//! The meaning of a grammar, rule by rule and with no thought for speed.

use regex_automata::nfa::thompson::{pikevm::PikeVM, NFA};
use regex_automata::{Anchored, Input, MatchKind};

use crate::matcher::{self, Matcher, Memo};
use crate::syntax::{self, Parts};
use crate::{Callback, Grammar, Pattern, Switch, Token};

const MAX_MODE_DEPTH: usize = 4096;
const BOM: &[u8] = "\u{feff}".as_bytes();

/// A grammar, ready to give the right tokens.
pub struct Oracle {
    grammar: Grammar,
    rules: Vec<Compiled>,
}

struct Compiled {
    body: Matcher,
    nfa: NFA,
    lazy: bool,
    look_ahead: Option<(bool, Matcher)>,
    rank: (usize, bool),
}

/// The oracle at work on one input.
pub struct Run<'a> {
    oracle: &'a mut Oracle,
    input: &'a [u8],
    memos: Vec<[Memo; 2]>,
}

/// All of a lexer's state.
#[derive(Clone, Debug, Default)]
pub struct Cursor {
    pub at: usize,
    pub mode: usize,
    pub pushed: Vec<usize>,
    pub gave_eof: bool,
}

impl Cursor {
    /// Changes the mode, unless the stack is full.
    pub fn switch(&mut self, switch: Switch) -> bool {
        match switch {
            Switch::Push(_) if self.pushed.len() == MAX_MODE_DEPTH => return false,
            Switch::Push(mode) => self.pushed.push(std::mem::replace(&mut self.mode, mode)),
            Switch::Pop => self.mode = self.pushed.pop().unwrap_or(self.mode),
            Switch::Goto(mode) => self.mode = mode,
        }
        true
    }
}

impl Oracle {
    pub fn new(grammar: &Grammar) -> Self {
        let compile = |rule| {
            let parts = Parts::of(rule);
            let lazy = syntax::is_lazy(&parts.body);
            let kind = if lazy && parts.look_ahead.is_none() {
                MatchKind::LeftmostFirst
            } else {
                MatchKind::All
            };
            let filters: Vec<_> = [(false, &rule.except), (true, &rule.also)]
                .into_iter()
                .filter_map(|(wanted, pattern)| {
                    Some((wanted, syntax::parse(pattern.as_ref()?, rule.ignore_case)))
                })
                .collect();
            Compiled {
                body: Matcher::new(&parts.body, kind, &filters),
                nfa: matcher::nfa(&parts.body),
                lazy,
                rank: parts.rank(rule),
                look_ahead: parts
                    .look_ahead
                    .map(|(wanted, hir)| (wanted, Matcher::new(&hir, MatchKind::All, &[]))),
            }
        };
        Self { rules: grammar.rules.iter().map(compile).collect(), grammar: grammar.clone() }
    }

    pub fn run<'a>(&'a mut self, input: &'a [u8]) -> Run<'a> {
        Run { memos: vec![Default::default(); self.rules.len()], oracle: self, input }
    }

    pub fn lex(&mut self, input: &[u8]) -> Vec<Token> {
        let (mut run, mut cursor) = (self.run(input), Cursor::default());
        std::iter::from_fn(|| run.next(&mut cursor)).collect()
    }
}

impl Run<'_> {
    pub fn next(&mut self, cursor: &mut Cursor) -> Option<Token> {
        while cursor.at < self.input.len() {
            let start = cursor.at;
            let kind = match self.winners(start, cursor.mode) {
                Some((end, rules)) => {
                    assert!(
                        rules.len() == 1,
                        "{rules:?} tie at {start}..{end} in\n{}",
                        self.oracle.grammar.to_enum("")
                    );
                    cursor.at = end;
                    self.act(rules[0], start, cursor)
                }
                None if start == 0 && !self.oracle.grammar.bytes && self.input.starts_with(BOM) => {
                    cursor.at = BOM.len();
                    None
                }
                None => {
                    cursor.at = self.error_end(start, cursor.mode);
                    Some(None)
                }
            };
            if let Some(kind) = kind {
                return Some((kind, start..cursor.at));
            }
        }
        let grammar = &self.oracle.grammar;
        let give_eof = grammar.eof && !std::mem::replace(&mut cursor.gave_eof, true);
        give_eof.then_some((Some(grammar.rules.len()), cursor.at..cursor.at))
    }

    /// The end of the longest match from `start`, and the rules of the highest rank that offer it.
    pub fn winners(&mut self, start: usize, mode: usize) -> Option<(usize, Vec<usize>)> {
        let mut best = None;
        let mut winners = Vec::new();
        for index in 0..self.oracle.rules.len() {
            if !self.oracle.grammar.rules[index].modes.contains(&mode) {
                continue;
            }
            let Some(end) = self.offer(index, start) else { continue };
            let claim = Some((end, self.oracle.rules[index].rank));
            if claim > best {
                best = claim;
                winners.clear();
            }
            if claim == best {
                winners.push(index);
            }
        }
        best.map(|(end, _)| (end, winners))
    }

    /// The end of the match that one rule offers from `start` (rules 2 to 4).
    pub fn offer(&mut self, index: usize, start: usize) -> Option<usize> {
        let (input, rule) = (self.input, &mut self.oracle.rules[index]);
        // The DFAs of `regex-automata` cannot decide these.
        if rule.nfa.look_set_any().contains_word_unicode() {
            let mut longest = None;
            matcher::preferred_end(&rule.nfa, input, start, |end| {
                longest = longest.max(Some(end));
                rule.lazy
            });
            return longest;
        }
        let [body_memo, ahead_memo] = &mut self.memos[index];
        let Some((wanted, ahead)) = &mut rule.look_ahead else {
            return rule.body.last_end(input, start, body_memo, |_| true);
        };
        let mut holds = |end| ahead.last_end(input, end, ahead_memo, |_| true).is_some() == *wanted;
        let longest = rule.body.last_end(input, start, body_memo, &mut holds)?;
        if rule.lazy {
            matcher::preferred_end(&rule.nfa, input, start, holds)
        } else {
            Some(longest)
        }
    }

    fn error_end(&mut self, start: usize, mode: usize) -> usize {
        let Oracle { grammar, rules } = &mut *self.oracle;
        let applying =
            rules.iter_mut().zip(&grammar.rules).filter(|(_, rule)| rule.modes.contains(&mode));
        let viable = applying
            .map(|(rule, _)| rule.body.viable_end(self.input, start))
            .max()
            .unwrap_or(start);
        let is_boundary = |at: &usize| {
            grammar.bytes || self.input.get(*at).is_none_or(|byte| byte & 0xC0 != 0x80)
        };
        let whole = (start + 1..=viable).rev().find(is_boundary);
        whole.or_else(|| (start + 1..).find(is_boundary)).expect("the end is a boundary")
    }

    /// Does what follows a rule's match. Gives the token's kind, or `None` if it is skipped.
    fn act(&self, index: usize, start: usize, cursor: &mut Cursor) -> Option<Option<usize>> {
        let rule = &self.oracle.grammar.rules[index];
        let closed = match (&rule.pattern, &rule.until) {
            (Pattern::Nested(open, close), _) => {
                self.balance(open.as_bytes(), close.as_bytes(), cursor.at)
            }
            (_, Some(closer)) => self.find_closer(index, closer, start, cursor.at),
            _ => Some(cursor.at),
        };
        cursor.at = closed.unwrap_or(self.input.len());
        if closed.is_none() || rule.switch.is_some_and(|switch| !cursor.switch(switch)) {
            return Some(None);
        }
        let odd = (cursor.at - start) % 2 == 1;
        match rule.callback {
            Some(Callback::RejectOdd) if odd => return Some(None),
            Some(Callback::SkipOdd) if odd => return None,
            Some(Callback::Bump) => {
                cursor.at += usize::from(self.input.get(cursor.at).is_some_and(u8::is_ascii))
            }
            _ => {}
        }
        (!rule.skip).then_some(Some(index))
    }

    fn balance(&self, open: &[u8], close: &[u8], mut at: usize) -> Option<usize> {
        let mut depth = 1;
        while depth > 0 {
            let rest = self.input.get(at..)?;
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

    fn find_closer(&self, index: usize, template: &str, start: usize, end: usize) -> Option<usize> {
        let vm = PikeVM::new_from_nfa(self.oracle.rules[index].nfa.clone()).expect("a valid NFA");
        let mut groups = vm.create_captures();
        let opener = Input::new(self.input).range(start..end).anchored(Anchored::Yes);
        vm.captures(&mut vm.create_cache(), opener, &mut groups);
        let closer =
            groups.interpolate_bytes(self.input, template.replace("$1", "${1}").as_bytes());
        let offset = self.input[end..].windows(closer.len()).position(|window| window == closer)?;
        Some(end + offset + closer.len())
    }
}
