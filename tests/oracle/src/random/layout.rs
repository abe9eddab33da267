//! Gives a grammar newline, indent and dedent tokens.

use super::{context, one_in, pick};
use crate::offer::matches_line_break;
use crate::{Grammar, Pattern, Rng, Rule, Switch};

const SPACES: &[&str] = &[" +", r"[ \t]+", r"[ \t\f]", r"[ \t\r]+"];
const SPACES_AND_BREAKS: &[&str] = &[r"[ \t\r\n]+", r"\s+", r"[ \n]"];
const JOINERS: &[&str] = &[r"\n", r"\r?\n|\r", r"\r?\n[ \t]*", r"[\r\n]\s*", r" *~?\n"];

pub fn add(rng: &mut Rng, grammar: &mut Grammar) {
    // Line breaks are layout's, and the oracle splits only plain trivia.
    for rule in grammar.rules.iter_mut().filter(|rule| matches_line_break(rule)) {
        (rule.skip, rule.trivia) = (false, false);
    }
    let modes: Vec<_> = (0..grammar.mode_count()).filter(|&mode| mode == 0 || rng.bool()).collect();
    let here = |priority, rule| Rule { modes: modes.clone(), priority: Some(priority), ..rule };
    let trivia = |rule| Rule { trivia: true, ..rule };
    let rules = &mut grammar.rules;

    rules.push(match pick(rng, &["", "", r"\r?\n|\r", r"\r?\n|;"]) {
        "" => Rule::new(Pattern::Newline(None)),
        own => here(90, Rule::new(Pattern::Newline(Some(own.into())))),
    });
    if !one_in(rng, 5) {
        rules.extend([Pattern::Indent, Pattern::Dedent].map(Rule::new));
    }
    let spaces = here(80, Rule::regex(pick(rng, SPACES)));
    match rng.u32(..5) {
        0 => rules.push(trivia(here(80, Rule::regex(pick(rng, SPACES_AND_BREAKS))))),
        1 => rules.extend([spaces, here(81, Rule::regex(r"\r?\n|\r"))].map(trivia)),
        2 => rules.push(trivia(spaces)),
        _ => rules.push(spaces.skipped(true)),
    }
    for (priority, comment) in (70..).zip([r"~[^\r\n]*", r"\\\r?\n", r"\^[^^]*\^"]) {
        match rng.u32(..3) {
            0 => rules.push(here(priority, Rule::regex(comment).skipped(true))),
            1 => rules.push(trivia(here(priority, Rule::regex(comment)))),
            _ => {}
        }
    }
    for (open, close) in [("⟨", "⟩"), ("&", "|")] {
        if rng.bool() {
            let pushes = modes.len() > 1 && one_in(rng, 3);
            let switches = [Switch::Push(modes[modes.len() - 1]), Switch::Pop];
            grammar.brackets.push((rules.len(), rules.len() + 1));
            rules.extend([open, close].into_iter().zip(switches).map(|(text, switch)| Rule {
                switch: pushes.then_some(switch),
                ..here(85, Rule::token(text))
            }));
        }
    }
    grammar.strict_tabs =
        grammar.rule_with(&Pattern::Indent).is_some() && grammar.rules.len().is_multiple_of(3);
    for priority in 60..60 + pick(rng, &[0, 0, 1, 2]) {
        let ahead = pick(rng, &["", "", "(?=a)", "(?![a ])", r"(?=\s*[bc])"]);
        let after = context::after(rng, grammar).filter(|_| ahead.is_empty() || one_in(rng, 3));
        let skip = Rule::regex(format!("(?:{}){ahead}", pick(rng, JOINERS))).skipped(true);
        if after.is_some() || !ahead.is_empty() {
            grammar.rules.push(Rule { after, ..here(priority, skip) });
        }
    }
}
