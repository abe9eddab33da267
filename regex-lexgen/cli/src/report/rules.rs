//! The page's table of rules.

use std::collections::BTreeMap;

use regex_lexgen_compiler::grammar::{CloserPlace, Extent, Grammar, ModeChange, Role, Rule};
use regex_lexgen_compiler::toolkit::Automaton;

use crate::formats::escape_markup;
use crate::lexer::Lexer;
use crate::text::{condition, visible};

/// What the pictures call each rule: `skip`, `skip#2`. One with several look-aheads has several names.
pub fn labels(lexer: &Lexer, nfa: &Automaton) -> Vec<String> {
    let mut names = vec![BTreeMap::new(); lexer.grammar.rules.len()];
    for (state, node) in nfa.nfa().states.iter().enumerate() {
        let Some(label) = node.accept else { continue };
        let rule = lexer.automata.union.endings[label as usize].rule;
        names[rule].extend(nfa.rules_at(&[state]).first().map(|named| (label, &*named.name)));
    }
    let label = |(rule, names): (&Rule, BTreeMap<u32, &str>)| match names.is_empty() {
        true => rule.name.clone(),
        false => names.into_values().collect::<Vec<_>>().join(", "),
    };
    lexer.grammar.rules.iter().zip(names).map(label).collect()
}

pub fn rows(grammar: &Grammar, labels: &[String]) -> String {
    let cell = |text: &str| escape_markup(&visible(text));
    let row = |(index, rule): (usize, &Rule)| {
        let priority = match rule.pattern {
            None => String::new(),
            Some(_) if rule.priority >= u32::MAX as usize => "highest".to_owned(),
            Some(_) => rule.priority.to_string(),
        };
        format!(
            "<tr><td><span data-rule=\"{index}\">{}</span></td><td><code>{}</code></td>\
             <td>{priority}</td><td>{}</td></tr>\n",
            cell(&labels[index]),
            cell(
                rule.pattern
                    .as_ref()
                    .filter(|_| !rule.is_fallback)
                    .map_or("", |pattern| &pattern.written)
            ),
            cell(&remarks(grammar, rule).join("; ")),
        )
    };
    grammar.rules.iter().enumerate().map(row).collect()
}

fn remarks(grammar: &Grammar, rule: &Rule) -> Vec<String> {
    let mut remarks = Vec::new();
    remarks.extend(rule.unfinished.is_some().then(|| rule.title()));
    remarks.extend(rule.is_fallback.then(|| "fallback".to_owned()));
    remarks.extend(rule.back_reference().map(|_| "tried first, and in no picture".to_owned()));
    remarks.extend(rule.gives_error().then(|| "an error".to_owned()));
    remarks.extend(rule.except.iter().map(|pattern| format!("except {}", pattern.excerpt())));
    remarks.extend(rule.also.iter().map(|pattern| format!("also {}", pattern.excerpt())));
    let lossy = |bytes| String::from_utf8_lossy(bytes);
    remarks.extend(match &rule.extent {
        Extent::Match => None,
        Extent::Nested { close, .. } => Some(format!("nested, closed by {}", lossy(close))),
        Extent::Until { before, repeats_group, after, place } => {
            let place = match place {
                CloserPlace::Anywhere => "",
                CloserPlace::Line => "the line ",
                CloserPlace::IndentedLine => "the indented line ",
            };
            let group = if *repeats_group { "$1" } else { "" };
            Some(format!("until {place}{}{group}{}", lossy(before), lossy(after)))
        }
    });
    remarks.extend(condition(grammar, rule));
    let modes: Vec<&str> = rule.modes.iter().map(|&mode| &*grammar.modes[mode]).collect();
    remarks.extend(match rule.role {
        _ if grammar.modes.len() == 1 => None,
        Role::Indent | Role::Dedent => None,
        _ if modes.len() == grammar.modes.len() => Some("in every mode".to_owned()),
        _ => Some(format!("in {}", modes.join(", "))),
    });
    remarks.extend(match rule.mode_change {
        ModeChange::Stay => None,
        ModeChange::Push(mode) => Some(format!("push {}", grammar.modes[mode])),
        ModeChange::Goto(mode) => Some(format!("goto {}", grammar.modes[mode])),
        ModeChange::Pop => Some("pop".to_owned()),
    });
    remarks.extend(match rule.role {
        Role::Token => None,
        Role::Skip => rule.variant.map(|_| "its callback skips it".to_owned()),
        Role::OpeningBracket | Role::ClosingBracket => Some("bracket".to_owned()),
        Role::Newline | Role::Indent | Role::Dedent => Some("layout".to_owned()),
        Role::Eof => Some("end of input".to_owned()),
    });
    remarks.extend(rule.trivia.then(|| "trivia".to_owned()));
    remarks.extend(rule.has_callback.then(|| "callback".to_owned()));
    remarks
}
