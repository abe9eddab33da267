//! Rules that hide from layout what it needs to see: indentation, line breaks and brackets.

use super::Checker;
use crate::analysis::Fault;
use crate::automata::StateId;
use crate::grammar::{Lint, ModeChange, Role, Rule};

impl Checker<'_> {
    pub(super) fn layout(&mut self) {
        let (grammar, contexts) = (self.grammar, &self.automata.contexts);
        let Some(first) = grammar.rule_with(Role::Newline) else { return };
        self.skipped_line_breaks();
        self.unpaired_brackets();
        let last = grammar.rules[first].variant.map_or(0, |one| contexts.last_of_variant[one]);
        let behind = contexts.behind_of_class[self.automata.alphabet.class_of(b'\n'.into())];
        let newlines = grammar.rules.iter().filter(|rule| rule.role == Role::Newline);
        let modes: Vec<usize> = newlines.clone().flat_map(|rule| rule.modes.clone()).collect();
        self.breaks_that_end_modes(&modes);
        let mut starts = Vec::new();
        for &mode in &modes {
            // No line starts in a mode that each line break leaves.
            let leads_here = |rule: &Rule| match rule.mode_change {
                ModeChange::Stay => rule.modes.contains(&mode),
                ModeChange::Push(target) | ModeChange::Goto(target) => target == mode,
                ModeChange::Pop => false,
            };
            let starts_lines = mode == 0 || newlines.clone().any(leads_here);
            if grammar.rule_with(Role::Indent).is_some() && starts_lines {
                self.hidden_indent(self.dfa.starts[contexts.index(mode, last, behind)]);
            }
            starts.extend(self.dfa.starts[mode..].iter().step_by(contexts.modes));
        }
        starts.sort_unstable();
        starts.dedup();
        let mut seen = vec![false; self.dfa.state_count()];
        for start in starts {
            self.space_around_breaks(start);
            self.comments_with_breaks(start, &mut seen);
        }
    }

    fn skipped_line_breaks(&mut self) {
        let union = &self.automata.union;
        let states = union.nfa.simulate(union.nfa.starts[0], &self.automata.alphabet.read("\n"));
        for ending in union.endings_in(&states) {
            let rule = &self.grammar.rules[ending.rule];
            let joins_lines = self.automata.contexts.joins_lines(ending.rule);
            // A skip with `not_after` can take the breaks that do not end a statement.
            if rule.role == Role::Skip && !rule.looks_back() && !joins_lines && !rule.is_fallback {
                let message = format!(
                    "{} matches a line break, which `#[newline]` needs to see\n\
                     help: skip only the space within a line, as `[ \\t]+` does",
                    rule.title()
                );
                self.faults.push(Fault::error(ending.rule, message));
            }
        }
    }

    /// A `}` that ends an interpolation counts as a closing bracket, so its opener must count too.
    fn unpaired_brackets(&mut self) {
        let (grammar, rules) = (self.grammar, self.grammar.rules.iter());
        let pops = |rule: &&Rule| rule.mode_change == ModeChange::Pop;
        let closers: Vec<&Rule> =
            rules.clone().filter(pops).filter(|rule| rule.role == Role::ClosingBracket).collect();
        for (index, opener) in rules.enumerate().filter(|(_, rule)| rule.role == Role::Token) {
            let ModeChange::Push(mode) = opener.mode_change else { continue };
            let closer = closers.iter().find(|closer| closer.modes.contains(&mode));
            let Some(closer) = closer.filter(|_| self.counts_as_token(index)) else { continue };
            let (open, close) = (&opener.name, &closer.name);
            let complaint = format!(
                "{} opens no bracket, but the `{close}` that pops its mode `{}` closes one. So \
                 inside brackets, a line break after the two ends the statement",
                opener.title(),
                grammar.modes[mode]
            );
            let remedy = format!("add `#[lexer(brackets({open}, {close}))]` to the enum");
            self.warn(index, Lint::UnpairedBracket, &complaint, &remedy);
        }
    }

    /// Indentation is what lies before a line's first token, so a token must not take it.
    fn hidden_indent(&mut self, line_start: StateId) {
        let first_rule = |text| {
            let (rule, len) = self.longest_match(line_start, &self.automata.alphabet.read(text))?;
            Some((rule, &text[..len]))
        };
        // A rule for any stray character takes a tab only in a language that has none.
        let tab = first_rule("\ta").filter(|tab| first_rule("\0").is_none_or(|any| any.0 != tab.0));
        for (index, text) in [first_rule("    a"), tab].into_iter().flatten() {
            if self.counts_as_token(index) {
                let complaint = format!(
                    "{} takes the indentation {text:?} as the line's first token, so there is no indent",
                    self.title(index)
                );
                let remedy =
                    "for white space, add `trivia = true` or make it a skip; let any other \
                              rule start with `\\S`";
                self.warn(index, Lint::HiddenIndent, &complaint, remedy);
            }
        }
    }

    fn space_around_breaks(&mut self, start: StateId) {
        for text in ["\n  ", "  \n", "\n\n"] {
            let found = self.longest_match(start, &self.automata.alphabet.read(text));
            let Some((index, len)) = found.filter(|&(_, len)| len > 1) else { continue };
            let (title, text) = (self.title(index), &text[..len]);
            if self.grammar.rules[index].role == Role::Newline {
                if text.ends_with(' ') && self.grammar.rule_with(Role::Indent).is_some() {
                    let complaint = format!(
                        "{title} takes the next line's indentation, as in {text:?}, so there is no indent"
                    );
                    self.warn(index, Lint::HiddenIndent, &complaint, "end it at the line break");
                }
            } else if text.contains('\n') && (text.contains(' ') || !self.counts_as_token(index)) {
                self.hidden_newline(index, text);
            }
        }
    }

    /// A skip that joins lines has a fixed mark before its break. A comment has any text there.
    fn comments_with_breaks(&mut self, start: StateId, seen: &mut [bool]) {
        let alphabet = &self.automata.alphabet;
        let (words, line_feed) = (alphabet.read("a b"), alphabet.class_of(b'\n'.into()));
        let taker = |state: StateId| {
            let winner = self.winner(self.dfa.step(self.dfa.simulate(state, &words), line_feed))?;
            let rule = &self.grammar.rules[winner];
            (rule.role == Role::Skip || rule.trivia).then_some(winner)
        };
        let found = self.nearest(start, seen, &|state| taker(state).is_some());
        if let Some((index, text)) = found.and_then(|(state, text)| Some((taker(state)?, text))) {
            self.hidden_newline(index, &(self.spell(&text) + "a b\n"));
        }
    }

    /// A string's mode that pops at a line break brings layout back in the middle of a line.
    fn breaks_that_end_modes(&mut self, layout_modes: &[usize]) {
        let (grammar, contexts) = (self.grammar, &self.automata.contexts);
        let line_feed = self.automata.alphabet.class_of(b'\n'.into());
        let laid = grammar
            .rules
            .iter()
            .filter(|rule| rule.modes.iter().any(|mode| layout_modes.contains(mode)));
        let pushes: Vec<ModeChange> = laid.map(|rule| rule.mode_change).collect();
        for mode in 0..contexts.modes {
            let returns = |&index: &usize| match grammar.rules[index].mode_change {
                _ if grammar.rules[index].role == Role::Newline => false,
                ModeChange::Pop => pushes.contains(&ModeChange::Push(mode)),
                ModeChange::Goto(target) => target != mode && layout_modes.contains(&target),
                _ => false,
            };
            if !(0..grammar.rules.len())
                .any(|rule| grammar.rules[rule].modes.contains(&mode) && returns(&rule))
            {
                continue;
            }
            let taker = |state| self.winner(self.dfa.step(state, line_feed)).filter(returns);
            let mut seen = vec![false; self.dfa.state_count()];
            let mut starts = self.dfa.starts[mode..].iter().step_by(contexts.modes);
            let found = starts
                .find_map(|&start| self.nearest(start, &mut seen, &|state| taker(state).is_some()));
            let Some((index, text)) = found.and_then(|(state, text)| Some((taker(state)?, text)))
            else {
                continue;
            };
            let name = &grammar.modes[mode];
            let complaint = format!(
                "{} leaves the mode `{name}` with the line break in {:?}, so `#[newline]` misses it \
                 and two lines are one",
                self.title(index),
                self.spell(&text) + "\n"
            );
            let remedy = "make it a rule of the `#[newline]` variant, which then needs a pattern \
                          for its other modes too";
            if !contexts.joins_lines(index) {
                self.warn(index, Lint::HiddenNewline, &complaint, remedy);
            }
        }
    }

    fn hidden_newline(&mut self, index: usize, text: &str) {
        let is_refused =
            self.faults.iter().any(|fault| fault.rule == index && fault.lint.is_none());
        if !is_refused && !self.automata.contexts.joins_lines(index) {
            let complaint = format!(
                "{} takes the line break in {text:?}, so `#[newline]` misses it and two lines are one",
                self.title(index)
            );
            let remedy = "keep line breaks out of it, as `[ \\t]+` and `#[^\\r\\n]*` do";
            self.warn(index, Lint::HiddenNewline, &complaint, remedy);
        }
    }

    /// A callback may skip its match, so nothing is known of a rule with one.
    fn counts_as_token(&self, index: usize) -> bool {
        let rule = &self.grammar.rules[index];
        ![Role::Skip, Role::Newline].contains(&rule.role) && !rule.trivia && !rule.has_callback
    }
}
