//! Lexing with a grammar that has not been compiled: its plan's tables go straight to the run time.

use std::ops::Range;
use std::vec::Vec;

use regex_lexgen_compiler::grammar::{self, Grammar, Role, Rule};
use regex_lexgen_compiler::plan::{self, FlatTables};

use crate::engine::cursor::Cursor;
use crate::engine::tables::{Effect, LayoutRules, ModeChange, Numbers, Tables};
use crate::engine::{Machine, END, ERROR};

/// A match of a rule, or an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// An index into the grammar's rules, or `None` for an error.
    pub rule: Option<usize>,
    pub span: Range<usize>,
    /// The mode before the lexer looked for it.
    pub mode: usize,
}

/// Calls `each` with every token of `source`, until it gives `false`. No callback runs: each counts
/// as if it accepted its match. Gives the steps taken, which only debug builds count.
///
/// For a grammar of `str`, the source must be UTF-8.
pub fn interpret(
    grammar: &Grammar,
    flat: &FlatTables,
    source: &[u8],
    mut each: impl FnMut(Lexeme) -> bool,
) -> usize {
    let rules = (0..).zip(&grammar.rules);
    let effects: Vec<Effect> = rules.filter(|(_, rule)| rule.has_effect()).map(effect).collect();
    let machine = Interpreter(Tables {
        utf8: grammar.utf8,
        skips_bom: grammar.skips_bom,
        class_count: flat.class_count,
        byte_classes: &flat.byte_classes,
        wide_trie: flat.wide_trie.as_ref().map(|trie| trie.each_ref().map(numbers)),
        starts: &flat.starts,
        next: numbers(&flat.next),
        holds: flat.holds,
        marks: &flat.marks,
        fingerprint: flat.fingerprint,
        accepts: numbers(&flat.accepts),
        choices: numbers(&flat.choices),
        roles: &flat.roles,
        effects: &effects,
        layout: flat.layout.map(|(newline, blocks)| LayoutRules { newline, blocks }),
        eof: flat.eof,
    });
    let mut cursor = Cursor::new(0..0, false);
    loop {
        let mode = cursor.place().modes.current.into();
        let rule = match cursor.advance(&machine, &source) {
            END => break,
            ERROR => None,
            rule if grammar.rules[rule as usize].role == Role::Skip => continue,
            rule => Some(rule as usize),
        };
        if !each(Lexeme { rule, span: cursor.span(), mode }) {
            break;
        }
    }
    cursor.steps()
}

struct Interpreter<'a>(Tables<'a>);

impl Machine for Interpreter<'_> {
    fn tables(&self) -> &Tables<'_> {
        &self.0
    }
}

fn numbers(numbers: &plan::Numbers) -> Numbers<'_> {
    Numbers { width: numbers.width, bytes: &numbers.bytes }
}

fn effect((index, rule): (u32, &Rule)) -> Effect<'_> {
    let extent = super::closers::extent(rule);
    let mode = match rule.mode_change {
        grammar::ModeChange::Stay => ModeChange::Stay,
        grammar::ModeChange::Push(mode) => ModeChange::Push(mode as u16),
        grammar::ModeChange::Pop => ModeChange::Pop,
        grammar::ModeChange::Goto(mode) => ModeChange::Goto(mode as u16),
    };
    Effect { rule: index, extent, mode, dropped: rule.role == Role::Skip && !rule.has_callback }
}
