//! The lexer's configuration between two tokens of a trace: its offset, its modes, and what came before.

use regex_lexgen_compiler::analysis::Automata;
use regex_lexgen_compiler::grammar::{Last, ModeChange, Rule};

#[derive(Default)]
pub struct Configuration {
    /// The end of the last match.
    pub at: usize,
    /// The character or byte before that, unless the text starts there.
    pub behind: Option<char>,
    pub mode: usize,
    pub suspended: Vec<usize>,
    /// What `after` sees.
    pub last: Last,
}

impl Configuration {
    /// The index of its start state.
    pub fn context(&self, Automata { contexts, alphabet, .. }: &Automata) -> usize {
        let last = contexts.class_of_last(self.last);
        let class = self.behind.map(|symbol| alphabet.class_of(symbol.into()));
        let behind = class.map_or(contexts.behind_at_start, |one| contexts.behind_of_class[one]);
        contexts.index(self.mode, last, behind)
    }

    pub fn change_mode(&mut self, rule: &Rule) {
        match rule.mode_change {
            ModeChange::Stay => {}
            ModeChange::Push(mode) => self.suspended.push(std::mem::replace(&mut self.mode, mode)),
            ModeChange::Goto(mode) => self.mode = mode,
            ModeChange::Pop => self.mode = self.suspended.pop().unwrap_or(self.mode),
        }
    }
}
