//! What came before a token, as one of finitely many *contexts*. Each has a start state.
//!
//! A context is a mode, a class of the last token given, and a class of the character before. Two
//! variants, or two characters, share a class unless some rule tells them apart.

use std::cmp::Reverse;

use super::pieces::Piece;
use super::Fault;
use crate::automata::Alphabet;
use crate::collections::{sort_by_key, Interner};
use crate::grammar::{After, Grammar, Last, Role, Rule};

/// Each costs an entry in the generated tables.
const MOST_CONTEXTS: usize = 1 << 16;

#[derive(Clone, Debug)]
pub struct Contexts {
    pub modes: usize,
    /// The number of classes of the last token. Class 0 holds where nothing has been given.
    pub lasts: usize,
    /// The number of classes of the character before.
    pub behinds: usize,
    pub last_of_variant: Vec<usize>,
    /// It is 0 too, unless a rule asks whether anything has been given.
    pub last_of_error: usize,
    /// For each class of the alphabet.
    pub behind_of_class: Vec<usize>,
    pub behind_at_start: usize,
    /// The trivia rules for the line breaks that layout drops, with their modes.
    breaks: Vec<(usize, Vec<usize>)>,
    /// The skips that join lines, in order.
    joiners: Vec<usize>,
}

impl Contexts {
    pub(super) fn new(
        grammar: &Grammar,
        alphabet: &Alphabet,
        pieces: &[Piece],
    ) -> Result<Self, Fault> {
        let conditional: Vec<&Rule> =
            grammar.rules.iter().filter(|rule| rule.after != After::Anything).collect();
        let mut lasts = Interner::<Vec<bool>>::default();
        let joining: Vec<&Piece> = pieces.iter().filter(|piece| piece.joiner.is_some()).collect();
        let mut last_of = |last| {
            let answers = conditional.iter().map(|rule| rule.after.allows(last));
            let answers = answers.chain(joining.iter().map(|piece| piece.follows(grammar, last)));
            lasts.intern(&answers.collect::<Vec<_>>()) as usize
        };
        last_of(Last::Nothing);
        let last_of_error = last_of(Last::Error);
        let last_of_variant = (0..grammar.variants.len()).map(Last::Variant).map(last_of).collect();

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
            last_of_error,
            joiners: joining.iter().map(|piece| piece.rule).collect(),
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

    pub fn class_of_last(&self, last: Last) -> usize {
        match last {
            Last::Nothing => 0,
            Last::Error => self.last_of_error,
            Last::Variant(variant) => self.last_of_variant[variant],
        }
    }

    /// One member of a class of the last token.
    pub fn last_in(&self, last: usize) -> Last {
        match self.last_of_variant.iter().position(|&class| class == last) {
            _ if last == 0 => Last::Nothing,
            Some(variant) => Last::Variant(variant),
            None => Last::Error,
        }
    }

    /// Whether the rule is a skip that joins lines under layout.
    pub fn joins_lines(&self, rule: usize) -> bool {
        self.joiners.binary_search(&rule).is_ok()
    }

    /// One class of the alphabet in a class of the character before, if it has any.
    pub fn class_in(&self, behind: usize) -> Option<usize> {
        self.behind_of_class.iter().position(|&class| class == behind)
    }

    /// Whether the rule's `mode`, `after` and `not_after` let it apply.
    pub fn admits(&self, rule: &Rule, mode: usize, last: usize) -> bool {
        rule.modes.contains(&mode) && rule.after.allows(self.last_in(last))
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
        parts.extend(match self.last_in(last) {
            Last::Nothing => (self.last_of_error != 0).then(|| "as the first token".to_owned()),
            Last::Error => Some("after an error".to_owned()),
            Last::Variant(variant) => Some(format!("after `{}`", grammar.variants[variant])),
        });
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
