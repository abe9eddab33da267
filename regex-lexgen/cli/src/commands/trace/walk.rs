//! The automaton's way through one match, with every rule that could end on it.

use std::cmp::Reverse;

use regex_lexgen_compiler::analysis::Ending;
use regex_lexgen_compiler::automata::{StateId, DEAD};

use super::notation::symbols;
use crate::lexer::Lexer;

pub struct Walk {
    /// One after each character that the automaton takes.
    pub points: Vec<Point>,
    /// The end of the character that it refuses.
    pub blocked: Option<usize>,
}

/// The rules whose patterns match up to an offset, best first, each with whether its look-ahead holds.
pub struct Point {
    pub end: usize,
    pub candidates: Vec<(Ending, bool)>,
}

impl Point {
    pub fn winner(&self) -> Option<Ending> {
        self.candidates.iter().find(|(_, holds)| *holds).map(|&(ending, _)| ending)
    }
}

impl Walk {
    pub fn new(lexer: &Lexer, context: usize, text: &[u8], start: usize) -> Self {
        let automata = &lexer.automata;
        let (dfa, minimal) = (&automata.subsets.dfa, &automata.minimal);
        let (mut state, mut merged) = (dfa.starts[context], minimal.starts[context]);
        let mut points = Vec::new();
        for (symbol, end) in symbols(text, start, lexer.grammar.utf8) {
            let class = automata.alphabet.class_of(symbol.into());
            (state, merged) = (dfa.step(state, class), minimal.step(merged, class));
            if merged == DEAD {
                return Walk { points, blocked: Some(end) };
            }
            let mut endings = automata.union.endings_in(&automata.subsets.sets[state.index()]);
            endings.sort_by_key(|ending| Reverse(ending.rank(&lexer.grammar)));
            let candidates = endings.into_iter().map(|one| (one, holds(lexer, one, text, end)));
            points.push(Point { end, candidates: candidates.collect() });
        }
        Walk { points, blocked: None }
    }

    /// The last accepting point, and its rule.
    pub fn longest(&self) -> Option<(&Point, Ending)> {
        self.points.iter().rev().find_map(|point| Some((point, point.winner()?)))
    }
}

fn holds(Lexer { grammar, automata, .. }: &Lexer, ending: Ending, text: &[u8], at: usize) -> bool {
    let guard = automata.guards.dfa(ending.guard);
    let is_settled = |state: StateId| guard.row(state).iter().all(|&target| target == state);
    let (mut state, mut rest) = (guard.starts[0], symbols(text, at, grammar.utf8));
    while let Some((symbol, _)) = rest.next().filter(|_| !is_settled(state)) {
        state = guard.step(state, automata.alphabet.class_of(symbol.into()));
    }
    guard.accept(state).is_some()
}
