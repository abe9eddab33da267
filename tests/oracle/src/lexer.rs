//! The meaning of a grammar, rule by rule and with no thought for speed.

use std::cmp::Reverse;

use regex_automata::nfa::thompson::pikevm::PikeVM;

use crate::layout::Layout;
use crate::offer::{joins_lines, matches_line_break, Contender, Memos};
use crate::remembering::{self, Filled, Remembered};
use crate::{closers, Callback, Grammar, Last, Pattern, Switch, Token};

pub(crate) const MAX_DEPTH: usize = 4096;
const WITHIN_LINE: &str = r"(?-u)[^\r\n]*";
const NOT_WHITE_SPACE: &str = r"(?s-u).*[^ \t\f\r\n].*";
const BOM: &[u8] = "\u{feff}".as_bytes();

/// A grammar, ready to give the right tokens.
pub struct Oracle {
    grammar: Grammar,
    /// One for each rule. Then come the second forms of `spaces`, for the modes with layout, and
    /// those of `joiners`, for the blank lines there.
    rules: Vec<Contender>,
    /// The trivia rules that get their line breaks from layout.
    spaces: Vec<usize>,
    /// The skips that join lines.
    joiners: Vec<usize>,
    openers: Vec<Option<PikeVM>>,
    filled: Filled,
}

/// The oracle at work on one input.
pub struct Lexing<'a> {
    oracle: &'a mut Oracle,
    pub(crate) input: &'a [u8],
    /// For each rule: those for the whole input, and for the text after a byte order mark.
    memos: Vec<[Memos; 2]>,
}

/// All of a lexer's state.
#[derive(Clone, Debug, Default)]
pub struct Cursor {
    pub at: usize,
    /// Where the text starts: at 0, or after a skipped byte order mark.
    pub origin: usize,
    pub mode: usize,
    pub pushed: Vec<(usize, Remembered)>,
    pub last: Last,
    pub layout: Layout,
    /// The `#[eof]` rules that have been given.
    pub ends_given: Vec<usize>,
}

/// What comes of one match, or of an error.
pub(crate) enum Step {
    Skipped,
    Trivia(Token),
    LineBreak(Token),
    Token(Token),
}

impl Cursor {
    /// Changes the mode, unless the stack is full.
    pub fn switch(&mut self, switch: Switch) -> bool {
        match switch {
            Switch::Push(_) if self.pushed.len() == MAX_DEPTH => return false,
            Switch::Push(mode) => {
                self.pushed.push((std::mem::replace(&mut self.mode, mode), Vec::new()))
            }
            Switch::Pop => self.mode = self.pushed.pop().map_or(self.mode, |(mode, _)| mode),
            Switch::Goto(mode) => self.mode = mode,
        }
        true
    }

    pub(crate) fn give(&mut self, token: Token) -> Token {
        self.last = token.0.map_or(Last::Other, Last::Variant);
        token
    }
}

impl Oracle {
    pub fn new(grammar: &Grammar) -> Self {
        let all = 0..grammar.rules.len();
        let is_space = |&index: &usize| {
            let rule = &grammar.rules[index];
            rule.trivia && grammar.newline().is_some() && matches_line_break(rule)
        };
        let spaces: Vec<_> = all.clone().filter(is_space).collect();
        let is_joiner = |&index: &usize| joins_lines(grammar, &grammar.rules[index]);
        let joiners: Vec<_> = all.clone().filter(is_joiner).collect();
        let forms = all
            .map(|index| (index, None))
            .chain(spaces.iter().map(|&index| (index, Some(WITHIN_LINE))))
            .chain(joiners.iter().map(|&index| (index, Some(NOT_WHITE_SPACE))));
        let compile = |(index, also)| Contender::new(grammar, &grammar.rules[index], also);
        Self {
            rules: forms.map(compile).collect(),
            spaces,
            joiners,
            openers: grammar.rules.iter().map(remembering::opener).collect(),
            filled: Filled::default(),
            grammar: grammar.clone(),
        }
    }

    /// Which of `rules` stands for a rule at `cursor`, if it applies there.
    fn form(&self, rule: usize, cursor: &Cursor) -> Option<usize> {
        let grammar = &self.grammar;
        let has_layout =
            || grammar.newline().and_then(|it| grammar.distance(it, cursor.mode)).is_some();
        let keeps_indentation =
            || self.is_blank(cursor) && grammar.rule_with(&Pattern::Indent).is_some();
        let mut narrowed = self.spaces.iter().chain(&self.joiners);
        let second = narrowed.position(|&other| {
            other == rule && has_layout() && (!grammar.rules[rule].skip || keeps_indentation())
        });
        let form = second.map_or(rule, |place| grammar.rules.len() + place);
        let is_filled_in = matches!(grammar.rules[rule].pattern, Pattern::BackReference(_));
        (grammar.applies(rule, cursor.mode, cursor.last) && !is_filled_in).then_some(form)
    }

    fn is_blank(&self, cursor: &Cursor) -> bool {
        cursor.last == Last::Nothing
            || Some(cursor.last) == self.grammar.newline().map(Last::Variant)
    }

    /// What decides between rules that match the same text: the greater wins.
    fn rank(&self, rule: usize, mode: usize) -> impl Ord + Copy + use<> {
        (self.rules[rule].rank, Reverse(self.grammar.distance(rule, mode)))
    }

    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    pub fn run<'a>(&'a mut self, input: &'a [u8]) -> Lexing<'a> {
        Lexing { memos: vec![Default::default(); self.rules.len()], oracle: self, input }
    }

    pub fn lex(&mut self, input: &[u8]) -> Vec<Token> {
        let (mut run, mut cursor) = (self.run(input), Cursor::default());
        std::iter::from_fn(|| run.next(&mut cursor)).collect()
    }
}

impl Lexing<'_> {
    pub(crate) fn grammar(&self) -> &Grammar {
        &self.oracle.grammar
    }

    pub fn next(&mut self, cursor: &mut Cursor) -> Option<Token> {
        self.next_in_text(cursor)
            .or_else(|| self.finish_layout(cursor))
            .or_else(|| self.end_token(cursor))
    }

    /// The next token, short of those that the end of the input brings.
    pub(crate) fn next_in_text(&mut self, cursor: &mut Cursor) -> Option<Token> {
        if self.grammar().newline().is_some() {
            return self.next_in_layout(cursor);
        }
        loop {
            match self.step(cursor)? {
                Step::Skipped => {}
                Step::Trivia(token) => return Some(token),
                Step::LineBreak(token) | Step::Token(token) => return Some(cursor.give(token)),
            }
        }
    }

    /// Each `#[eof]` rule that applies is given once, those with a condition first.
    fn end_token(&self, cursor: &mut Cursor) -> Option<Token> {
        let grammar = self.grammar();
        let due = grammar.rules.iter().enumerate().filter(|&(index, rule)| {
            rule.pattern == Pattern::Eof
                && grammar.applies(index, cursor.mode, cursor.last)
                && !cursor.ends_given.contains(&index)
        });
        let everywhere =
            |index| (0..grammar.mode_count()).all(|mode| grammar.distance(index, mode).is_some());
        let (index, _) = due.min_by_key(|&(index, rule)| {
            (rule.after.is_none(), everywhere(index), grammar.variant(index))
        })?;
        cursor.ends_given.push(index);
        Some(cursor.give((Some(grammar.variant(index)), cursor.at..cursor.at)))
    }

    /// Moves over one match or error, unless the input has ended.
    pub(crate) fn step(&mut self, cursor: &mut Cursor) -> Option<Step> {
        let start = cursor.at;
        if start == self.input.len() {
            return None;
        }
        let is_at_mark = start == 0 && self.input.starts_with(BOM);
        if is_at_mark && self.grammar().skip_bom {
            (cursor.at, cursor.origin) = (BOM.len(), BOM.len());
            return Some(Step::Skipped);
        }
        if let Some((end, rule)) = self.back_reference(cursor).or_else(|| self.fallback(cursor)) {
            cursor.at = end;
            return Some(self.act(rule, start, cursor));
        }
        let finished = self.winners(cursor);
        let is_longer = |&(end, _): &_| finished.as_ref().is_none_or(|(theirs, _)| end > *theirs);
        if let Some((end, rule)) = self.unfinished(cursor).filter(is_longer) {
            cursor.at = end;
            return Some(Step::Token((
                self.grammar().rules[rule].unfinished.flatten(),
                start..end,
            )));
        }
        Some(match finished {
            Some((end, rules)) => {
                assert!(
                    rules.len() == 1,
                    "{rules:?} tie at {start}..{end} in\n{}",
                    self.grammar().to_enum("")
                );
                cursor.at = end;
                self.act(rules[0], start, cursor)
            }
            None if is_at_mark && !self.grammar().bytes => {
                (cursor.at, cursor.origin) = (BOM.len(), BOM.len());
                Step::Skipped
            }
            None => {
                cursor.at = self.error_end(cursor);
                Step::Token((None, start..cursor.at))
            }
        })
    }

    /// The end of the longest match at `cursor`, and the rules of the highest rank that offer it.
    pub fn winners(&mut self, cursor: &Cursor) -> Option<(usize, Vec<usize>)> {
        let (text, start) = (&self.input[cursor.origin..], cursor.at - cursor.origin);
        let mut best = None;
        let (mut winners, mut joiners, mut newline) = (Vec::new(), Vec::new(), None);
        for index in 0..self.grammar().rules.len() {
            let Some(form) = self.oracle.form(index, cursor) else { continue };
            let memos = &mut self.memos[form][usize::from(cursor.origin > 0)];
            let Some(end) = self.oracle.rules[form].offer(text, start, memos) else { continue };
            let claim = Some((cursor.origin + end, self.oracle.rank(index, cursor.mode)));
            if self.oracle.joiners.contains(&index) && !self.oracle.is_blank(cursor) {
                joiners.push((cursor.origin + end, index));
            } else if self.grammar().newline() == Some(index) {
                newline = Some(cursor.origin + end);
            }
            if claim > best {
                best = claim;
                winners.clear();
            }
            if claim == best {
                winners.push(index);
            }
        }
        let (end, _) = best?;
        // The first skip that joins lines takes the newline's place, unless a rule outranks that.
        let priority = |rule: usize| self.oracle.rules[rule].rank.priority;
        let takes_place = |&&(theirs, _): &&(usize, usize)| {
            (theirs, newline) == (end, Some(end))
                && self.grammar().newline().map(priority) == Some(priority(winners[0]))
        };
        let joiner = joiners.iter().find(takes_place).map(|&(_, skip)| vec![skip]);
        Some((end, joiner.unwrap_or(winners)))
    }

    /// The end of the best match of a rule with a `\k`, and that rule.
    fn back_reference(&mut self, cursor: &Cursor) -> Option<(usize, usize)> {
        let Oracle { grammar, filled, .. } = &mut *self.oracle;
        let (text, start) = (&self.input[cursor.origin..], cursor.at - cursor.origin);
        let claims = (0..grammar.rules.len()).filter_map(|rule| {
            let end =
                filled.get(grammar, rule, cursor)?.offer(text, start, &mut Memos::default())?;
            Some((end, grammar.rules[rule].priority, rule))
        });
        claims.max().map(|(end, _, rule)| (cursor.origin + end, rule))
    }

    /// The end of the text at which nothing matches, if a fallback takes that, and its rule.
    fn fallback(&mut self, cursor: &Cursor) -> Option<(usize, usize)> {
        let grammar = self.grammar();
        let applies = |&rule: &usize| {
            grammar.rules[rule].pattern == Pattern::Fallback
                && grammar.applies(rule, cursor.mode, cursor.last)
        };
        let rule = (0..grammar.rules.len())
            .filter(applies)
            .max_by_key(|&it| grammar.rules[it].priority)?;
        let last = if grammar.rules[rule].trivia {
            cursor.last
        } else {
            Last::Variant(grammar.variant(rule))
        };
        let (bytes, pushed) = (grammar.bytes, cursor.pushed.last().cloned().into_iter().collect());
        let Cursor { at, origin, mode, .. } = *cursor;
        let mut inside =
            Cursor { at, origin, mode, pushed, last: cursor.last, ..Cursor::default() };
        while inside.at < self.input.len()
            && (!bytes && self.input[inside.at] & 0xC0 == 0x80
                || self.back_reference(&inside).is_none()
                    && self.winners(&inside).is_none()
                    && self.unfinished(&inside).is_none())
        {
            (inside.at, inside.last) = (inside.at + 1, last);
        }
        (inside.at > cursor.at).then_some((inside.at, rule))
    }

    /// The end of the longest unfinished match at `cursor`, and its rule.
    fn unfinished(&mut self, cursor: &Cursor) -> Option<(usize, usize)> {
        let oracle = &mut *self.oracle;
        let (text, start) = (&self.input[cursor.origin..], cursor.at - cursor.origin);
        let claims = (0..oracle.grammar.rules.len()).filter_map(|rule| {
            oracle.grammar.rules[rule].unfinished?;
            let form = oracle.form(rule, cursor)?;
            let end = oracle.rules[form].unfinished_end(text, start)?;
            // In the enum, the rules of a variant stand together, and skips come last.
            let place = (oracle.grammar.rules[rule].skip, oracle.grammar.variant(rule), rule);
            Some((end, oracle.rules[form].rank.priority, Reverse(place)))
        });
        claims.max().map(|(end, _, Reverse((.., rule)))| (cursor.origin + end, rule))
    }

    /// The end of the match that one rule offers from `start`.
    pub fn offer(&mut self, index: usize, start: usize) -> Option<usize> {
        self.oracle.rules[index].offer(self.input, start, &mut self.memos[index][0])
    }

    /// The rule that gets a line break that layout drops.
    pub(crate) fn trivia_for_line_breaks(&self, cursor: &Cursor) -> Option<usize> {
        let oracle = &*self.oracle;
        let applying = oracle.spaces.iter().filter(|&&rule| oracle.form(rule, cursor).is_some());
        applying.copied().max_by_key(|&rule| oracle.rank(rule, cursor.mode))
    }

    fn error_end(&mut self, cursor: &Cursor) -> usize {
        let oracle = &mut *self.oracle;
        let (text, start) = (&self.input[cursor.origin..], cursor.at - cursor.origin);
        let viable = (0..oracle.grammar.rules.len())
            .filter_map(|rule| {
                let contender = match oracle.form(rule, cursor) {
                    Some(form) => &mut oracle.rules[form],
                    None => oracle.filled.get(&oracle.grammar, rule, cursor)?,
                };
                Some(contender.viable_end(text, start))
            })
            .max()
            .unwrap_or(start);
        let is_boundary = |at: &usize| {
            oracle.grammar.bytes || text.get(*at).is_none_or(|byte| byte & 0xC0 != 0x80)
        };
        let whole = (start + 1..=viable).rev().find(is_boundary);
        let end = whole.or_else(|| (start + 1..).find(is_boundary)).expect("the end is a boundary");
        cursor.origin + end
    }

    fn character_end(&self, start: usize) -> usize {
        let is_inside = |at: usize| {
            !self.grammar().bytes && self.input.get(at).is_some_and(|byte| byte & 0xC0 == 0x80)
        };
        (start + 1..).find(|&at| !is_inside(at)).expect("the end is a boundary")
    }

    /// Does what follows a rule's match.
    pub(crate) fn act(&mut self, index: usize, mut start: usize, cursor: &mut Cursor) -> Step {
        let (input, rule) = (self.input, &self.grammar().rules[index].clone());
        let closed = match (&rule.pattern, &self.oracle.rules[index].closer) {
            (Pattern::Nested(open, close), _) => {
                closers::balance(input, open.as_bytes(), close.as_bytes(), cursor.at)
            }
            (_, Some(search)) => {
                let origin = cursor.origin;
                search
                    .end(&input[origin..], start - origin, cursor.at - origin)
                    .map(|end| origin + end)
            }
            _ => Some(cursor.at),
        };
        cursor.at = closed.unwrap_or(input.len());
        let error = Step::Token((None, start..cursor.at));
        if closed.is_none() {
            return Step::Token((rule.unfinished.flatten(), start..cursor.at));
        }
        let Some(groups) =
            remembering::groups(self.oracle.openers[index].as_ref(), &input[start..cursor.at])
        else {
            return error;
        };
        if rule.switch.is_some_and(|switch| !cursor.switch(switch)) {
            return error;
        }
        if let (Some(Switch::Push(_)), Some(entry)) = (rule.switch, cursor.pushed.last_mut()) {
            entry.1 = groups;
        }
        let mut variant = self.grammar().variant(index);
        let (odd, rest) = ((cursor.at - start) % 2 == 1, &input[cursor.at..]);
        match rule.callback {
            Some(Callback::RejectOdd) if odd => return error,
            Some(Callback::RejectByOffset) if start.is_multiple_of(7) => return error,
            Some(Callback::SkipOdd) if odd => return Step::Skipped,
            Some(Callback::BecomeIfOdd(other)) if odd => variant = other,
            Some(Callback::SwitchIfOdd(switch)) if odd => drop(cursor.switch(switch)),
            Some(Callback::RejectBeforeSpace | Callback::RejectByMorph)
                if rest.starts_with(b" ") =>
            {
                return error
            }
            Some(Callback::TakeByMorph) if !rest.is_empty() => {
                (start, cursor.at) = (cursor.at, self.character_end(cursor.at));
            }
            Some(Callback::TakeBySubLexer) => {
                for _ in 0..5 {
                    let Some(&byte) = input.get(cursor.at) else { break };
                    cursor.at = self.character_end(cursor.at);
                    if byte == b' ' {
                        break;
                    }
                }
            }
            Some(Callback::RejectByNextItem { .. }) if Callback::reads_on(cursor.at) => {
                let mut copy = cursor.clone();
                copy.give((Some(variant), start..cursor.at));
                if self.next(&mut copy).is_none_or(|(kind, _)| kind.is_none()) {
                    return error;
                }
            }
            Some(Callback::TakeNextItem) if Callback::reads_on(cursor.at) => {
                cursor.give((Some(variant), start..cursor.at));
                return Step::Token(
                    self.next(cursor).unwrap_or((Some(variant), cursor.at..cursor.at)),
                );
            }
            Some(Callback::Bump) => {
                cursor.at += usize::from(rest.first().is_some_and(u8::is_ascii))
            }
            Some(Callback::BumpThrough(last)) => {
                let found = rest.iter().take(Callback::REACH).position(|&byte| byte == last);
                cursor.at += found.map_or(0, |offset| offset + 1);
            }
            _ => {}
        }
        let token = (Some(variant), start..cursor.at);
        match rule.pattern {
            Pattern::Newline(_) => Step::LineBreak(token),
            _ if rule.skip => Step::Skipped,
            _ if rule.trivia => Step::Trivia(token),
            _ => Step::Token(token),
        }
    }
}
