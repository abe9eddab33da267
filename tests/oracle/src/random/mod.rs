//! Seeded random grammars and inputs.

mod input;
mod language;
mod tangle;

pub use input::Inputs;

use crate::syntax::{is_lazy, Parts};
use crate::{Callback, Grammar, Rng, Rule};

/// A kind of grammar. Each reaches other parts of the generator.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    /// Overlapping regular patterns over a few characters, with nothing that logos lacks.
    Plain,
    /// The same over bytes.
    PlainBytes,
    /// Adds lazy repeats, look-ahead, assertions, `except` and `also`.
    Tangle,
    /// The same over bytes.
    TangleBytes,
    /// A tangle with modes, nested text, closers and `#[eof]`.
    Modes,
    /// Names, keywords, numbers, strings and comments, with nothing that logos lacks.
    Language,
    /// The same over bytes.
    LanguageBytes,
    /// Adds lazy comments, look-ahead, nested comments and a mode for templates.
    RichLanguage,
    /// A tangle with keywords, for which the generator must find a rule to hash them under.
    Keywords,
    /// Around 255 rules and classes of characters, where numbers outgrow a byte.
    Crowd,
}

impl Family {
    pub const ALL: [Self; 10] = [
        Self::Plain,
        Self::PlainBytes,
        Self::Tangle,
        Self::TangleBytes,
        Self::Modes,
        Self::Language,
        Self::LanguageBytes,
        Self::RichLanguage,
        Self::Keywords,
        Self::Crowd,
    ];

    /// How many of its grammars take as long to test as `count` small ones.
    pub fn share(self, count: usize) -> usize {
        match self {
            Self::Language | Self::LanguageBytes | Self::RichLanguage => count.div_ceil(5),
            Self::Crowd => count.div_ceil(40),
            _ => count,
        }
    }

    /// The grammar of a seed. Its rules may tie, and then the compiler must refuse it.
    pub fn grammar(self, seed: u64) -> Grammar {
        let rng = &mut Rng::with_seed(seed * Self::ALL.len() as u64 + self as u64);
        let bytes = matches!(self, Self::PlainBytes | Self::TangleBytes | Self::LanguageBytes);
        let mut grammar = match self {
            Self::Plain | Self::PlainBytes => tangle::grammar(rng, bytes, false),
            Self::Tangle | Self::TangleBytes => tangle::grammar(rng, bytes, true),
            Self::Modes => tangle::with_modes(rng),
            Self::Language | Self::LanguageBytes => language::grammar(rng, bytes, false),
            Self::RichLanguage => language::grammar(rng, bytes, true),
            Self::Keywords => tangle::with_keywords(rng),
            Self::Crowd => language::crowd(rng),
        };
        grammar.bytes = bytes;
        // The oracle cannot tell how far such a rule could still match, so leave no room for errors.
        let mut parts = grammar.rules.iter().map(Parts::of);
        if parts.any(|parts| parts.look_ahead.is_some() && is_lazy(&parts.body)) {
            let modes = (0..grammar.mode_count()).collect();
            grammar.rules.push(Rule { modes, ..catch_all(bytes) });
        }
        grammar
    }

    /// The same, with a callback on about a third of the rules.
    pub fn grammar_with_callbacks(self, seed: u64) -> Grammar {
        let (mut grammar, rng) = (self.grammar(seed), &mut Rng::with_seed(seed));
        for rule in grammar.rules.iter_mut().filter(|rule| !rule.skip) {
            if one_in(rng, 3) {
                rule.callback =
                    Some(pick(rng, &[Callback::RejectOdd, Callback::SkipOdd, Callback::Bump]));
            }
        }
        grammar
    }

    /// The same without caseless skips, whose `ignore(case)` logos overlooks.
    pub fn grammar_for_logos(self, seed: u64) -> Grammar {
        let mut grammar = self.grammar(seed);
        grammar.rules.iter_mut().for_each(|rule| rule.ignore_case &= !rule.skip);
        grammar
    }
}

/// `count` seeds. The variable `SEED` picks other ones, and `SCALE` multiplies their number.
pub fn seeds(count: usize) -> std::ops::Range<u64> {
    let setting =
        |name, default| std::env::var(name).map_or(default, |text| text.parse().expect("a number"));
    let first = setting("SEED", 0) << 24;
    first..first + count as u64 * setting("SCALE", 1)
}

fn catch_all(bytes: bool) -> Rule {
    Rule { priority: Some(0), ..Rule::regex(if bytes { "(?s-u:.)" } else { "(?s:.)" }) }
}

fn one_in(rng: &mut Rng, count: u32) -> bool {
    rng.u32(..count) == 0
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.u32(..choices.len() as u32) as usize]
}
