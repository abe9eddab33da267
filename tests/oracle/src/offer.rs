//! The match that one rule offers (rules 2 to 4).

use regex_automata::nfa::thompson::NFA;
use regex_automata::MatchKind;
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::closers::Search;
use crate::matcher::{self, Matcher, Memo};
use crate::syntax::{self, Parts, Rank};
use crate::unfinished::Paths;
use crate::{Grammar, Pattern, Rule};

/// For a rule's body, and for its look-ahead.
pub type Memos = [Memo; 2];

/// A rule, ready to compete.
pub struct Contender {
    look_behind: Option<(bool, Matcher)>,
    body: Matcher,
    look_ahead: Option<(bool, Matcher)>,
    nfa: NFA,
    lazy: bool,
    bytes: bool,
    pub rank: Rank,
    pub closer: Option<Search>,
    /// If the rule says `unfinished`, and has no closer.
    paths: Option<Paths>,
}

impl Contender {
    /// It takes only texts that match `also`.
    pub fn new(grammar: &Grammar, rule: &Rule, also: Option<&str>) -> Self {
        let parts = Parts::of(rule);
        let lazy = syntax::is_lazy(&parts.body);
        let kind = if lazy && parts.look_ahead.is_none() {
            MatchKind::LeftmostFirst
        } else {
            MatchKind::All
        };
        let mut filters: Vec<_> = [(false, &rule.except), (true, &rule.also)]
            .into_iter()
            .filter_map(|(wanted, pattern)| {
                Some((wanted, syntax::parse_for(rule, pattern.as_ref()?)))
            })
            .collect();
        filters.extend(also.map(|pattern| (true, syntax::parse(pattern, false))));
        let around = |(wanted, hir): &_| (*wanted, Matcher::new(hir, MatchKind::All, &[]));
        let has_closer = rule.closer.is_some() || matches!(rule.pattern, Pattern::Nested(..));
        Self {
            paths: rule.unfinished.filter(|_| !has_closer).map(|_| Paths::new(&parts.body)),
            look_behind: parts.look_behind.as_ref().map(around),
            body: Matcher::new(&parts.body, kind, &filters),
            look_ahead: parts.look_ahead.as_ref().map(around),
            nfa: matcher::nfa(&parts.body),
            lazy,
            bytes: grammar.bytes,
            rank: parts.rank(rule),
            closer: rule.closer.as_ref().map(|closer| Search::new(&parts.body, closer)),
        }
    }

    /// The end of its match from `start`.
    pub fn offer(&mut self, text: &[u8], start: usize, memos: &mut Memos) -> Option<usize> {
        if !self.may_follow(&text[..start]) {
            return None;
        }
        // The DFAs of `regex-automata` cannot decide these.
        if self.nfa.look_set_any().contains_word_unicode() {
            let mut longest = None;
            matcher::preferred_end(&self.nfa, text, start, |end| {
                longest = longest.max(Some(end));
                self.lazy
            });
            return longest;
        }
        let [body_memo, ahead_memo] = memos;
        let Some((wanted, ahead)) = &mut self.look_ahead else {
            return self.body.last_end(text, start, body_memo, |_| true);
        };
        let mut holds = |end| ahead.last_end(text, end, ahead_memo, |_| true).is_some() == *wanted;
        let longest = self.body.last_end(text, start, body_memo, &mut holds)?;
        if self.lazy {
            matcher::preferred_end(&self.nfa, text, start, holds)
        } else {
            Some(longest)
        }
    }

    /// The end of the longest text from `start` that begins some match (rule 7).
    pub fn viable_end(&mut self, text: &[u8], start: usize) -> usize {
        if self.may_follow(&text[..start]) {
            self.body.viable_end(text, start)
        } else {
            start
        }
    }

    /// The end of its longest unfinished match from `start`.
    pub fn unfinished_end(&mut self, text: &[u8], start: usize) -> Option<usize> {
        if self.paths.is_none() || !self.may_follow(&text[..start]) {
            return None;
        }
        let (paths, mut threads) = (self.paths.as_ref()?, None);
        self.body.prefix_end(text, start, |end| {
            let before = threads.take().unwrap_or_else(|| paths.start());
            let threads = threads.insert(paths.step(&before, text[end - 1]));
            let is_whole = self.bytes || text.get(end).is_none_or(|byte| byte & 0xC0 != 0x80);
            is_whole && paths.has_begun(threads)
        })
    }

    fn may_follow(&mut self, before: &[u8]) -> bool {
        let Some((wanted, behind)) = &mut self.look_behind else { return true };
        let first = before.iter().rposition(|byte| self.bytes || byte & 0xC0 != 0x80);
        let end = first.and_then(|at| behind.last_end(before, at, &mut Memo::new(), |_| true));
        end.is_some() == *wanted
    }
}

/// Whether a rule's pattern, apart from all conditions, matches a bare line break.
pub fn matches_line_break(rule: &Rule) -> bool {
    let mut body = Matcher::new(&Parts::of(rule).body, MatchKind::All, &[]);
    let texts =
        ["", "a", " "].into_iter().flat_map(|before| ["", "a"].map(|after| (before, after)));
    texts.into_iter().any(|(before, after)| {
        let (text, end) = (format!("{before}\n{after}"), before.len() + 1);
        body.last_end(text.as_bytes(), before.len(), &mut Memo::new(), |at| at == end).is_some()
    })
}

/// Whether a rule is a skip under layout with a condition, and with a line break in each match.
pub fn joins_lines(grammar: &Grammar, rule: &Rule) -> bool {
    let parts = Parts::of(rule);
    let has_condition = rule.after.is_some() || parts.look_ahead.is_some();
    let is_plain_skip = rule.skip && rule.closer.is_none();
    grammar.newline().is_some() && is_plain_skip && has_condition && has_line_break(&parts.body)
}

fn has_line_break(hir: &Hir) -> bool {
    let is_break = |first: u32, last: u32| first == last && matches!(first, 0x0A | 0x0D);
    match hir.kind() {
        HirKind::Literal(text) => text.0.iter().any(|&byte| is_break(byte.into(), byte.into())),
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().all(|range| is_break(range.start().into(), range.end().into()))
        }
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().all(|range| is_break(range.start().into(), range.end().into()))
        }
        HirKind::Repetition(repeat) => repeat.min > 0 && has_line_break(&repeat.sub),
        HirKind::Alternation(branches) => branches.iter().all(has_line_break),
        other => other.subs().iter().any(has_line_break),
    }
}
