//! Lexing with a grammar that has not been compiled: its plan's tables go straight to the run time.

use std::ops::Range;
use std::vec::Vec;

use regex_lexgen_compiler::grammar::{Extent, Grammar, Role};
use regex_lexgen_compiler::plan::{self, Blocks, KeywordTable, Plan, Subject};

use super::lend::Lend;
use crate::diagnostic::Cause;
use crate::engine::block::{BlockEngine, Folded};
use crate::engine::careful::BackReferences;
use crate::engine::context::memory::Opener;
use crate::engine::context::{Before, ContextChange};
pub use crate::engine::context::{MAX_DEPTH, TAB_STOP};
use crate::engine::cursor::{Cursor, Place};
use crate::engine::direct::keywords::{Keyword, Keywords};
use crate::engine::tables::{LayoutRules, Tables};
use crate::engine::{Machine, END, ERROR};
use crate::fault::ErrorToken;

/// A match of a rule, or an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// An index into the grammar's rules, or `None` for an error.
    pub rule: Option<usize>,
    /// If the token is unfinished, the rule whose option `unfinished` has given it.
    pub broke_off: Option<usize>,
    /// Why it is an error, if it is one.
    pub cause: Option<Cause<Subject>>,
    pub span: Range<usize>,
    /// The mode before the lexer looked for it.
    pub mode: usize,
    /// The index among the automaton's start states of that mode, the last token given, and the
    /// character before the span.
    pub context: usize,
    /// Where the text starts: at 0, or after a byte order mark that has been skipped.
    pub origin: usize,
    /// Whether the block engine has found it.
    pub is_queued: bool,
}

/// Calls `each` with every token of `source`, until it gives `false`. No callback runs: each counts
/// as if it accepted its match.
///
/// For a grammar of `str`, the source must be UTF-8. It gives the number of steps, in a debug build.
pub fn interpret(
    grammar: &Grammar,
    plan: &Plan,
    source: &[u8],
    mut each: impl FnMut(Lexeme) -> bool,
) -> usize {
    let is_skip = |rule: usize| grammar.rules[rule].role == Role::Skip;
    interpret_from(grammar, plan, 0, source, |lexeme| {
        lexeme.rule.is_some_and(is_skip) || each(lexeme)
    })
}

/// Like [`interpret`], from any mode. It also gives the matches of the skips that have a callback.
pub fn interpret_from(
    grammar: &Grammar,
    plan: &Plan,
    mode: usize,
    source: &[u8],
    mut each: impl FnMut(Lexeme) -> bool,
) -> usize {
    with_machine(grammar, plan, |machine| {
        let mut cursor = Cursor::new(Place::new(0..0), false);
        let mut engine = BlockEngine::after(0);
        cursor.place.with_stack(&machine.tables, |place| place.set_mode(mode as u16));
        loop {
            let context = cursor.place.context;
            let plain = engine.pop_plain(machine, &mut cursor.place);
            let queued = plain.or_else(|| engine.advance(machine, source, &mut cursor, None));
            let direct = || {
                core::iter::repeat_with(|| cursor.advance(machine, source, None)).flatten().next()
            };
            let rule = match queued.or_else(direct).unwrap_or(END) {
                END => break,
                ERROR => None,
                rule => Some(rule as usize),
            };
            let is_error = rule.is_none_or(|rule| grammar.rules[rule].gives_error());
            let cause = is_error.then(|| cause(plan, machine, source, &mut cursor.place, rule));
            let broke_off = rule.and_then(|rule| grammar.rules[rule].broke_off());
            let rule = rule.filter(|_| !is_error);
            let (span, before) = (cursor.span(), Before { context, ..cursor.place.before() });
            let entry = machine.tables.entry(before, source, span.start);
            let (mode, origin) = (context.mode().into(), before.origin.into());
            if !each(Lexeme {
                rule,
                broke_off,
                cause,
                span,
                mode,
                context: entry,
                origin,
                is_queued: queued.is_some(),
            }) {
                break;
            }
        }
        cursor.matcher.steps as usize
    })
}

/// Why the token at `place` is an error.
fn cause(
    Plan { subjects, .. }: &Plan,
    Interpreter { tables, .. }: &Interpreter,
    bytes: &[u8],
    place: &mut Place,
    rule: Option<usize>,
) -> Cause<Subject> {
    place.give_error(rule.map_or(ERROR, |rule| rule as u32), true);
    let error_token =
        ErrorToken { tables, bytes, origin: place.origin, span: place.start..place.end };
    let of_rule = |rule: u32| subjects.of_rules[rule as usize];
    let of_state = |state: u32| subjects.of_state(state as usize);
    place.why().map_or(Cause::Unknown, |why| error_token.cause(why, of_rule, of_state))
}

struct Interpreter<'a> {
    tables: Tables<'a>,
    folded: Option<Folded<'a>>,
}

impl Machine for Interpreter<'_> {
    fn tables(&self) -> &Tables<'_> {
        &self.tables
    }

    fn folded(&self) -> Option<&Folded<'_>> {
        self.folded.as_ref()
    }
}

/// Lends the plan in the form that generated code has.
fn with_machine<R>(grammar: &Grammar, plan: &Plan, work: impl FnOnce(&Interpreter) -> R) -> R {
    let context = &plan.context;
    let closer = |index: usize| {
        let extent = super::closers::extent(&grammar.rules[index], &plan.parts[index]);
        (index as u32, extent, grammar.unfinished_of(index).map_or(ERROR, |rule| rule as u32))
    };
    let has_closer = |&index: &usize| grammar.rules[index].extent != Extent::Match;
    let closers: Vec<_> = (0..grammar.rules.len()).filter(has_closer).map(closer).collect();
    let eof: Vec<&[_]> = context.eof.iter().map(Vec::as_slice).collect();
    let rule_changes = context_changes(&context.context_changes);
    let implied_stacks: Vec<_> = context.implied_stacks.iter().map(Lend::lend).collect();
    let layout = context.layout.as_ref().map(|layout| LayoutRules {
        newline: layout.newline,
        blocks: layout.blocks,
        strict_tabs: grammar.strict_tabs,
        spare_breaks: &layout.spare_breaks,
    });
    let fallback_stops: Vec<_> = plan.fallback_stops.iter().map(Lend::lend).collect();
    let referring: Vec<_> = plan.back_references.iter().map(Lend::lend).collect();
    let openers: Vec<Opener> =
        plan.openers.iter().map(|(rule, name, group)| (*rule as u32, *name, group as _)).collect();
    macro_rules! lend_fields {
        ($($part:ident { $($field:ident),* })*) => {
            Tables {
                $($($field: plan.$part.$field.lend(),)*)*
                utf8: grammar.utf8,
                skips_bom: grammar.skips_bom,
                always_skips_bom: grammar.always_skips_bom(),
                roles: &context.roles_without_callbacks,
                context_changes: &rule_changes,
                implied_stacks: &implied_stacks,
                closers: &closers,
                fallback_stops: &fallback_stops,
                back_references: referring.first().map(|_| BackReferences(&referring, &openers)),
                layout,
                eof: &eof,
            }
        };
    }
    let tables = regex_lexgen_compiler::with_plain_tables!(lend_fields);
    let Ok(blocks) = &plan.blocks else { return work(&Interpreter { tables, folded: None }) };

    let hashed = plan.keywords.iter().filter(|_| blocks.keyword_codes.is_some());
    let slots: Vec<Vec<Keyword>> = hashed.map(|table| slots(table, blocks)).collect();
    let keywords =
        plan.keywords.iter().zip(&slots).map(|(KeywordTable { host, hash, .. }, slots)| Keywords {
            host: *host as u32,
            seed: hash.seed,
            hash: plan::keyword_hash,
            folded_bits: hash.folded_bits,
            shifts: &hash.shifts,
            slots,
        });
    let mut cells = blocks.cells.clone();
    cells.resize(blocks.padded_len, 0);
    let folded = Folded {
        byte_columns: &blocks.byte_columns,
        class_columns: &blocks.class_columns,
        width: blocks.width,
        rows: blocks.rows,
        cells: &cells,
        row_shift: blocks.row_shift,
        starts: &blocks.starts,
        rules: &blocks
            .rules
            .iter()
            .map(|rule| rule.map_or(ERROR, |rule| rule as u32))
            .collect::<Vec<_>>(),
        context_changes: &context_changes(&blocks.context_changes),
        kept: blocks.kept(),
        first_plain: blocks.first_plain as u32,
        first_token: blocks.first_token as u32,
        keywords: &keywords.collect::<Vec<_>>(),
    };
    work(&Interpreter { tables, folded: Some(folded) })
}

fn context_changes(context_changes: &[plan::ContextChange]) -> Vec<ContextChange> {
    context_changes.iter().map(|change| ContextChange(change.0, change.1)).collect()
}

fn slots(table: &KeywordTable, blocks: &Blocks) -> Vec<Keyword> {
    let slot = |keyword: &Option<plan::Keyword>| match keyword {
        Some(one) => {
            Keyword::new(&one.text, one.caseless, one.rule as u32, blocks.code_of_keyword(one.rule))
        }
        None => Keyword::NONE,
    };
    table.hash.slots.iter().map(slot).collect()
}
