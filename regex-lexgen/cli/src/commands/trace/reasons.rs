//! In words: why a rule won its match, and why its rivals did not.

use std::collections::BTreeMap;

use regex_lexgen::build::interpreter::Lexeme;
use regex_lexgen_compiler::analysis::Ending;
use regex_lexgen_compiler::grammar::{Extent, Grammar, Last, ModeChange, Role, Rule};

use super::configuration::Configuration;
use super::notation::symbols;
use super::walk::{Point, Walk, Walker, LONG_RUN};
use crate::lexer::Lexer;
use crate::text::{condition, quoted};

/// For a token that no pattern matched.
pub fn implied(grammar: &Grammar, configuration: &Configuration, rule: &Rule) -> Vec<String> {
    let reason = match rule.role {
        Role::Indent => "this line is indented more than its block",
        Role::Dedent => "an indented block ends",
        Role::Newline => "the last line has no line break",
        _ => "the input ends",
    };
    [reason.to_owned()].into_iter().chain(after(grammar, configuration, rule)).collect()
}

/// For a token of a rule with `\k`, which is not in the automaton.
pub fn referred_back(
    grammar: &Grammar,
    configuration: &Configuration,
    found: &Lexeme,
) -> Option<Vec<String>> {
    let rule = &grammar.rules[found.rule?];
    let reason = format!(
        "{} repeats the group `{}` of the token that pushed the mode, so it wins at any length",
        rule.title(),
        rule.back_reference()?.name
    );
    let reasons = [reason].into_iter().chain(after(grammar, configuration, rule));
    Some(reasons.chain(consequences(grammar, found, rule)).collect())
}

pub fn matched(
    walker: &Walker,
    configuration: &Configuration,
    found: &Lexeme,
    walk: &Walk,
) -> Vec<String> {
    let (grammar, text) = (&walker.lexer.grammar, walker.text);
    let mut reasons = Vec::new();
    let Some((point, winner)) = walk.longest() else {
        reasons.push("no rule matches here".to_owned());
        reasons.extend(absent_rivals(walker, configuration, walk));
        return reasons;
    };
    let (end, reached) = (point.end, walk.stop.reached);
    if end < reached {
        let shown = symbols(&text[..reached], end, grammar.utf8).take(LONG_RUN).last();
        let shown = shown.map_or(reached, |(_, end)| end);
        let excess = quoted(&text[end..shown]) + if shown < reached { "..." } else { "" };
        reasons.push(format!("falls back from byte {reached} to {end}, giving up {excess}"));
    }
    let rule = &grammar.rules[winner.rule];
    let mut shorter =
        walk.points.iter().rev().filter_map(|one| Some((one.winner()?.rule, one.end)));
    reasons.push(match shorter.find(|&(rival, _)| rival != winner.rule) {
        _ if rule.is_fallback => format!("no other rule matches here, so {} does", rule.title()),
        Some((rival, end)) => format!(
            "{} has the longest match; {} ends at byte {end}",
            rule.title(),
            grammar.rules[rival].title()
        ),
        None => format!("{} has the longest match", rule.title()),
    });
    reasons.extend(after(grammar, configuration, rule));
    reasons.extend(equal_rivals(grammar, point, winner));
    reasons.extend(absent_rivals(walker, configuration, walk));
    reasons.extend(consequences(grammar, found, rule));
    reasons
}

fn equal_rivals(grammar: &Grammar, point: &Point, winner: Ending) -> Vec<String> {
    let (rule, rank) = (&grammar.rules[winner.rule], winner.rank(grammar));
    let reason = |&(ending, holds): &(Ending, bool)| {
        let (rival, rivals_rank) = (&grammar.rules[ending.rule], ending.rank(grammar));
        let cause = if !holds {
            "its look-ahead fails"
        } else if rank.is_no_fallback && !rivals_rank.is_no_fallback {
            "a fallback gives way to any other rule"
        } else if rank.is_finished && !rivals_rank.is_finished {
            "a finished match wins over an unfinished one"
        } else if winner.beats.is_some() {
            "on a line that has a token, a skip that joins lines takes the line break"
        } else if rival.priority < rule.priority {
            &format!("its priority is {} against {}", rival.priority, rule.priority)
        } else if !rank.is_finished {
            "of two unfinished matches of equal priority the earlier rule wins"
        } else if (rivals_rank.conditions, rivals_rank.depth) == (rank.conditions, rank.depth) {
            "of two rules that tie only since a subpattern has joined a class, this one gives way"
        } else if rivals_rank.conditions == rank.conditions {
            "at equal priority a mode's own rule wins over an inherited one"
        } else if rule.looks_back() && !rival.looks_back() {
            "at equal priority a rule with a condition on what came before wins"
        } else {
            "at equal priority a rule with a look-ahead wins"
        };
        format!("{} is as long, but {cause}", rival.title())
    };
    point.candidates.iter().filter(|(ending, _)| ending.rule != winner.rule).map(reason).collect()
}

/// The rules of this mode that would have won after another token or character.
fn absent_rivals(walker: &Walker, configuration: &Configuration, walk: &Walk) -> Vec<String> {
    let Lexer { grammar, automata, .. } = walker.lexer;
    let claim = |(point, ending): (&Point, Ending)| (point.end, ending.rank(grammar));
    let mut contexts: Vec<usize> = (0..automata.contexts.count()).collect();
    contexts.retain(|&context| automata.contexts.parts(context).0 == configuration.mode);
    contexts.sort_by_key(|&context| automata.subsets.dfa.starts[context]);
    contexts.dedup_by_key(|context| automata.subsets.dfa.starts[*context]);
    let mut rivals = BTreeMap::new();
    for context in contexts {
        let other = walker.walk(context, configuration.at..configuration.at);
        let better = other.longest().filter(|&best| Some(claim(best)) > walk.longest().map(claim));
        rivals.extend(better.map(|(point, ending)| (ending.rule, point.end)));
    }
    let is_blank = grammar.is_line_blank(configuration.last);
    let reason = |(rival, end): (usize, usize)| {
        let (joins_lines, rival) = (automata.contexts.joins_lines(rival), &grammar.rules[rival]);
        let failed = after(grammar, configuration, rival)
            .filter(|_| !rival.after.allows(configuration.last));
        let cause = failed.unwrap_or_else(|| match configuration.behind {
            _ if joins_lines && is_blank => "a skip joins no blank line to the next".to_owned(),
            Some(symbol) => format!("its pattern does not allow {symbol:?} before it"),
            None => "its pattern does not allow the start of the text before it".to_owned(),
        });
        format!("{} would match up to byte {end}, but {cause}", rival.title())
    };
    rivals.into_iter().map(reason).collect()
}

fn after(grammar: &Grammar, configuration: &Configuration, rule: &Rule) -> Option<String> {
    let condition = condition(grammar, rule)?.replacen("not after", "anywhere but after", 1);
    Some(match configuration.last {
        Last::Variant(last) => {
            format!("it applies {condition}, and the last token is {}", grammar.variants[last])
        }
        Last::Error => format!("it applies {condition}, and the last item is an error"),
        Last::Nothing => format!("it applies {condition}, and there is no last token"),
    })
}

fn consequences(grammar: &Grammar, found: &Lexeme, winner: &Rule) -> Vec<String> {
    let has_closer = winner.extent != Extent::Match;
    if found.broke_off.is_some() {
        let cause = if has_closer { "it is never closed" } else { "it breaks off" };
        let given = found.rule.map_or("an error", |rule| &grammar.rules[rule].name);
        return vec![format!("{cause}, and its option `unfinished` gives {given}")];
    }
    let Some(given) = found.rule.map(|rule| &grammar.rules[rule]) else {
        let cause = match has_closer {
            true => "it is never closed",
            false if winner.remembers.is_empty() => "the stack of modes is full",
            false => "its group has more than 255 bytes, or the stack of modes is full",
        };
        return vec![cause.to_owned()];
    };
    let closer =
        has_closer.then(|| format!("it runs on to its closer, up to byte {}", found.span.end));
    let closer = closer.or(given.is_fallback.then(|| {
        format!(
            "it runs on to byte {}, where another rule matches or the text ends",
            found.span.end
        )
    }));
    let mode = match given.mode_change {
        ModeChange::Stay => None,
        ModeChange::Push(mode) => Some(format!("it pushes the mode {}", grammar.modes[mode])),
        ModeChange::Goto(mode) => Some(format!("it goes to the mode {}", grammar.modes[mode])),
        ModeChange::Pop => Some("it pops the mode".to_owned()),
    };
    let fate = match given.role {
        Role::Skip => Some("no token: it is skipped"),
        _ if !given.trivia => None,
        _ if winner.role == Role::Newline => Some(
            "it is trivia, since a blank line or one between brackets ends in no newline token",
        ),
        _ => Some("it is trivia, so `after` and layout look through it"),
    };
    [closer, mode, fate.map(str::to_owned)].into_iter().flatten().collect()
}
