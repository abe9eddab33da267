//! The automaton's way through one match, with every rule that could end on it.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::HashMap;
use std::ops::Range;

use regex_lexgen_compiler::analysis::Ending;
use regex_lexgen_compiler::automata::guards::Guard;
use regex_lexgen_compiler::automata::{StateId, DEAD};

use super::notation::symbols;
use crate::lexer::Lexer;

/// A run of more characters than this is not shown whole.
pub const LONG_RUN: usize = 32;

pub struct Walk {
    /// One after each character that the automaton takes. They may end a long run past the match.
    pub points: Vec<Point>,
    pub stop: Stop,
}

#[derive(Clone, Copy)]
pub struct Stop {
    /// The end of the last character that the automaton takes.
    pub reached: usize,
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
    /// The last accepting point, and its rule.
    pub fn longest(&self) -> Option<(&Point, Ending)> {
        self.points.iter().rev().find_map(|point| Some((point, point.winner()?)))
    }
}

/// Walks over one text. It remembers how long runs ended, since a text can make every token read to
/// its end and fall back.
pub struct Walker<'a> {
    pub lexer: &'a Lexer,
    pub text: &'a [u8],
    /// The states and offsets from which nothing accepts.
    dead_ends: RefCell<HashMap<(StateId, usize), Stop>>,
    /// Whether a look-ahead holds, by its guard, that guard's state and the offset.
    verdicts: RefCell<HashMap<(Guard, StateId, usize), bool>>,
}

impl<'a> Walker<'a> {
    pub fn new(lexer: &'a Lexer, text: &'a [u8]) -> Self {
        Walker { lexer, text, dead_ends: RefCell::default(), verdicts: RefCell::default() }
    }

    /// The walk from the start of `token`, with every point inside it.
    pub fn walk(&self, context: usize, token: Range<usize>) -> Walk {
        let Lexer { grammar, automata, .. } = self.lexer;
        let (dfa, minimal) = (&automata.subsets.dfa, &automata.minimal);
        let (mut state, mut merged) = (dfa.starts[context], minimal.starts[context]);
        let (mut points, mut stop) = (Vec::new(), Stop { reached: token.start, blocked: None });
        let (mut dead_ends, mut passed, mut excess) = (self.dead_ends.borrow_mut(), Vec::new(), 0);
        for (symbol, end) in symbols(self.text, token.start, grammar.utf8) {
            if excess > LONG_RUN && is_checkpoint(stop.reached, end) {
                if let Some(&known) = dead_ends.get(&(state, end)) {
                    stop = known;
                    break;
                }
                passed.push((state, end));
            }
            let class = automata.alphabet.class_of(symbol.into());
            (state, merged) = (dfa.step(state, class), minimal.step(merged, class));
            if merged == DEAD {
                stop.blocked = Some(end);
                break;
            }
            let mut endings = automata.union.endings_in(&automata.subsets.sets[state.index()]);
            endings.sort_by_key(|ending| Reverse(ending.rank(grammar)));
            // A skip that joins lines may end here twice, with two ranks.
            for best in endings.clone().into_iter().filter(|one| one.beats.is_some()) {
                endings
                    .retain(|one| *one == best || (one.rule, one.guard) != (best.rule, best.guard));
            }
            let candidates = endings.into_iter().map(|one| (one, self.holds(one, end))).collect();
            let point = Point { end, candidates };
            (stop.reached, excess) = (end, excess + 1);
            if point.winner().is_some() || end <= token.end {
                (passed, excess) = (Vec::new(), 0);
            }
            points.push(point);
        }
        dead_ends.extend(passed.into_iter().map(|place| (place, stop)));
        Walk { points, stop }
    }

    /// Whether the ending's look-ahead holds at this offset.
    fn holds(&self, ending: Ending, mut at: usize) -> bool {
        let Lexer { grammar, automata, .. } = self.lexer;
        let guard = automata.guards.dfa(ending.guard);
        let is_settled = |state: StateId| guard.row(state).iter().all(|&target| target == state);
        let (mut verdicts, mut passed, mut known) = (self.verdicts.borrow_mut(), Vec::new(), None);
        let (mut state, mut rest) = (guard.starts[0], symbols(self.text, at, grammar.utf8));
        while let Some((symbol, end)) =
            rest.next().filter(|_| known.is_none() && !is_settled(state))
        {
            if is_checkpoint(at, end) {
                known = verdicts.get(&(ending.guard, state, end)).copied();
                passed.push((ending.guard, state, end));
            }
            (state, at) = (guard.step(state, automata.alphabet.class_of(symbol.into())), end);
        }
        let holds = known.unwrap_or(guard.accept(state).is_some());
        verdicts.extend(passed.into_iter().map(|place| (place, holds)));
        holds
    }
}

/// Runs are compared only at some characters, which keeps the memo small.
fn is_checkpoint(start: usize, end: usize) -> bool {
    start / LONG_RUN != end / LONG_RUN
}
