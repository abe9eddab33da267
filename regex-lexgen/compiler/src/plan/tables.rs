//! The minimal automaton as flat arrays. The run time's `Tables` describes each of them.

use std::hash::Hasher;

use super::wide_trie::{class_of_lead, wide_trie};
use crate::analysis::Automata;
use crate::automata::cycles::on_cycles;
use crate::automata::guards::{Guard, ALWAYS};
use crate::automata::{Alphabet, Class, Dfa, StateId, DEAD};
use crate::collections::{FastHasher, Interner};

/// A full table is faster than a sparse one, and is kept unless it is far larger than this.
const MOST_WASTED_CELLS: usize = 1 << 20;
/// The same for a table that seldom runs.
const MOST_SPARE_CELLS: usize = 1 << 12;
/// With few classes, a full table grows only as the states do.
const FEWEST_CLASSES_FOR_RUNS: usize = 256;

/// A search among this many transitions is about as quick as a look-up.
const FEW_TRANSITIONS: usize = 3;

/// Little-endian numbers, each as wide as the largest needs. The last is padded to four bytes.
pub struct Numbers {
    pub width: u8,
    pub bytes: Vec<u8>,
}

impl Numbers {
    pub(crate) fn new(numbers: &[u32]) -> Self {
        let width = match numbers.iter().max() {
            None | Some(..=0xFF) => 1,
            Some(..=0xFFFF) => 2,
            _ => 4,
        };
        let mut bytes = Vec::new();
        for number in numbers {
            bytes.extend_from_slice(&number.to_le_bytes()[..width]);
        }
        bytes.resize(bytes.len() + 4 - width, 0);
        Numbers { width: width as u8, bytes }
    }
}

pub struct FlatTables {
    pub class_count: usize,
    pub byte_classes: [u8; 256],
    pub wide_trie: Option<[Numbers; 3]>,
    pub starts: Vec<u32>,
    pub next: Numbers,
    pub sparse_rows: Option<[Numbers; 2]>,
    pub holds: u32,
    pub marks: Vec<u8>,
    pub fingerprint: u64,
    pub accepts: Numbers,
    pub choices: Numbers,
}

impl FlatTables {
    /// With `is_spare`, generated code does nearly all the lexing, so size counts for more than speed.
    pub(super) fn new(automata: &Automata, is_spare: bool) -> Self {
        let (Automata { alphabet, guards, .. }, minimal) =
            (automata, automata.with_back_references());
        let mut next = minimal.clone();

        // Each guard's states follow the tokens', but all share the one state that always holds.
        let holds = minimal.state_count() as u32;
        let mut look_aheads = Interner::<(Guard, StateId)>::default();
        look_aheads.intern(&(ALWAYS, StateId(1)));
        let number = |look_aheads: &mut Interner<_>, guard: Guard, state: StateId| {
            let dfa = guards.dfa(guard);
            match state {
                DEAD => 0,
                _ if dfa.accept(state).is_some() && dfa.is_sink(state) => holds,
                _ => holds + look_aheads.intern(&(guard, state)),
            }
        };
        let (mut choices, mut list_starts) = (vec![0], Vec::new());
        for list in &automata.choices {
            list_starts.push(choices.len() as u32);
            choices.push(list.len() as u32);
            for ending in list {
                let start = guards.dfa(ending.guard).starts[0];
                choices.extend([ending.rule as u32, number(&mut look_aheads, ending.guard, start)]);
            }
        }
        let mut holds_at_end = Vec::new();
        while let Some(&(guard, state)) = look_aheads.values.get(holds_at_end.len()) {
            let dfa = guards.dfa(guard);
            holds_at_end.push(dfa.accept(state).is_some());
            let copy = next.add_state(None);
            for transition in dfa.transitions(state) {
                let target = StateId(number(&mut look_aheads, guard, transition.target));
                next.add_edges(copy, transition.classes(), target);
            }
        }

        let list_of = |state| minimal.accept(state).map_or(0, |label| list_starts[label as usize]);
        let (cells, sparse_rows) = transitions(&next, is_spare);
        let mut tables = FlatTables {
            class_count: alphabet.class_count(),
            byte_classes: byte_table(alphabet, |class| class, 0),
            wide_trie: wide_trie(alphabet),
            starts: minimal.starts.iter().map(|start| start.0).collect(),
            next: cells,
            sparse_rows,
            holds,
            marks: marks(automata, &next, &holds_at_end),
            fingerprint: 0,
            accepts: Numbers::new(&minimal.states().map(list_of).collect::<Vec<_>>()),
            choices: Numbers::new(&choices),
        };
        tables.fingerprint = tables.hash_of_automaton();
        tables
    }

    fn hash_of_automaton(&self) -> u64 {
        let mut hasher = FastHasher::default();
        let trie = self.wide_trie.iter().flatten().chain(self.sparse_rows.iter().flatten());
        let arrays = trie.chain([&self.next, &self.accepts, &self.choices]).map(|it| &it.bytes[..]);
        for bytes in arrays.chain([&self.byte_classes[..], &self.marks]) {
            hasher.write_u64(bytes.len() as u64);
            hasher.write(bytes);
        }
        hasher.finish()
    }
}

/// The run time's `next` and `sparse_rows`.
fn transitions(dfa: &Dfa, is_spare: bool) -> (Numbers, Option<[Numbers; 2]>) {
    let (states, classes) = (dfa.state_count(), dfa.class_count);
    let run_count: usize = dfa.states().map(|state| dfa.transitions(state).len()).sum();
    let is_huge = classes >= FEWEST_CLASSES_FOR_RUNS
        && states * classes >= MOST_WASTED_CELLS + 16 * run_count;
    // The automaton can stay long only on a cycle, so those states keep a cell for each class.
    let successors =
        |state| dfa.transitions(state).iter().map(|transition| transition.target.index()).collect();
    let is_full = if is_spare && !is_huge {
        let cyclic = on_cycles(&dfa.states().map(successors).collect::<Vec<_>>());
        dfa.states()
            .map(|state| cyclic[state.index()] && dfa.transitions(state).len() > FEW_TRANSITIONS)
            .collect()
    } else {
        vec![false; states]
    };
    let sparse_cells = 2 * (2 * run_count + classes * is_full.iter().filter(|&&is| is).count());
    if !is_huge && (!is_spare || states * classes < MOST_SPARE_CELLS.max(sparse_cells)) {
        let mut cells = vec![DEAD.0; states * classes];
        for state in dfa.states() {
            for transition in dfa.transitions(state) {
                transition
                    .classes()
                    .for_each(|class| cells[class * states + state.index()] = transition.target.0);
            }
        }
        return (Numbers::new(&cells), None);
    }
    let (mut targets, mut rows, mut ends) = (Vec::new(), vec![0], Vec::new());
    for state in dfa.states() {
        let mut end = 0;
        if is_full[state.index()] {
            targets.extend(dfa.row(state).iter().map(|target| target.0));
            ends.extend(1..=classes as u32);
        }
        for transition in dfa.transitions(state).iter().filter(|_| !is_full[state.index()]) {
            if end < transition.classes().start {
                targets.push(DEAD.0);
                ends.push(transition.classes().start as u32);
            }
            end = transition.classes().end;
            targets.push(transition.target.0);
            ends.push(end as u32);
        }
        rows.push(ends.len() as u32);
    }
    (Numbers::new(&targets), Some([Numbers::new(&rows), Numbers::new(&ends)]))
}

/// The run time's `mark` bits. `next` has the states of the tokens, and then of the look-aheads.
fn marks(automata: &Automata, next: &Dfa, holds_at_end: &[bool]) -> Vec<u8> {
    let (minimal, choices) = (automata.with_back_references(), &automata.choices);
    let holds = minimal.state_count();
    let endings = |state: usize| {
        let label = if state < holds { minimal.accept(StateId::new(state)) } else { None };
        label.map_or(&[][..], |label| &choices[label as usize])
    };
    let accepts = |state| endings(state).iter().any(|ending| ending.guard == ALWAYS);
    let ways_on = |state: usize| {
        let is_decided = state == holds || accepts(state);
        let onward = if is_decided { &[] } else { next.transitions(StateId::new(state)) };
        onward.iter().map(|transition| transition.target.index()).collect()
    };
    let graph: Vec<_> = (0..next.state_count()).map(ways_on).collect();
    let of_state = |(state, loops)| {
        let asks = endings(state).first().is_some_and(|best| best.guard != ALWAYS);
        let at_end = state >= holds && holds_at_end[state - holds];
        byte_of([state == DEAD.index(), accepts(state), asks, loops, state == holds, at_end])
    };
    on_cycles(&graph).into_iter().enumerate().map(of_state).collect()
}

/// The `entry` for the class of the character that each byte starts, or 0xFF if that byte does not
/// tell. The bytes that continue a character get `later`.
pub(super) fn byte_table(
    alphabet: &Alphabet,
    entry: impl Fn(Class) -> usize,
    later: usize,
) -> [u8; 256] {
    std::array::from_fn(|byte| match byte {
        0xC0.. if alphabet.utf8 => class_of_lead(alphabet, byte as u32).map_or(0xFF, &entry),
        0x80.. if alphabet.utf8 => later,
        _ => entry(alphabet.class_of(byte as u32)),
    } as u8)
}

/// The first is the lowest bit.
fn byte_of<const N: usize>(bits: [bool; N]) -> u8 {
    bits.iter().rev().fold(0, |byte, &bit| byte << 1 | u8::from(bit))
}
