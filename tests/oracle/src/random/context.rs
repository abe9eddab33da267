//! Makes a grammar's rules depend on what came before them.

use super::{one_in, pick};
use crate::{After, Grammar, Pattern, Rng, Rule};

const ASSERTIONS: &[&str] = &[r"\A", "^", "(?m:^)", "(?m:^)", r"(?-u:\b)", r"(?-u:\B)"];
const BEHIND: &[&str] = &["a", "b", " ", "[ab]", "[ \n]", r"\n", "[a-z0-9]"];
const WIDE_BEHIND: &[&str] = &["é", "😀", "[^a]", r"[b\u{800}-\u{FFFF}]", r"\s", "(?s:.)"];
const BYTE_BEHIND: &[&str] = &[r"(?-u:\xA9)", r"(?-u:[\x80-\xFF])", "(?-u:[^a])"];

/// Gives about one rule in `rarity` a condition on the last token, and fewer one on the character
/// before. Adds conditional `#[eof]` rules.
pub fn add_conditions(rng: &mut Rng, grammar: &mut Grammar, rarity: u32) {
    for index in 0..grammar.rules.len() {
        let (after, bytes) = (after(rng, grammar), grammar.bytes);
        let rule = &mut grammar.rules[index];
        if !rule.is_ordinary() || rule.after.is_some() {
            continue;
        }
        rule.after = after.filter(|_| one_in(rng, rarity));
        if one_in(rng, rarity + 1) {
            look_behind(rng, rule, bytes);
        }
    }
    for _ in 0..rng.u32(..3) {
        let mut rule = Rule { after: after(rng, grammar), ..Rule::new(Pattern::Eof) };
        if grammar.mode_count() > 1 && rng.bool() {
            rule.modes = vec![rng.usize(..grammar.mode_count())];
        }
        let is_bracket =
            |rule| grammar.brackets.iter().any(|pair| pair.0 == rule || pair.1 == rule);
        rule.variant = rng
            .choice(counting(grammar))
            .filter(|&rule| grammar.rules[rule].is_ordinary() && !is_bracket(rule) && rng.bool());
        if rule.after.is_some() {
            grammar.rules.push(rule);
        }
    }
}

/// The variants that `after` can name.
fn counting(grammar: &Grammar) -> Vec<usize> {
    let counts =
        |&rule: &usize| !grammar.rules[rule].trivia && grammar.rules[rule].pattern != Pattern::Eof;
    grammar.variants().filter(counts).collect()
}

pub fn after(rng: &mut Rng, grammar: &Grammar) -> Option<After> {
    let mut variants = counting(grammar);
    // The first rules of a language are its most frequent.
    let among = if rng.bool() { variants.len().min(5) } else { variants.len() };
    rng.shuffle(&mut variants[..among]);
    variants.truncate(rng.usize(1..4));
    let start = one_in(rng, 4);
    variants.retain(|_| !start || rng.bool());
    (start || !variants.is_empty()).then(|| After { wanted: rng.bool(), variants, start })
}

fn look_behind(rng: &mut Rng, rule: &mut Rule, bytes: bool) {
    let pattern = rule.as_regex();
    // A look-ahead must stay last, and the oracle finds the line breaks of trivia by the pattern.
    let grouped = !pattern.contains("(?=") && !pattern.contains("(?!");
    if matches!(rule.pattern, Pattern::Nested(..)) || pattern.starts_with("(?m:^)") || rule.trivia {
        return;
    }
    let start = if rng.bool() {
        // No token comes before the start of the text.
        pick(rng, &ASSERTIONS[if rule.after.is_some() { 2 } else { 0 }..]).to_owned()
    } else {
        let choices = [BEHIND, if bytes { BYTE_BEHIND } else { WIDE_BEHIND }];
        // Unicode's case folding would reach past ASCII, and so past one byte.
        let choices = if bytes && rule.ignore_case { &BEHIND[..6] } else { pick(rng, &choices) };
        let sign = if rule.after.is_some() { "=" } else { pick(rng, &["=", "!"]) };
        format!("(?<{sign}{})", pick(rng, choices))
    };
    rule.pattern =
        Pattern::Regex(if grouped { format!("{start}(?:{pattern})") } else { start + &pattern });
}

/// Turns some rules into trivia, and lets some share a variant.
pub fn add_trivia_and_shared_variants(rng: &mut Rng, grammar: &mut Grammar) {
    for index in 1..grammar.rules.len() {
        let other = grammar.variant(rng.usize(..index));
        let shares =
            grammar.rules[other].is_ordinary() && !grammar.rules[other].skip && one_in(rng, 8);
        let rule = &mut grammar.rules[index];
        if rule.is_ordinary() && !rule.skip {
            rule.trivia = one_in(rng, 6);
            rule.variant = shares.then_some(other);
        }
    }
}

/// Lets some rules apply in every mode and some modes inherit, and keeps some rules out of a mode.
pub fn share_rules(rng: &mut Rng, grammar: &mut Grammar) {
    let mut modes: Vec<_> = (0..grammar.mode_count()).collect();
    rng.shuffle(&mut modes);
    for heir in 1..modes.len() {
        if rng.bool() {
            grammar.inherits.push((modes[heir], modes[rng.usize(..heir)]));
        }
    }
    // The rules that are in one mode alone keep every mode named.
    for rule in grammar.rules.iter_mut().filter(|rule| rule.modes.len() > 1) {
        if one_in(rng, 3) {
            rule.modes.clear();
        }
    }
    for rule in &mut grammar.rules {
        let mode = pick(rng, &modes);
        // A rule that changes the mode may be the only way into one.
        let is_spare = rule.is_ordinary() && rule.switch.is_none() && !rule.modes.contains(&mode);
        if modes.len() > 1 && is_spare && one_in(rng, 3) {
            rule.not_modes.push(mode);
        }
    }
}
