//! Whether a text holds all that stands before the first unbounded repeat on its path.

use std::collections::BTreeSet;

use regex_automata::nfa::thompson::{State, NFA};
use regex_automata::util::primitives::StateID;
use regex_syntax::hir::{Capture, Hir, HirKind};

use crate::matcher;

/// A pattern's NFA, in which a group marks each unbounded repeat.
pub struct Paths(NFA);

/// States that can read, each with whether the path to it has come to a mark.
pub type Threads = BTreeSet<(StateID, bool)>;

fn marked(hir: &Hir) -> Hir {
    let parts = || hir.kind().subs().iter().map(marked).collect::<Vec<_>>();
    match hir.kind() {
        HirKind::Repetition(repeat) => {
            let whole = Hir::repetition(repeat.with(marked(&repeat.sub)));
            match repeat.max {
                Some(_) => whole,
                None => Hir::capture(Capture { index: 1, name: None, sub: Box::new(whole) }),
            }
        }
        HirKind::Capture(_) | HirKind::Concat(_) => Hir::concat(parts()),
        HirKind::Alternation(_) => Hir::alternation(parts()),
        _ => hir.clone(),
    }
}

impl Paths {
    pub fn new(pattern: &Hir) -> Self {
        Paths(matcher::nfa(&marked(pattern)))
    }

    pub fn start(&self) -> Threads {
        self.closure(vec![(self.0.start_anchored(), false)])
    }

    pub fn step(&self, threads: &Threads, byte: u8) -> Threads {
        let moved = threads.iter().filter_map(|&(id, begun)| Some((self.after(id, byte)?, begun)));
        self.closure(moved.collect())
    }

    /// Whether some path has more to read, and has come to a mark or can end without one.
    pub fn has_begun(&self, threads: &Threads) -> bool {
        let reading = || threads.iter().filter(|(id, _)| !self.is_match(*id));
        if reading().any(|&(_, begun)| begun) {
            return true;
        }
        let (mut pending, mut seen): (Vec<_>, _) = (reading().copied().collect(), Threads::new());
        while let Some((id, _)) = pending.pop() {
            if self.is_match(id) {
                return true;
            }
            let next = (0..=255).filter_map(|byte| Some((self.after(id, byte)?, false)));
            let next = self.closure(next.collect()).into_iter();
            pending.extend(next.filter(|&thread| !thread.1 && seen.insert(thread)));
        }
        false
    }

    fn is_match(&self, id: StateID) -> bool {
        matches!(self.0.state(id), State::Match { .. })
    }

    fn after(&self, id: StateID, byte: u8) -> Option<StateID> {
        match self.0.state(id) {
            State::ByteRange { trans } => trans.matches_byte(byte).then_some(trans.next),
            State::Sparse(edges) => edges.matches_byte(byte),
            State::Dense(edges) => edges.matches_byte(byte),
            _ => None,
        }
    }

    fn closure(&self, mut pending: Vec<(StateID, bool)>) -> Threads {
        let (mut seen, mut threads) = (Threads::new(), Threads::new());
        while let Some((id, begun)) = pending.pop() {
            if !seen.insert((id, begun)) {
                continue;
            }
            match self.0.state(id) {
                State::Union { alternates } => {
                    pending.extend(alternates.iter().map(|&next| (next, begun)));
                }
                State::BinaryUnion { alt1, alt2 } => {
                    pending.extend([(*alt1, begun), (*alt2, begun)])
                }
                State::Look { next, .. } => pending.push((*next, begun)),
                State::Capture { next, group_index, .. } => {
                    pending.push((*next, begun || group_index.as_usize() == 1));
                }
                State::Fail => {}
                _ => drop(threads.insert((id, begun))),
            }
        }
        threads
    }
}
