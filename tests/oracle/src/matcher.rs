//! One pattern with its `except` and `also`, as automata of `regex-automata` that run side by side.

use std::collections::{HashMap, HashSet};

use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::hybrid::LazyStateID;
use regex_automata::nfa::thompson::{self, NFA};
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::Hir;

/// The state of the pattern's automaton, then of its filters'.
type State = [LazyStateID; 4];

/// The ends that earlier scans of one input found from a state and an offset. Without them the
/// oracle is too slow for long inputs.
pub type Memo = HashMap<(State, usize), Option<usize>>;
const MEMO_SPACING: usize = 64;

pub struct Matcher {
    /// Each automaton, and whether it must match or fail.
    automata: Vec<(DFA, Cache, bool)>,
    live: HashMap<State, bool>,
    goes_on: HashMap<State, bool>,
}

pub fn nfa(hir: &Hir) -> NFA {
    let config = thompson::Config::new().utf8(false);
    thompson::Compiler::new().configure(config).build_from_hir(hir).expect("the pattern is small")
}

impl Matcher {
    pub fn new(pattern: &Hir, kind: MatchKind, filters: &[(bool, Hir)]) -> Self {
        let automaton = |hir, kind, wanted| {
            // Clearing the cache would renumber the states, so it is an error.
            let config = DFA::config()
                .match_kind(kind)
                .unicode_word_boundary(true)
                .cache_capacity(1 << 30)
                .minimum_cache_clear_count(Some(0));
            let dfa = DFA::builder()
                .configure(config)
                .build_from_nfa(nfa(hir))
                .expect("the cache is large");
            let cache = dfa.create_cache();
            (dfa, cache, wanted)
        };
        let mut automata = vec![automaton(pattern, kind, true)];
        automata
            .extend(filters.iter().map(|(wanted, hir)| automaton(hir, MatchKind::All, *wanted)));
        Self { automata, live: HashMap::new(), goes_on: HashMap::new() }
    }

    fn start(&mut self, input: &[u8], at: usize) -> State {
        let search = Input::new(input).range(at..).anchored(Anchored::Yes);
        let mut state = State::default();
        for (id, (dfa, cache, _)) in state.iter_mut().zip(&mut self.automata) {
            *id = dfa.start_state_forward(cache, &search).expect("the cache is large");
        }
        state
    }

    fn step(&mut self, mut state: State, byte: u8) -> State {
        for (id, (dfa, cache, _)) in state.iter_mut().zip(&mut self.automata) {
            *id = dfa.next_state(cache, *id, byte).expect("the cache is large");
        }
        state
    }

    /// Whether a match ends at `state` when `next` follows. The filters see the token alone.
    fn accepts(&mut self, state: State, mut next: Option<u8>) -> bool {
        state.into_iter().zip(&mut self.automata).all(|(id, (dfa, cache, wanted))| {
            let after = match next.take() {
                Some(byte) => dfa.next_state(cache, id, byte),
                None => dfa.next_eoi_state(cache, id),
            };
            after.expect("the cache is large").is_match() == *wanted
        })
    }

    /// The last end of a match from `start` at which `holds` is true.
    pub fn last_end(
        &mut self,
        input: &[u8],
        start: usize,
        memo: &mut Memo,
        mut holds: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        let mut state = self.start(input, start);
        let mut end = None;
        let mut passed = Vec::new();
        for at in start..=input.len() {
            if at > start + 2 && at % MEMO_SPACING == 0 {
                if let Some(known) = memo.get(&(state, at)) {
                    end = known.or(end);
                    break;
                }
                passed.push((state, at));
            }
            let next = input.get(at).copied();
            if self.accepts(state, next) && holds(at) {
                end = Some(at);
            }
            let Some(byte) = next else { break };
            state = self.step(state, byte);
            if state[0].is_dead() {
                break;
            }
        }
        memo.extend(passed.into_iter().map(|key| (key, end.filter(|&end| end >= key.1))));
        end
    }

    /// The end of the longest text from `start` that begins some match (rule 7).
    pub fn viable_end(&mut self, input: &[u8], start: usize) -> usize {
        let mut state = self.start(input, start);
        for (at, &byte) in input.iter().enumerate().skip(start) {
            state = self.step(state, byte);
            if !self.is_live(state) {
                return at;
            }
        }
        input.len()
    }

    /// The end of the longest text from `start` that is a proper prefix of some match, and `counts`.
    /// That is called with each end in turn.
    pub fn prefix_end(
        &mut self,
        input: &[u8],
        start: usize,
        mut counts: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        let (mut state, mut longest) = (self.start(input, start), None);
        for (at, &byte) in input.iter().enumerate().skip(start) {
            state = self.step(state, byte);
            if !self.can_go_on(state) {
                break;
            }
            longest = counts(at + 1).then_some(at + 1).or(longest);
        }
        longest
    }

    fn can_go_on(&mut self, state: State) -> bool {
        if let Some(&known) = self.goes_on.get(&state) {
            return known;
        }
        let can = (0..=255).any(|byte| {
            let next = self.step(state, byte);
            self.is_live(next)
        });
        self.goes_on.insert(state, can);
        can
    }

    /// Whether any text at all leads from `from` to a match.
    fn is_live(&mut self, from: State) -> bool {
        if let Some(&known) = self.live.get(&from) {
            return known;
        }
        let mut seen = HashSet::from([from]);
        let mut pending = vec![from];
        while let Some(state) = pending.pop() {
            if state[0].is_dead() || self.live.get(&state) == Some(&false) {
                continue;
            }
            // Assertions tell only these kinds of next byte apart.
            let nexts = [None, Some(b'a'), Some(b' '), Some(b'\n')];
            if nexts.into_iter().any(|next| self.accepts(state, next)) {
                self.live.insert(from, true);
                return true;
            }
            for byte in (0..=255).rev() {
                let after = self.step(state, byte);
                if !after[0].is_dead() && seen.insert(after) {
                    pending.push(after);
                }
            }
        }
        self.live.extend(seen.into_iter().map(|state| (state, false)));
        false
    }
}

/// The first end, in the order that a backtracking search tries them, at which `holds` is true.
pub fn preferred_end(
    nfa: &NFA,
    input: &[u8],
    start: usize,
    mut holds: impl FnMut(usize) -> bool,
) -> Option<usize> {
    use thompson::State::*;
    let mut tried = HashSet::new();
    let mut pending = vec![(nfa.start_anchored(), start)];
    while let Some((id, at)) = pending.pop() {
        if !tried.insert((id, at)) {
            continue;
        }
        match nfa.state(id) {
            ByteRange { trans } => {
                pending.extend(trans.matches(input, at).then_some((trans.next, at + 1)))
            }
            Sparse(edges) => pending.extend(edges.matches(input, at).map(|next| (next, at + 1))),
            Dense(edges) => pending.extend(edges.matches(input, at).map(|next| (next, at + 1))),
            Look { look, next } => {
                pending.extend(nfa.look_matcher().matches(*look, input, at).then_some((*next, at)))
            }
            Union { alternates } => pending.extend(alternates.iter().rev().map(|&next| (next, at))),
            BinaryUnion { alt1, alt2 } => pending.extend([(*alt2, at), (*alt1, at)]),
            Capture { next, .. } => pending.push((*next, at)),
            Match { .. } if holds(at) => return Some(at),
            Match { .. } | Fail => {}
        }
    }
    None
}
