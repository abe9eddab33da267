//! Numbering what a lane reports, so that it fits a byte.
//!
//! A code should name both the rule and the context after it, since the lexer can join a lane only
//! where it knows that. If there are too few codes, a rule has one for several contexts, or none.

use super::super::context::{is_plain, ContextChange};
use super::fold::Report;
use crate::analysis::Contexts;
use crate::collections::{sort_by_key, Interner, Map};
use crate::grammar::Grammar;

/// The run time's `code::UNSURE` and `code::FIRST_RULE`.
pub const UNSURE: usize = 3;
const FIRST_RULE: usize = 4;
pub const MOST_CODES: usize = 256 - FIRST_RULE;

/// A rule, or `None` for an error, and what it does to the context.
pub type Meaning = (Option<usize>, ContextChange);

pub struct Codes {
    /// For each code. Those that are not plain come first, then errors.
    pub meanings: Vec<Meaning>,
    pub first_plain: usize,
    pub first_token: usize,
    /// The code of each report.
    pub of_report: Vec<u8>,
    /// The rules that have none.
    pub left_out: Vec<usize>,
}

pub fn number(grammar: &Grammar, contexts: &Contexts, reports: &[Report]) -> Codes {
    let meanings = |report: &Report| match *report {
        Report::Token { rule, mode, last } => {
            let general = ContextChange::of(contexts, rule.map(|rule| &grammar.rules[rule]));
            Some([(rule, ContextChange::new(contexts, Some(mode), Some(last))), (rule, general)])
        }
        _ => None,
    };
    let meanings: Vec<[Meaning; 2]> = reports.iter().filter_map(meanings).collect();
    let group = |&(rule, _): &Meaning| match rule.map(|rule| &grammar.rules[rule]) {
        Some(rule) if !rule.gives_error() => 2 * u8::from(is_plain(rule)),
        _ => 1,
    };

    let mut wanted = Interner::<Meaning>::default();
    let general = meanings.iter().map(|both| both[1]).filter(|_| meanings.len() > MOST_CODES);
    let mut exact: Vec<Meaning> = meanings.iter().map(|both| both[0]).collect();
    // After a token that is not plain, the lexer asks at once whether the lane agrees.
    sort_by_key(&mut exact, group);
    general.chain(exact).for_each(|meaning| _ = wanted.intern(&meaning));
    let mut chosen = wanted.values;
    chosen.truncate(MOST_CODES);
    sort_by_key(&mut chosen, group);

    let codes: Map<Meaning, u8> = chosen.iter().copied().zip(FIRST_RULE as u8..=u8::MAX).collect();
    let mut left_out = Vec::new();
    let mut code = |both: &[Meaning; 2]| {
        let code = both.iter().find_map(|meaning| codes.get(meaning).copied());
        left_out.extend(both[0].0.filter(|_| code.is_none()));
        code.unwrap_or(UNSURE as u8)
    };
    let of_report = (0..FIRST_RULE as u8).chain(meanings.iter().map(&mut code)).collect();
    let first_of = |wanted| FIRST_RULE + chosen.partition_point(|meaning| group(meaning) < wanted);
    let (first_plain, first_token) = (first_of(1), first_of(2));
    let meanings = [vec![(None, ContextChange::UNKNOWN); FIRST_RULE], chosen].concat();
    Codes { meanings, first_plain, first_token, of_report, left_out }
}
