//! How a trace writes what an automaton reads, and where it is.

use regex_lexgen_compiler::toolkit::{Automaton, Description};

pub struct Notation {
    description: Description,
    in_sets: bool,
}

impl Notation {
    /// With `in_sets`, even a lone state is written as a set.
    pub fn new(automaton: &Automaton, in_sets: bool) -> Self {
        Notation { description: automaton.describe(), in_sets }
    }

    /// The same notation for another automaton.
    pub fn of(&self, automaton: &Automaton) -> Self {
        Notation::new(automaton, self.in_sets)
    }

    pub fn reads_characters(&self) -> bool {
        !self.description.bytes
    }

    pub fn states(&self, states: &[usize]) -> String {
        let names: Vec<&str> =
            states.iter().map(|&one| &*self.description.states[one].name).collect();
        match names[..] {
            [] => "none".to_owned(),
            [name] if !self.in_sets => name.to_owned(),
            _ => format!("{{{}}}", names.join(", ")),
        }
    }

    pub fn heading(&self) -> &'static str {
        if self.in_sets {
            "states"
        } else {
            "state"
        }
    }
}

/// What an automaton reads from `at` on: each character or byte, and the offset after it.
pub fn symbols(
    text: &[u8],
    mut at: usize,
    utf8: bool,
) -> impl Iterator<Item = (char, usize)> + Clone + '_ {
    std::iter::from_fn(move || {
        let window = &text[at..text.len().min(at + 4)];
        let symbol = match utf8 {
            true => window.utf8_chunks().next()?.valid().chars().next()?,
            false => char::from(*window.first()?),
        };
        at += if utf8 { symbol.len_utf8() } else { 1 };
        Some((symbol, at))
    })
}
