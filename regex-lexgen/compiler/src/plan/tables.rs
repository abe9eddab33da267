//! The minimal automaton as flat arrays. The run time's `Tables` describes each of them.

use std::hash::Hasher;

use super::cycles::on_cycles;
use super::wide_trie::{class_of_lead, wide_trie};
use crate::analysis::Automata;
use crate::automata::guards::{Guard, ALWAYS};
use crate::automata::{Alphabet, Class, StateId, DEAD};
use crate::collections::{FastHasher, Interner};

/// Little-endian numbers, each as wide as the largest needs. The last is padded to four bytes.
pub struct Numbers {
    pub width: u8,
    pub bytes: Vec<u8>,
}

impl Numbers {
    pub(super) fn new(numbers: &[u32]) -> Self {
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
    pub holds: u32,
    pub marks: Vec<u8>,
    pub fingerprint: u64,
    pub accepts: Numbers,
    pub choices: Numbers,
}

impl FlatTables {
    pub(super) fn new(automata: &Automata) -> Self {
        let Automata { alphabet, minimal, guards, .. } = automata;
        let mut next: Vec<u32> = Vec::new();
        for state in minimal.states() {
            next.extend(minimal.row(state).iter().map(|target| target.0));
        }

        // Each guard's states follow the tokens', but all share the one state that always holds.
        let holds = minimal.state_count() as u32;
        let mut look_aheads = Interner::<(Guard, StateId)>::default();
        look_aheads.intern(&(ALWAYS, StateId(1)));
        let number = |look_aheads: &mut Interner<_>, guard: Guard, state: StateId| {
            let dfa = guards.dfa(guard);
            match state {
                DEAD => 0,
                _ if dfa.accept(state).is_some()
                    && dfa.row(state).iter().all(|&to| to == state) =>
                {
                    holds
                }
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
            next.extend(
                dfa.row(state).iter().map(|&target| number(&mut look_aheads, guard, target)),
            );
        }

        let list_of = |state| minimal.accept(state).map_or(0, |label| list_starts[label as usize]);
        let class_count = alphabet.class_count();
        let mut tables = FlatTables {
            class_count,
            byte_classes: byte_table(alphabet, |class| class, 0),
            wide_trie: wide_trie(alphabet),
            starts: minimal.starts.iter().map(|start| start.0).collect(),
            next: Numbers::new(&by_class(&next, class_count)),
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
        let trie = self.wide_trie.iter().flatten();
        let arrays = trie.chain([&self.next, &self.accepts, &self.choices]).map(|it| &it.bytes[..]);
        for bytes in arrays.chain([&self.byte_classes[..], &self.marks]) {
            hasher.write_u64(bytes.len() as u64);
            hasher.write(bytes);
        }
        hasher.finish()
    }
}

/// From a row for each state to a row for each class.
fn by_class(next: &[u32], class_count: usize) -> Vec<u32> {
    let mut cells = Vec::with_capacity(next.len());
    for class in 0..class_count {
        cells.extend(next[class..].iter().step_by(class_count));
    }
    cells
}

/// The run time's `mark` bits. `next` has a row for each state of a token, and then of a look-ahead.
fn marks(automata: &Automata, next: &[u32], holds_at_end: &[bool]) -> Vec<u8> {
    let Automata { minimal, choices, .. } = automata;
    let holds = minimal.state_count();
    let endings = |state: usize| {
        let label = if state < holds { minimal.accept(StateId::new(state)) } else { None };
        label.map_or(&[][..], |label| &choices[label as usize])
    };
    let accepts = |state| endings(state).iter().any(|ending| ending.guard == ALWAYS);
    let ways_on = |(state, row): (usize, &[u32])| {
        let is_decided = state == DEAD.index() || state == holds || accepts(state);
        let mut targets = if is_decided { Vec::new() } else { row.to_vec() };
        targets.dedup();
        targets.into_iter().map(|target| target as usize).collect()
    };
    let graph: Vec<_> = next.chunks(minimal.class_count).enumerate().map(ways_on).collect();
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
