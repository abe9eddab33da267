//! `trace` for a grammar: the path of each token, its last accepting point, and why its rule won.
//!
//! The tokens come from the interpreter. The automata are walked again only to explain them.

use std::cmp::Reverse;
use std::io::Write;

use regex_lexgen::build::interpreter::{interpret, Lexeme};
use regex_lexgen_compiler::analysis::Ending;
use regex_lexgen_compiler::automata::{StateId, DEAD};
use regex_lexgen_compiler::grammar::{Extent, ModeChange, Role};
use regex_lexgen_compiler::plan::plan;
use regex_lexgen_compiler::toolkit::Automaton;

use super::notation::Notation;
use crate::diagnostics;
use crate::failure::Outcome;
use crate::lexer::Lexer;
use crate::text::{self, quoted};

pub fn trace(
    lexer: &Lexer,
    automaton: &Automaton,
    notation: &Notation,
    text: &[u8],
    out: &mut dyn Write,
) -> Outcome {
    lexer.callback_note().inspect(|note| diagnostics::note(note));
    let modes = lexer.grammar.modes.iter().filter_map(|mode| automaton.in_mode(mode));
    let modes = modes.map(|automaton| (notation.of(&automaton), automaton)).collect();
    let tracer = Tracer { lexer, modes, text };

    let mut tokens = Vec::new();
    lexer.lex(text, |token| {
        tokens.push(token);
        true
    });
    let mut tokens = tokens.iter().peekable();
    let is_implied = |token: &Lexeme| {
        let role = token.rule.map(|rule| lexer.grammar.rules[rule].role);
        token.span.is_empty() || role == Some(Role::Indent)
    };
    for found in all_matches(lexer, text) {
        let is_due = |token: &&Lexeme| is_implied(token) && token.span.start <= found.span.start;
        while let Some(token) = tokens.next_if(is_due) {
            tracer.implied(token, out)?;
        }
        let given = tokens.next_if(|token| token.span == found.span).is_some();
        tracer.explain(&found, given, out)?;
    }
    tokens.try_for_each(|token| tracer.implied(token, out))
}

/// Every match and error, also those that give no token: with only plain rules, none is dropped.
fn all_matches(lexer: &Lexer, text: &[u8]) -> Vec<Lexeme> {
    let mut grammar = lexer.grammar.clone();
    grammar.rules.iter_mut().for_each(|rule| rule.role = Role::Token);
    let mut matches = Vec::new();
    interpret(&grammar, &plan(&grammar, &lexer.automata), text, |found| {
        matches.push(found);
        true
    });
    matches
}

struct Tracer<'a> {
    lexer: &'a Lexer,
    /// The chosen stage of each mode.
    modes: Vec<(Notation, Automaton)>,
    text: &'a [u8],
}

/// The rules whose patterns match up to an offset, best first, each with whether its look-ahead holds.
struct Point {
    end: usize,
    candidates: Vec<(Ending, bool)>,
}

impl Point {
    fn winner(&self) -> Option<Ending> {
        self.candidates.iter().find(|(_, holds)| *holds).map(|&(ending, _)| ending)
    }
}

impl Tracer<'_> {
    fn heading(&self, lexeme: &Lexeme) -> String {
        let kind = lexeme.rule.map_or("error", |_| self.lexer.kind(lexeme));
        format!("{kind} {:?} {}", lexeme.span, quoted(&self.text[lexeme.span.clone()]))
    }

    /// A token that no pattern matched.
    fn implied(&self, token: &Lexeme, out: &mut dyn Write) -> Outcome {
        let reason = match token.rule.map(|rule| self.lexer.grammar.rules[rule].role) {
            Some(Role::Indent) => "this line is indented more than its block",
            Some(Role::Dedent) => "an indented block ends",
            Some(Role::Newline) => "the last line has no line break",
            Some(_) => "the input ends",
            None => "this line's indentation is that of no open block, or is nested too deep",
        };
        Ok(writeln!(out, "{}\n  - {reason}\n", self.heading(token))?)
    }

    fn explain(&self, found: &Lexeme, given: bool, out: &mut dyn Write) -> Outcome {
        let grammar = &self.lexer.grammar;
        let (points, blocked) = self.walk(found);
        let last = points.iter().rposition(|point| point.winner().is_some());
        match &grammar.modes[..] {
            [_] => writeln!(out, "{}", self.heading(found))?,
            modes => writeln!(out, "{} in mode {}", self.heading(found), modes[found.mode])?,
        }
        self.print_steps(found, &points, blocked, last, out)?;

        let reached = points.last().map_or(found.span.start, |point| point.end);
        let mut reasons = Vec::new();
        if let Some(last) = last {
            let end = points[last].end;
            if end < reached {
                let excess = quoted(&self.text[end..reached]);
                reasons
                    .push(format!("falls back from byte {reached} to {end}, giving up {excess}"));
            }
            self.why_it_won(found, &points[..=last], &mut reasons);
        } else {
            reasons.push("no rule matches here".to_owned());
        }
        match found.rule.map(|rule| grammar.rules[rule].role) {
            _ if given => {}
            Some(Role::Newline) => {
                reasons.push("no token: a blank line, or between brackets".into())
            }
            _ => reasons.push("no token: it is skipped".to_owned()),
        }
        reasons.iter().try_for_each(|reason| writeln!(out, "  - {reason}"))?;
        Ok(writeln!(out)?)
    }

    /// The point after each character that the automaton takes, and the end of one that it refuses.
    fn walk(&self, found: &Lexeme) -> (Vec<Point>, Option<usize>) {
        let automata = &self.lexer.automata;
        let (dfa, minimal) = (&automata.subsets.dfa, &automata.minimal);
        let (mut state, mut merged) = (dfa.starts[found.mode], minimal.starts[found.mode]);
        let mut points = Vec::new();
        for (symbol, end) in self.modes[0].0.symbols(self.text, found.span.start) {
            let class = automata.alphabet.class_of(symbol.into());
            (state, merged) = (dfa.step(state, class), minimal.step(merged, class));
            if merged == DEAD {
                return (points, Some(end));
            }
            let mut endings = automata.union.endings_in(&automata.subsets.sets[state.index()]);
            endings.sort_by_key(|ending| Reverse(ending.rank(&self.lexer.grammar)));
            let candidates = endings.into_iter().map(|ending| (ending, self.holds(ending, end)));
            points.push(Point { end, candidates: candidates.collect() });
        }
        (points, None)
    }

    fn holds(&self, ending: Ending, at: usize) -> bool {
        let automata = &self.lexer.automata;
        let guard = automata.guards.dfa(ending.guard);
        let is_settled = |state: StateId| guard.row(state).iter().all(|&target| target == state);
        let (mut state, mut rest) = (guard.starts[0], self.modes[0].0.symbols(self.text, at));
        while let Some((symbol, _)) = rest.next().filter(|_| !is_settled(state)) {
            state = guard.step(state, automata.alphabet.class_of(symbol.into()));
        }
        guard.accept(state).is_some()
    }

    fn print_steps(
        &self,
        found: &Lexeme,
        points: &[Point],
        blocked: Option<usize>,
        last: Option<usize>,
        out: &mut dyn Write,
    ) -> Outcome {
        let (notation, automaton) = &self.modes[found.mode];
        let symbols = notation.symbols(self.text, found.span.start).map(|(symbol, _)| symbol);
        let mut states = automaton.simulate(symbols);
        let mut row = |read: String, accepts: String, remark: &str| {
            let states = notation.states(&states.next().unwrap_or_default());
            [" ".to_owned(), read, states, accepts, remark.to_owned()]
        };
        let mut rows = vec![row("start".to_owned(), String::new(), "")];
        let mut start = found.span.start;
        for (index, point) in points.iter().enumerate() {
            let candidate = |&(ending, holds): &(Ending, bool)| {
                let name = &self.lexer.grammar.rules[ending.rule].name;
                format!("{name}{}", if holds { "" } else { " (look-ahead fails)" })
            };
            let accepts = point.candidates.iter().map(candidate).collect::<Vec<_>>().join(", ");
            let remark = if Some(index) == last { "<- last accepting point" } else { "" };
            rows.push(row(quoted(&self.text[start..point.end]), accepts, remark));
            start = point.end;
        }
        rows.extend(blocked.map(|end| row(quoted(&self.text[start..end]), String::new(), "")));
        Ok(text::table(out, ["", "read", notation.heading(), "accepts", ""], &rows)?)
    }

    /// The last of the points is the last accepting one.
    fn why_it_won(&self, found: &Lexeme, points: &[Point], reasons: &mut Vec<String>) {
        let grammar = &self.lexer.grammar;
        let Some((point, earlier)) = points.split_last() else { return };
        let Some(winner) = point.winner() else { return };
        let rule = &grammar.rules[winner.rule];
        let mut rivals =
            earlier.iter().rev().filter_map(|point| Some((point.winner()?.rule, point.end)));
        reasons.push(match rivals.find(|&(rival, _)| rival != winner.rule) {
            Some((rival, end)) => format!(
                "{} has the longest match; {} ends at byte {end}",
                rule.title(),
                grammar.rules[rival].title()
            ),
            None => format!("{} has the longest match", rule.title()),
        });
        for &(ending, holds) in point.candidates.iter().filter(|(ending, _)| *ending != winner) {
            let rival = &grammar.rules[ending.rule];
            let cause = if !holds {
                "its look-ahead fails".to_owned()
            } else if rival.priority < rule.priority {
                format!("its priority is {} against {}", rival.priority, rule.priority)
            } else {
                "at equal priority a rule with a look-ahead wins".to_owned()
            };
            reasons.push(format!("{} is as long, but {cause}", rival.title()));
        }
        let failed = found.rule.is_none();
        reasons.extend(match (&rule.extent, failed) {
            (Extent::Match, false) => None,
            (Extent::Match, true) => Some("the stack of modes is full".to_owned()),
            (_, false) => Some(format!("it runs on to its closer, up to byte {}", found.span.end)),
            (_, true) => Some("it is never closed".to_owned()),
        });
        reasons.extend(match rule.mode_change {
            _ if failed => None,
            ModeChange::Stay => None,
            ModeChange::Push(mode) => Some(format!("it pushes the mode {}", grammar.modes[mode])),
            ModeChange::Goto(mode) => Some(format!("it goes to the mode {}", grammar.modes[mode])),
            ModeChange::Pop => Some("it pops the mode".to_owned()),
        });
    }
}
