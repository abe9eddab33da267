//! Every decision about speed, as data that an emitter only prints.
//!
//! A lexer always has the [`FlatTables`]: the table backend runs them, and so does the run time's
//! careful engine. The match backend adds a [`MatchLoop`]. By default there are also [`Blocks`], for
//! the run time's block engine.

mod blocks;
mod context;
mod entries;
mod fallback;
mod groups;
mod keywords;
mod match_loop;
mod nesting;
mod perfect_hash;
mod scanner;
mod schema;
mod stacks;
mod stops;
mod subjects;
mod tables;
mod wide_trie;

pub use crate::analysis::BackReference;
pub use crate::automata::cycles::on_cycles;
pub use blocks::Blocks;
pub use context::{asks_callback, ContextChange, ContextTables, LayoutRules};
pub use entries::Depends;
pub use groups::GroupTables;
pub use keywords::{Keyword, KeywordTable};
pub use match_loop::{Block, ByteRange, Exit, Goto, MatchLoop, SelfLoop, Wide};
pub use perfect_hash::{keyword_hash, KEYWORD_HASH};
pub use stops::Stops;
pub use subjects::{Subject, Subjects};
pub use tables::{FlatTables, Numbers};

use crate::analysis::Automata;
use crate::grammar::{Backend, Grammar, Rule};
use scanner::Scanner;

/// Past this many states, generated code takes long to compile and falls out of the cache.
const MOST_STATES_AS_CODE: usize = 1000;

pub struct Plan {
    pub tables: FlatTables,
    pub context: ContextTables,
    pub subjects: Subjects,
    pub match_loop: Option<MatchLoop>,
    /// For each rule, what finds the groups of its named fields.
    pub parts: Vec<GroupTables>,
    /// Where a fallback token might end.
    pub fallback_stops: Vec<Stops>,
    pub back_references: Vec<BackReference>,
    /// For each group that a push remembers: its rule, the number of its name, and what finds it.
    pub openers: Vec<(usize, u8, GroupTables)>,
    /// The error says what keeps the grammar off the block engine.
    pub blocks: Result<Blocks, String>,
    /// A sentence for each rule whose tokens the block engine leaves to the others.
    pub detours: Vec<String>,
    /// The keywords that the match loop, and perhaps the block engine, look up by hash.
    pub keywords: Vec<KeywordTable>,
}

impl Plan {
    /// If `lex` has the match backend's code inlined, whether each rule is a constant there. A keyword
    /// comes from its hash table.
    pub fn constant_rules(&self) -> Option<Vec<bool>> {
        self.match_loop.as_ref().filter(|_| self.context.is_simple)?;
        let mut is_constant = vec![true; self.context.roles.len()];
        for table in &self.keywords {
            table.rules().chain([table.host]).for_each(|rule| is_constant[rule] = false);
        }
        Some(is_constant)
    }
}

pub fn plan(grammar: &Grammar, automata: &Automata) -> Plan {
    let subjects = Subjects::new(grammar, automata);
    let finite = stacks::finite(grammar);
    let context = ContextTables::new(grammar, finite.as_ref(), &automata.contexts);
    let grammar = finite.as_ref().map_or(grammar, |finite| &finite.grammar);
    let is_tuned = grammar.backend != Some(Backend::Table);
    let reduced = is_tuned.then(|| keywords::extract(grammar, automata)).flatten();
    let states = reduced.as_ref().map_or(&automata.minimal, |it| &it.scanner.dfa).state_count();
    let is_code = is_tuned && (states <= MOST_STATES_AS_CODE || grammar.backend.is_some());
    let tables = FlatTables::new(automata, is_code);
    // The lanes do not know the context in which a name has started.
    let for_blocks =
        reduced.as_ref().filter(|it| it.tables.iter().all(|table| table.contexts.is_none()));
    let is_beyond = |rule: &&Rule| rule.is_fallback || rule.back_reference().is_some();
    let (blocks, detours) = match (grammar.backend, grammar.rules.iter().find(is_beyond)) {
        (None, Some(rule)) => Err(format!("no table can tell where {} ends", rule.title())),
        (None, None) => blocks::plan(grammar, automata, for_blocks, tables.wide_trie.is_some()),
        (Some(_), _) => Err("the option `backend` asks for that backend alone".to_owned()),
    }
    .map_or_else(|reason| (Err(reason), Vec::new()), |(blocks, detours)| (Ok(blocks), detours));

    let (scanner, keywords) = match reduced {
        Some(reduced) => (reduced.scanner, reduced.tables),
        None => (Scanner::whole(automata), Vec::new()),
    };
    let match_loop = is_code.then(|| {
        let spells_keywords = keywords.is_empty() && keywords::exist(grammar, automata);
        MatchLoop::new(grammar, automata, scanner, &keywords, spells_keywords)
    });
    let parts = automata.parts.iter().map(GroupTables::new).collect();
    let (fallback_stops, back_references) =
        (stops::fallback_stops(grammar, automata), automata.back_references.clone());
    let openers = automata.openers.iter();
    let openers = openers.map(|one| (one.rule, one.name, GroupTables::new(&one.group))).collect();
    Plan {
        tables,
        parts,
        fallback_stops,
        back_references,
        openers,
        context,
        subjects,
        match_loop,
        blocks,
        detours,
        keywords,
    }
}
