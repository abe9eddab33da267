//! How the match backend begins a token in a grammar with several start states.
//!
//! Most contexts differ in a few first characters, such as the `/` of JavaScript. A branch on the
//! context for each token would often be mispredicted. So start states that are alike share one
//! *root*, which reads the first character, and only where they differ does a *fork* ask which it was.

use super::scanner::{Scanner, Stop};
use crate::analysis::Contexts;
use crate::automata::{Dfa, StateId};
use crate::collections::Map;

/// A state that reads nothing. For some start states each, it has the state to go on in.
pub type Fork = Vec<(Vec<StateId>, StateId)>;

pub struct Entries {
    /// Where every token begins.
    pub first: StateId,
    /// The states that read a token's first character.
    pub roots: Vec<StateId>,
    pub forks: Map<StateId, Fork>,
}

/// How much of a token's context generated code must look at. Each costs more than the one before.
#[derive(Clone, Copy)]
pub enum Depends {
    OnMode,
    OnLastToken,
    OnCharacterBefore,
}

impl Depends {
    /// The least that tells a context's `answer`. Where that is `None`, the question does not arise.
    pub fn of<T: PartialEq>(contexts: &Contexts, answer: impl Fn(usize) -> Option<T>) -> Self {
        let (modes, lasts, behinds) = (contexts.modes, contexts.lasts, contexts.behinds);
        let repeats_after = |period: usize| {
            let agrees = |at| answer(at).is_none_or(|own| answer(at % period) == Some(own));
            (period..modes * lasts * behinds).all(agrees)
        };
        match () {
            _ if repeats_after(modes) => Depends::OnMode,
            _ if repeats_after(modes * lasts) => Depends::OnLastToken,
            _ => Depends::OnCharacterBefore,
        }
    }
}

/// Adds the roots and forks to the scanner's states.
pub fn add(scanner: &mut Scanner) -> Entries {
    let mut forks = Map::default();
    let (mut roots, mut ways) = (Vec::new(), Vec::new());
    for starts in groups(&scanner.dfa) {
        let root = match starts[..] {
            [only] => only,
            _ => add_root(scanner, &starts, &mut forks),
        };
        roots.push(root);
        ways.extend(starts.into_iter().map(|start| (start, root)));
    }
    let first = fork(&mut scanner.dfa, ways, &mut forks);
    Entries {
        first,
        roots,
        forks: forks.into_entries().map(|(fork, state)| (state, fork)).collect(),
    }
}

/// The start states, in groups that agree with their first on at least half of all classes.
fn groups(dfa: &Dfa) -> Vec<Vec<StateId>> {
    let mut starts = dfa.starts.clone();
    starts.sort_unstable();
    starts.dedup();
    let mut groups: Vec<Vec<StateId>> = Vec::new();
    for start in starts {
        let is_alike = |group: &&mut Vec<StateId>| {
            let pairs = dfa.row(group[0]).into_iter().zip(dfa.row(start));
            2 * pairs.filter(|(one, other)| one == other).count() >= dfa.class_count
        };
        match groups.iter_mut().find(is_alike) {
            Some(group) => group.push(start),
            None => groups.push(vec![start]),
        }
    }
    groups
}

fn add_root(scanner: &mut Scanner, starts: &[StateId], forks: &mut Map<Fork, StateId>) -> StateId {
    let mut unsure: Vec<_> =
        starts.iter().flat_map(|&start| scanner.stop(start).unsure.clone()).collect();
    unsure.sort_unstable();
    unsure.dedup();
    let dfa = &mut scanner.dfa;
    let root = dfa.add_state(Some(scanner.stops.len() as u32));
    scanner.stops.push(Stop { choices: Vec::new(), unsure });
    for class in 0..dfa.class_count {
        let ways = starts.iter().map(|&start| (start, dfa.step(start, class))).collect();
        let target = fork(dfa, ways, forks);
        dfa.add_edges(root, class..class + 1, target);
    }
    root
}

/// The state that goes on in the second of each pair, if the token began in the first.
fn fork(dfa: &mut Dfa, ways: Vec<(StateId, StateId)>, forks: &mut Map<Fork, StateId>) -> StateId {
    let mut fork = Fork::new();
    for (start, target) in ways {
        match fork.iter_mut().find(|way| way.1 == target) {
            Some(way) => way.0.push(start),
            None => fork.push((vec![start], target)),
        }
    }
    match fork[..] {
        [(_, only)] => only,
        _ => *forks.entry(fork, || dfa.add_state(None)),
    }
}
