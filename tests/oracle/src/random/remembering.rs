//! Adds fallbacks to a grammar, and a mode that remembers groups of its openers.

use super::{context, one_in, pick};
use crate::{Grammar, Pattern, Rng, Rule, Switch};

/// The first have both groups.
const OPENERS: &[&str] =
    &["<(?<t>[ab]{0,2})(?<u>#*)", "@(?<t>é|ab?)?(?<u>b*)\n?", "(?<t>#*)\"", "=(?<u>a+|\n)"];
/// Heads and tails that read a character, and take linear time. `*` stands for the back-reference.
const CLOSERS: &[&str] = &[
    ">*",
    "*>",
    "\"*b?",
    "(?m:^)[ a]{0,}*b",
    "(?m:^).{0,}*.{0,}c",
    "(?m:^) {1,}*(?m:$)",
    "(?m:^)b?*a+(?=[ab]{0,}c)",
    "a{1,3}*(?!a)",
    "(?<=a)*[ab]{1,}",
    "/* {0,}>",
    "*b(?-u:\\b)",
    "é*(?=b|ab)",
];

pub fn add(rng: &mut Rng, grammar: &mut Grammar) {
    if !one_in(rng, 3) {
        add_mode(rng, grammar);
    }
    for mode in 0..grammar.mode_count() {
        if !one_in(rng, 4) {
            let switch = pick(rng, &[None, None, None, Some(Switch::Pop)]);
            let (modes, priority, trivia) = (vec![mode], Some(mode), one_in(rng, 8));
            let after = context::after(rng, grammar).filter(|_| one_in(rng, 4));
            let rule = Rule::new(Pattern::Fallback);
            grammar.rules.push(Rule { modes, priority, switch, trivia, after, ..rule });
        }
    }
}

fn add_mode(rng: &mut Rng, grammar: &mut Grammar) {
    let (mode, first) = (grammar.mode_count(), grammar.rules.len());
    grammar.inherits.extend(rng.bool().then_some((mode, 0)));
    for openers in [&OPENERS[..2], &OPENERS[2..]] {
        let modes = if rng.bool() { vec![0] } else { vec![0, mode] };
        let rule = Rule::regex(pick(rng, openers));
        grammar.rules.push(Rule { modes, switch: Some(Switch::Push(mode)), ..rule });
    }
    for (index, name) in ["t", "u", "t", "u"].into_iter().take(rng.usize(2..5)).enumerate() {
        let pattern = pick(rng, CLOSERS).replace('*', &format!(r"\k<{name}>"));
        let switch =
            pick(rng, &[Some(Switch::Pop), Some(Switch::Pop), Some(Switch::Goto(0)), None]);
        let modes = if one_in(rng, 3) { vec![0, mode] } else { vec![mode] };
        let after = context::after(rng, grammar).filter(|_| index > 0 && one_in(rng, 4));
        let rule = Rule::new(Pattern::BackReference(pattern)).skipped(one_in(rng, 6));
        grammar.rules.push(Rule { modes, switch, after, ..rule });
    }
    // So none of them ties.
    (first..grammar.rules.len()).for_each(|rule| grammar.rules[rule].priority = Some(1000 + rule));
}
