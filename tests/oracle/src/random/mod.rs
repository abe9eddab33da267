//! Seeded random grammars and inputs.

mod context;
mod fluent;
mod input;
mod language;
mod layout;
mod remembering;
mod spellings;
mod tangle;

pub use input::Inputs;
pub use spellings::Spellings;

use crate::offer::{joins_lines, matches_line_break};
use crate::syntax::{is_lazy, Parts};
use crate::{Callback, Grammar, Rng, Rule, Switch};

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
    /// Any tangle with conditions on what came before, trivia, `mode = *` and `inherits`.
    Context,
    /// A language with regex literals, inserted semicolons, directives, templates and tags.
    ContextLanguage,
    /// Any tangle with layout, brackets and trivia, and often with conditions.
    Layout,
    /// A language with the same.
    LayoutLanguage,
    /// A tangle with conditions or layout, fallbacks, and a mode that remembers its opener.
    Remembering,
}

impl Family {
    pub const ALL: [Self; 15] = [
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
        Self::Context,
        Self::ContextLanguage,
        Self::Layout,
        Self::LayoutLanguage,
        Self::Remembering,
    ];

    /// All of them, or those whose names start with the variable `FAMILY`.
    pub fn chosen() -> impl Iterator<Item = Self> {
        let start = std::env::var("FAMILY").unwrap_or_default();
        Self::ALL.into_iter().filter(move |family| format!("{family:?}").starts_with(&start))
    }

    fn is_within_logos(self) -> bool {
        use Family::*;
        matches!(self, Plain | PlainBytes | Language | LanguageBytes | Crowd)
    }

    pub fn has_context(self) -> bool {
        use Family::*;
        matches!(self, Context | ContextLanguage | Layout | LayoutLanguage | Remembering)
    }

    /// How many of its grammars take as long to test as `count` small ones.
    pub fn share(self, count: usize) -> usize {
        match self {
            Self::Language | Self::LanguageBytes | Self::RichLanguage => count.div_ceil(5),
            Self::ContextLanguage | Self::LayoutLanguage => count.div_ceil(3),
            Self::Crowd => count.div_ceil(40),
            _ => count,
        }
    }

    /// The grammar of a seed. Its rules may tie, and then the compiler must refuse it.
    pub fn grammar(self, seed: u64) -> Grammar {
        let rng = &mut Rng::with_seed(seed * 14 + self as u64);
        let bytes = matches!(self, Self::PlainBytes | Self::TangleBytes | Self::LanguageBytes);
        let mut grammar = match self {
            Self::Remembering => {
                let base = pick(rng, &[Self::Tangle, Self::Context, Self::Layout]);
                let mut grammar = base.grammar(seed);
                remembering::add(rng, &mut grammar);
                return grammar;
            }
            Self::Plain | Self::PlainBytes => tangle::grammar(rng, bytes, false),
            Self::Tangle | Self::TangleBytes => tangle::grammar(rng, bytes, true),
            Self::Modes => tangle::with_modes(rng, false),
            Self::Language | Self::LanguageBytes => language::grammar(rng, bytes, false),
            Self::RichLanguage => language::grammar(rng, bytes, true),
            Self::Keywords => tangle::with_keywords(rng),
            Self::Crowd => language::crowd(rng),
            Self::Context | Self::Layout => {
                let mut grammar = tangle::any(rng);
                context::add_trivia_and_shared_variants(rng, &mut grammar);
                context::share_rules(rng, &mut grammar);
                grammar
            }
            Self::LayoutLanguage if rng.bool() => language::grammar(rng, bytes, false),
            Self::ContextLanguage | Self::LayoutLanguage => language::with_idioms(rng),
        };
        grammar.bytes |= bytes;
        if matches!(self, Self::Layout | Self::LayoutLanguage) {
            layout::add(rng, &mut grammar);
        }
        match self {
            Self::Context => context::add_conditions(rng, &mut grammar, 3),
            Self::Layout if rng.bool() => context::add_conditions(rng, &mut grammar, 4),
            Self::ContextLanguage | Self::LayoutLanguage if rng.bool() => {
                context::add_conditions(rng, &mut grammar, 8);
            }
            _ => {}
        }
        if !self.is_within_logos() && seed % 2 == 1 {
            grammar.skip_bom = one_in(rng, 3);
            add_unfinished(rng, &mut grammar);
        }
        if !self.is_within_logos() && seed.is_multiple_of(3) {
            grammar.rules.iter_mut().for_each(fold_only_ascii);
        }
        // The oracle cannot tell how far such a rule could still match, so leave no room for errors.
        let mut parts = grammar.rules.iter().map(Parts::of);
        if parts.any(|parts| parts.look_ahead.is_some() && is_lazy(&parts.body)) {
            let modes = (0..grammar.mode_count()).collect();
            grammar.rules.push(Rule { modes, ..catch_all(grammar.bytes) });
        }
        grammar
    }

    /// The same, with a callback on about a third of the rules.
    pub fn grammar_with_callbacks(self, seed: u64) -> Grammar {
        let (mut grammar, rng) = (self.grammar(seed), &mut Rng::with_seed(seed));
        for index in 0..grammar.rules.len() {
            if grammar.rules[index].is_ordinary() && one_in(rng, 3) {
                grammar.rules[index].callback = callback(rng, &grammar, index);
            }
        }
        grammar
    }

    /// The same, with callbacks that read on with their lexer, a clone or a morph. For a morph, they
    /// name the enum `Character`, which must be in scope and give a token for each character.
    pub fn grammar_with_probes(self, seed: u64) -> Grammar {
        let (mut grammar, rng) = (self.grammar(seed), &mut Rng::with_seed(seed));
        let mut choices =
            vec![Callback::RejectBeforeSpace, Callback::RejectByMorph, Callback::TakeBySubLexer];
        // The manual does not say what a callback sees of layout, and a morph forgets all context.
        if grammar.newline().is_none() {
            choices.extend([true, false].map(|is_cloned| Callback::RejectByNextItem { is_cloned }));
            choices.push(Callback::TakeNextItem);
            let asks = |rule: &Rule| rule.after.is_some() || rule.pattern == crate::Pattern::Eof;
            if grammar.mode_count() == 1 && !grammar.rules.iter().any(asks) {
                choices.push(Callback::TakeByMorph);
            }
        }
        rng.shuffle(&mut choices);
        let rules = grammar
            .rules
            .iter_mut()
            .filter(|rule| rule.is_ordinary() && !rule.skip && !rule.trivia);
        for (rule, &callback) in rules.zip(choices.iter().chain(&choices)) {
            rule.callback = Some(callback);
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

fn fold_only_ascii(rule: &mut Rule) {
    let mut patterns =
        [Some(rule.as_regex()), rule.except.clone(), rule.also.clone()].into_iter().flatten();
    let is_ascii = |text: String| {
        text.is_ascii() && [r"\p", r"\u", r"\x", "(?i"].iter().all(|mark| !text.contains(mark))
    };
    rule.only_ascii = rule.ignore_case && patterns.all(is_ascii);
}

/// Gives about half of the rules the option `unfinished`.
fn add_unfinished(rng: &mut Rng, grammar: &mut Grammar) {
    let is_bracket = |one| grammar.brackets.iter().any(|pair| pair.0 == one || pair.1 == one);
    let is_plain = |&one: &usize| grammar.rules[one].is_ordinary() && !is_bracket(one);
    let variants: Vec<_> = grammar.variants().filter(is_plain).collect();
    let joiners: Vec<_> = grammar.rules.iter().map(|rule| joins_lines(grammar, rule)).collect();
    for (rule, is_joiner) in grammar.rules.iter_mut().zip(joiners) {
        let parts = Parts::of(rule);
        // The oracle cannot tell how far these could still match.
        let is_opaque = (parts.look_ahead.is_some() && is_lazy(&parts.body))
            || (rule.trivia && matches_line_break(rule))
            || is_joiner;
        if rule.is_ordinary() && !is_opaque && rng.bool() {
            rule.unfinished = Some(rng.choice(&variants).copied().filter(|_| rng.bool()));
        }
    }
}

fn callback(rng: &mut Rng, grammar: &Grammar, rule: usize) -> Option<Callback> {
    let mut choices = vec![Callback::Bump, Callback::BumpThrough(pick(rng, b"a \n"))];
    if grammar.mode_count() > 1 {
        let mode = rng.usize(..grammar.mode_count());
        choices.extend(
            [Switch::Push(mode), Switch::Pop, Switch::Goto(mode)].map(Callback::SwitchIfOdd),
        );
    }
    if !grammar.rules[rule].skip {
        let others: Vec<_> =
            grammar.variants().filter(|&it| grammar.rules[it].is_ordinary()).collect();
        let other = Callback::BecomeIfOdd(pick(rng, &others));
        choices.extend([
            Callback::RejectOdd,
            Callback::RejectByOffset,
            Callback::SkipOdd,
            other,
            other,
        ]);
    }
    rng.choice(choices)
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
