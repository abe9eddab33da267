//! The automata that the page shows: each stage that fits, and in a large grammar each variant alone.

use std::time::{Duration, Instant};

use regex_lexgen_compiler::toolkit::{Automaton, Minimizer};

use crate::failure::Outcome;
use crate::formats::{self, svg};
use crate::lexer::Lexer;

/// After this long, no further picture is begun.
const SECONDS: u64 = 10;
/// A larger picture can be drawn, but is hard to find one's way in.
pub const MOST_STATES_AT_A_GLANCE: usize = 60;
pub const MINIMAL: &str = "Minimal DFA";

pub struct Drawing {
    pub title: String,
    /// The name of the variant, if the picture shows only its rules.
    pub variant: Option<String>,
    pub automaton: Automaton,
    pub svg: String,
}

/// The pictures, and a sentence on each that is left out.
pub fn draw(
    lexer: &Lexer,
    nfa: &Automaton,
    minimal: &Automaton,
) -> Outcome<(Vec<Drawing>, Vec<String>)> {
    let mut variants: Vec<&str> = Vec::new();
    if minimal.state_count() > MOST_STATES_AT_A_GLANCE {
        for rule in lexer
            .grammar
            .rules
            .iter()
            .filter(|rule| rule.pattern.is_some() && rule.back_reference().is_none())
        {
            variants.extend((!variants.contains(&&*rule.name)).then_some(&*rule.name));
        }
    }

    let (mut drawings, mut left_out) = (Vec::new(), Vec::new());
    let mut add =
        |title: &str, variant: Option<&str>, automaton: Automaton| match svg::write(&automaton) {
            Ok(svg) => drawings.push(Drawing {
                title: title.to_owned(),
                variant: variant.map(str::to_owned),
                automaton,
                svg,
            }),
            Err(reason) => left_out.push(format!("{title} is not drawn: {reason}.")),
        };
    let deadline = Instant::now() + Duration::from_secs(SECONDS);
    let in_time = || Instant::now() < deadline;
    let mut complete = true;
    for variant in variants {
        complete &= in_time();
        if complete {
            let alone = nfa.only_rules(|rule| formats::variant(&rule.name) == variant);
            add(&format!("Only {variant}"), Some(variant), alone.minimize(Minimizer::Hopcroft)?);
        }
    }
    for (title, automaton) in
        [(MINIMAL, minimal.clone()), ("Subset DFA", nfa.determinize()?), ("NFA", nfa.clone())]
    {
        complete &= in_time();
        if complete {
            add(title, None, automaton);
        }
    }
    left_out.extend((!complete).then(|| {
        format!("Drawing stopped at its limit of {SECONDS} s. `regex-lexgen show --rule` draws any rule.")
    }));
    drawings.sort_by_key(|drawing| drawing.variant.is_some());
    Ok((drawings, left_out))
}
