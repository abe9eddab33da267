//! Every decision about speed, as data that an emitter only prints.
//!
//! A lexer always has the [`FlatTables`]: the table backend runs them, and so does the run time's
//! careful engine. The match backend adds a [`MatchLoop`]. By default the run time's block engine is
//! switched on too.

mod cycles;
mod groups;
mod keywords;
mod match_loop;
mod nesting;
mod perfect_hash;
mod tables;
mod wide_trie;

pub use groups::GroupTables;
pub use keywords::{Keyword, KeywordTable};
pub use match_loop::{Block, ByteRange, Exit, Goto, MatchLoop, Run, Wide};
pub use tables::{FlatTables, Numbers};

use crate::analysis::Automata;
use crate::grammar::{Backend, Grammar};

/// Past this many states, generated code takes long to compile and falls out of the cache.
const MOST_STATES_AS_CODE: usize = 1000;
/// The block engine's offsets into its table have 16 bits, and its codes are bytes.
const MOST_FOLDED_CELLS: usize = 1 << 16;
const MOST_FOLDED_RULES: usize = 280;
/// Up to this many rules with a field or callback are copied into each call of `next`, where the
/// parser's branch on the token merges with theirs. Each adds about 100 bytes there.
pub const MOST_INLINED_ACTIONS: usize = 16;

pub struct Plan {
    pub tables: FlatTables,
    pub match_loop: Option<MatchLoop>,
    pub uses_blocks: bool,
    /// For each rule, what finds the groups of its named fields.
    pub parts: Vec<GroupTables>,
}

pub fn plan(grammar: &Grammar, automata: &Automata) -> Plan {
    let tables = FlatTables::new(grammar, automata);
    let match_loop =
        (grammar.backend != Some(Backend::Table)).then(|| keywords::extract(grammar, automata));
    let match_loop = match_loop
        .filter(|direct| {
            grammar.backend.is_some() || direct.dfa.state_count() <= MOST_STATES_AS_CODE
        })
        .map(|direct| MatchLoop::new(grammar, &automata.alphabet, direct));

    let columns = tables.class_count + usize::from(grammar.utf8);
    let cells = columns * automata.minimal.state_count();
    let uses_blocks = grammar.backend.is_none()
        && columns <= 255 + usize::from(!grammar.utf8)
        && cells <= MOST_FOLDED_CELLS
        && grammar.rules.len() <= MOST_FOLDED_RULES;
    let parts = automata.parts.iter().map(GroupTables::new).collect();
    Plan { tables, match_loop, uses_blocks, parts }
}
