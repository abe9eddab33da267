//! What came before a token, as one of finitely many *contexts*. Each has a start state.
//!
//! A context is a mode, a class of the last token given, and a class of the character before. Two
//! variants, or two characters, share a class unless some rule tells them apart.

use std::cmp::Reverse;

use super::pieces::Piece;
use super::Fault;
use crate::automata::Alphabet;
use crate::collections::{sort_by_key, Interner};
use crate::grammar::{After, Grammar, Role, Rule};

/// Each costs an entry in the generated tables.
const MOST_CONTEXTS: usize = 1 << 16;

#[derive(Clone, Debug)]
pub struct Contexts {
    pub modes: usize,
    /// The number of classes of the last token. Class 0 also stands for no token.
    pub lasts: usize,
    /// The number of classes of the character before.
    pub behinds: usize,
    pub last_of_variant: Vec<usize>,
    /// For each class of the alphabet.
    pub behind_of_class: Vec<usize>,
    pub behind_at_start: usize,
    /// The trivia rules for the line breaks that layout drops, with their modes.
    breaks: Vec<(usize, Vec<usize>)>,
}

impl Contexts {
    pub(super) fn new(
        grammar: &Grammar,
        alphabet: &Alphabet,
        pieces: &[Piece],
    ) -> Result<Self, Fault> {
        let picky: Vec<&Rule> =
            grammar.rules.iter().filter(|rule| rule.after != After::Anything).collect();
        let mut lasts = Interner::<Vec<bool>>::default();
        let mut last_of = |variant| {
            lasts.intern(&picky.iter().map(|rule| rule.after.allows(variant)).collect::<Vec<_>>())
        };
        last_of(None);
        let variants = 0..grammar.variants.len();
        let last_of_variant = variants.map(|variant| last_of(Some(variant)) as usize).collect();

        let looking: Vec<&Piece> = pieces.iter().filter(|piece| piece.looks_behind()).collect();
        let mut behinds = Interner::<Vec<_>>::default();
        let mut behind_of = |class| {
            let starts: Vec<_> = looking.iter().map(|piece| piece.start_after(class)).collect();
            behinds.intern(&starts) as usize
        };
        let behind_at_start = behind_of(None);
        let behind_of_class =
            (0..alphabet.class_count()).map(|class| behind_of(Some(class))).collect();

        let breaks = pieces.iter().filter(|piece| piece.takes_breaks);
        let contexts = Contexts {
            modes: grammar.modes.len(),
            lasts: lasts.values.len(),
            behinds: behinds.values.len(),
            last_of_variant,
            behind_of_class,
            behind_at_start,
            breaks: breaks.map(|piece| (piece.rule, piece.modes.clone())).collect(),
        };
        match contexts.count() {
            ..=MOST_CONTEXTS => Ok(contexts),
            _ => Err(contexts.too_many(grammar)),
        }
    }

    pub fn count(&self) -> usize {
        self.modes.saturating_mul(self.lasts).saturating_mul(self.behinds)
    }

    /// The place of a context among an automaton's start states.
    pub fn index(&self, mode: usize, last: usize, behind: usize) -> usize {
        (behind * self.lasts + last) * self.modes + mode
    }

    /// The mode, last and behind of an [`index`](Self::index).
    pub fn parts(&self, index: usize) -> (usize, usize, usize) {
        (index % self.modes, index / self.modes % self.lasts, index / self.modes / self.lasts)
    }

    /// One variant of a class of the last token, or for class 0 none.
    pub fn variant_in(&self, last: usize) -> Option<usize> {
        self.last_of_variant.iter().position(|&class| class == last).filter(|_| last != 0)
    }

    /// One class of the alphabet in a class of the character before, if it has any.
    pub fn class_in(&self, behind: usize) -> Option<usize> {
        self.behind_of_class.iter().position(|&class| class == behind)
    }

    /// Whether the rule's `mode`, `after` and `not_after` let it apply.
    pub fn admits(&self, rule: &Rule, mode: usize, last: usize) -> bool {
        rule.modes.contains(&mode) && rule.after.allows(self.variant_in(last))
    }

    /// The `#[eof]` rules that apply: those with more conditions first, else in the enum's order.
    pub fn eof_rules(&self, grammar: &Grammar, mode: usize, last: usize) -> Vec<usize> {
        let applies = |&index: &usize| {
            let rule = &grammar.rules[index];
            rule.role == Role::Eof && self.admits(rule, mode, last)
        };
        let mut rules: Vec<usize> = (0..grammar.rules.len()).filter(applies).collect();
        sort_by_key(&mut rules, |&index| {
            let rule = &grammar.rules[index];
            (rule.after == After::Anything, rule.modes.len() == self.modes)
        });
        rules
    }

    /// The trivia rule for a line break that layout drops.
    pub fn break_rule(&self, grammar: &Grammar, mode: usize, last: usize) -> Option<usize> {
        self.break_rules(grammar, mode, last).first().copied()
    }

    /// All trivia rules that could take such a line break, best first.
    pub(super) fn break_rules(&self, grammar: &Grammar, mode: usize, last: usize) -> Vec<usize> {
        let here = self.breaks.iter().filter(|(_, modes)| modes.contains(&mode));
        let mut rules: Vec<usize> = here.map(|&(rule, _)| rule).collect();
        rules.retain(|&rule| self.admits(&grammar.rules[rule], mode, last));
        sort_by_key(&mut rules, |&rule| Reverse(grammar.rules[rule].rank_in(mode)));
        rules
    }

    /// A context in words, such as "in the mode `Tag`, after `Name`". It is empty if there is only
    /// one, and leaves out what is not known to matter.
    pub fn describe(&self, grammar: &Grammar, alphabet: &Alphabet, index: usize) -> String {
        let (mode, last, behind) = self.parts(index);
        let mut parts = Vec::new();
        if self.modes > 1 {
            parts.push(format!("in the mode `{}`", grammar.modes[mode]));
        }
        parts.extend(
            self.variant_in(last).map(|last| format!("after `{}`", grammar.variants[last])),
        );
        if self.behinds > 1 {
            parts.push(match self.class_in(behind) {
                Some(class) if last != 0 || behind != self.behind_at_start => {
                    format!("where the character before is {}", alphabet.quote(&[class]))
                }
                _ => "at the start of the text".to_owned(),
            });
        }
        parts.join(", ")
    }

    fn too_many(&self, grammar: &Grammar) -> Fault {
        let Contexts { modes, lasts, behinds, .. } = self;
        let message = format!(
            "the rules tell apart {modes} modes, {lasts} classes of the last token and {behinds} of \
             the character before, which is more than the limit of {MOST_CONTEXTS} contexts\n\
             help: let more rules share the same `after` lists and look-behinds"
        );
        Fault::error(grammar.rules.iter().rposition(Rule::looks_back).unwrap_or(0), message)
    }
}
