//! What each rule does beside giving its token, as numbers. The run time's `Tables` describes them.

use super::stacks::Finite;
use crate::analysis::Contexts;
use crate::grammar::{Extent, Grammar, ModeChange, Role, Rule};

const MODE_BITS: u32 = 0xFFFF;
const LAST_BITS: u32 = !MODE_BITS;

/// The bits of a context that a token keeps, and those that it then sets.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ContextChange(pub u32, pub u32);

impl ContextChange {
    /// For a token that says nothing of the context.
    pub const UNKNOWN: ContextChange = ContextChange(u32::MAX, 0);

    /// `None` leaves that part as it is.
    pub fn new(contexts: &Contexts, mode: Option<usize>, last: Option<usize>) -> Self {
        let keep =
            |part: Option<usize>, count, bits| if part.is_none() && count > 1 { bits } else { 0 };
        let kept = keep(mode, contexts.modes, MODE_BITS) | keep(last, contexts.lasts, LAST_BITS);
        ContextChange(kept, (last.unwrap_or(0) << 16 | mode.unwrap_or(0)) as u32)
    }

    /// The mode that it leads to, unless it keeps the mode.
    pub fn mode(self) -> Option<usize> {
        (self.0 & MODE_BITS == 0).then_some((self.1 & MODE_BITS) as usize)
    }

    /// For a token of `rule`, or for an error.
    pub fn of(contexts: &Contexts, rule: Option<&Rule>) -> Self {
        let mode = match rule.map(|rule| rule.mode_change) {
            Some(ModeChange::Push(mode) | ModeChange::Goto(mode)) => Some(mode),
            _ => None,
        };
        ContextChange::new(contexts, mode, last_after(contexts, rule))
    }
}

/// The class of the last token after a match of `rule` or an error, unless that stays as it is.
pub fn last_after(contexts: &Contexts, rule: Option<&Rule>) -> Option<usize> {
    let Some(rule) = rule.filter(|rule| !rule.gives_error()) else {
        return Some(contexts.last_of_error);
    };
    let variant = rule.variant.filter(|_| !rule.trivia && rule.role != Role::Skip);
    variant.map(|variant| contexts.last_of_variant[variant])
}

/// Whether a match needs no more than its change of context.
pub fn is_plain(rule: &Rule) -> bool {
    rule.extent == Extent::Match
        && !rule.is_fallback
        && !matches!(rule.mode_change, ModeChange::Push(_) | ModeChange::Pop)
        && rule.role != Role::Newline
        && (rule.role != Role::Skip || rule.has_callback || rule.is_silent())
}

/// Whether layout must wait for the rule's callback to see what the match gives.
pub fn asks_callback(rule: &Rule) -> bool {
    let is_token = matches!(rule.role, Role::Token | Role::OpeningBracket | Role::ClosingBracket);
    is_token && rule.has_callback && !rule.trivia
}

pub struct ContextTables {
    pub modes: usize,
    pub lasts: usize,
    pub behind_of_class: Vec<u16>,
    pub last_of_variant: Vec<usize>,
    pub last_of_error: u16,
    pub roles: Vec<u16>,
    /// For a lexer in which every callback counts as if it accepted its match.
    pub roles_without_callbacks: Vec<u16>,
    pub context_changes: Vec<ContextChange>,
    pub implied_stacks: Vec<Vec<u16>>,
    pub is_simple: bool,
    pub keeps_last_but_one: bool,
    pub layout: Option<LayoutRules>,
    pub eof: Vec<Vec<(u32, u8)>>,
}

pub struct LayoutRules {
    pub newline: u32,
    pub blocks: Option<(u32, u32)>,
    pub spare_breaks: Vec<Option<u32>>,
}

impl ContextTables {
    pub(super) fn new(written: &Grammar, finite: Option<&Finite>, contexts: &Contexts) -> Self {
        let grammar = finite.map_or(written, |finite| &finite.grammar);
        let Contexts { modes, lasts, .. } = *contexts;
        let each_context = || (0..modes * lasts).map(|index| contexts.parts(index));
        let rule_with = |role| grammar.rule_with(role).map(|rule| rule as u32);

        let layout = rule_with(Role::Newline).map(|newline| {
            let spare =
                |(mode, last, _)| contexts.break_rule(grammar, mode, last).map(|rule| rule as u32);
            let mut spare_breaks: Vec<_> = each_context().map(spare).collect();
            while spare_breaks.pop_if(|rule| rule.is_none()).is_some() {}
            LayoutRules {
                newline,
                blocks: rule_with(Role::Indent).zip(rule_with(Role::Dedent)),
                spare_breaks,
            }
        });

        let is_eof = |rule: &&Rule| rule.role == Role::Eof;
        let with_bit =
            |rule: usize| (rule as u32, 1 << grammar.rules[..rule].iter().filter(is_eof).count());
        let eofs = |(mode, last, _)| {
            contexts.eof_rules(grammar, mode, last).into_iter().map(with_bit).collect()
        };
        let eof =
            rule_with(Role::Eof).map_or_else(Vec::new, |_| each_context().map(eofs).collect());

        let has_one_context = modes * lasts == 1;
        let rules = grammar.rules.iter().filter(|_| !has_one_context);
        let behinds = contexts.behind_of_class.iter().filter(|_| contexts.behinds > 1);
        let roles = |waits: bool| {
            let rules = written.rules.iter().zip(&grammar.rules);
            rules
                .map(|(rule, planned)| role_bits(rule, planned, waits && asks_callback(rule)))
                .collect()
        };
        ContextTables {
            modes,
            lasts,
            behind_of_class: behinds.map(|&behind| behind as u16).collect(),
            last_of_variant: contexts.last_of_variant.clone(),
            last_of_error: contexts.last_of_error as u16,
            roles: roles(layout.is_some()),
            roles_without_callbacks: roles(false),
            implied_stacks: finite.map_or_else(Vec::new, |finite| finite.stacks.clone()),
            context_changes: rules.map(|rule| ContextChange::of(contexts, Some(rule))).collect(),
            is_simple: has_one_context && eof.is_empty() && grammar.rules.iter().all(is_plain),
            keeps_last_but_one: lasts > 1 && grammar.rules.iter().any(|rule| rule.has_callback),
            layout,
            eof,
        }
    }
}

/// In the order of the run time's `role` constants.
fn role_bits(rule: &Rule, planned: &Rule, is_undecided: bool) -> u16 {
    let is_skip = rule.role == Role::Skip;
    let bits = [
        rule.is_silent(),
        !is_plain(planned),
        is_skip && !rule.has_callback,
        is_skip || rule.trivia,
        !is_skip && rule.trivia,
        rule.extent != Extent::Match,
        matches!(rule.mode_change, ModeChange::Push(_)),
        rule.mode_change == ModeChange::Pop,
        rule.role == Role::Newline,
        rule.role == Role::OpeningBracket && !is_undecided,
        rule.role == Role::ClosingBracket && !is_undecided,
        is_undecided,
        rule.gives_error(),
        rule.is_fallback,
    ];
    bits.iter().rev().fold(0, |word, &bit| word << 1 | u16::from(bit))
}
