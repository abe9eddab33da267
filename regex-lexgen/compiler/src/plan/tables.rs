//! The minimal automaton as flat arrays. The run time's `Tables` describes each of them.

use super::wide_trie::{class_of_lead, wide_trie};
use crate::analysis::Automata;
use crate::automata::guards::{Guard, ALWAYS};
use crate::automata::interner::Interner;
use crate::automata::{Alphabet, StateId, DEAD};
use crate::grammar::{Grammar, Role, Rule};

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
    pub holds_at_end: Vec<u8>,
    pub accepts: Numbers,
    pub choices: Numbers,
    pub roles: Vec<u8>,
    /// The rules for newline, and for indent and dedent.
    pub layout: Option<(u32, Option<(u32, u32)>)>,
    pub eof: Option<u32>,
}

impl FlatTables {
    pub(super) fn new(grammar: &Grammar, automata: &Automata) -> Self {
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
            holds_at_end.push(dfa.accept(state).is_some().into());
            next.extend(
                dfa.row(state).iter().map(|&target| number(&mut look_aheads, guard, target)),
            );
        }

        let list_of = |state| minimal.accept(state).map_or(0, |label| list_starts[label as usize]);
        let rule_with = |role| grammar.rule_with(role).map(|rule| rule as u32);
        FlatTables {
            class_count: alphabet.class_count(),
            byte_classes: byte_classes(alphabet),
            wide_trie: wide_trie(alphabet),
            starts: minimal.starts.iter().map(|start| start.0).collect(),
            next: Numbers::new(&next),
            holds,
            holds_at_end,
            accepts: Numbers::new(&minimal.states().map(list_of).collect::<Vec<_>>()),
            choices: Numbers::new(&choices),
            roles: grammar.rules.iter().map(role_bits).collect(),
            layout: rule_with(Role::Newline)
                .map(|newline| (newline, rule_with(Role::Indent).zip(rule_with(Role::Dedent)))),
            eof: rule_with(Role::Eof),
        }
    }
}

fn byte_classes(alphabet: &Alphabet) -> [u8; 256] {
    std::array::from_fn(|byte| match byte {
        0xC0.. if alphabet.utf8 => class_of_lead(alphabet, byte as u32).unwrap_or(0xFF),
        // Only the block engine reads these, and only if they fit.
        0x80.. if alphabet.utf8 => alphabet.class_count(),
        _ => alphabet.class_of(byte as u32),
    } as u8)
}

/// In the order of the run time's `role` constants.
fn role_bits(rule: &Rule) -> u8 {
    let bits = [
        rule.is_silent(),
        rule.role == Role::Skip,
        rule.has_effect(),
        rule.role == Role::Newline,
        rule.role == Role::OpeningBracket,
        rule.role == Role::ClosingBracket,
    ];
    bits.iter().rev().fold(0, |byte, &bit| byte << 1 | u8::from(bit))
}
