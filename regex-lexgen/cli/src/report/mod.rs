//! `report`: one HTML page that needs no other file, in which a grammar can be tried.
//!
//! `lexer.js` lexes in the page, from the automata that [`data`] hands it. `page.js` is the rest.

mod data;
mod pictures;

use std::io::Write;

use regex_lexgen_compiler::grammar::{Extent, Grammar, ModeChange, Role, Rule};

use crate::arguments::Report;
use crate::failure::{Failure, Outcome};
use crate::formats::escape_markup;
use crate::input;
use crate::lexer::{self, Lexer};
use crate::output;
use crate::text::{counted, visible};

/// The page lexes all of its text at every key.
const LONGEST_SAMPLE: usize = 1 << 20;

pub fn report(arguments: &Report, out: &mut dyn Write) -> Outcome {
    let Report { grammar, sample, output, normalize } = arguments;
    let lexer = lexer::load(&grammar.path, &grammar.choice)?;
    let text = match sample {
        Some(path) => input::sample(path, lexer.grammar.utf8, *normalize)?,
        None => data::example_text(&lexer),
    };
    if text.len() > LONGEST_SAMPLE {
        return Err(Failure::BadInput(format!(
            "the sample has {} bytes, and the limit for a page is {LONGEST_SAMPLE}\n\
             help: give a part of it, or use `run`",
            text.len()
        )));
    }
    let inputs = [Some(grammar.path.as_path()), sample.as_deref()];
    output::deliver(&page(&lexer, &text)?, Some(output), &inputs, out)
}

fn page(lexer: &Lexer, sample: &[u8]) -> Outcome<String> {
    let (pictures, left_out) = pictures::draw(lexer)?;
    let Lexer { grammar, automata, .. } = lexer;
    let summary = format!(
        "{} · NFA {} · DFA {} · minimal DFA {}",
        counted(grammar.rules.len(), "rule"),
        automata.union.nfa.states.len(),
        automata.subsets.dfa.live_states().count(),
        counted(automata.minimal.live_states().count(), "state"),
    );
    let warnings = lexer
        .warnings
        .iter()
        .map(|warning| format!("warning, line {}: {}", warning.span.start().line, warning.message));
    let paragraphs = |class: &str, texts: Vec<String>| -> String {
        texts
            .iter()
            .map(|text| format!("<p class=\"{class}\">{}</p>\n", escape_markup(text)))
            .collect()
    };
    // With no `<` in it, nothing in the data can end its element.
    let data = data::data(lexer, &pictures, sample).to_string().replace('<', "\\u003c");
    let fill = |slot: &str| match slot {
        "name" => escape_markup(&grammar.name),
        "summary" => summary.clone(),
        "warnings" => paragraphs("warning", warnings.clone().collect()),
        "notes" => paragraphs("note", lexer.callback_note().into_iter().collect()),
        "left out" => paragraphs("note", left_out.clone()),
        "rules" => grammar
            .rules
            .iter()
            .enumerate()
            .map(|(index, rule)| row(grammar, index, rule))
            .collect(),
        "data" => data.clone(),
        "style" => include_str!("page.css").to_owned(),
        "script" => [include_str!("lexer.js"), include_str!("page.js")].concat(),
        _ => unreachable!("page.html has no slot `{slot}`"),
    };
    // One pass, so that what fills a slot is never searched for slots.
    let pieces = include_str!("page.html").split("@@").enumerate();
    Ok(pieces
        .map(|(index, piece)| if index % 2 == 0 { piece.to_owned() } else { fill(piece) })
        .collect())
}

fn row(grammar: &Grammar, index: usize, rule: &Rule) -> String {
    let mut remarks = Vec::new();
    remarks.extend(rule.except.iter().map(|pattern| format!("except {}", pattern.excerpt())));
    remarks.extend(rule.also.iter().map(|pattern| format!("also {}", pattern.excerpt())));
    let lossy = |bytes| String::from_utf8_lossy(bytes);
    remarks.extend(match &rule.extent {
        Extent::Match => None,
        Extent::Nested { close, .. } => Some(format!("nested, closed by {}", lossy(close))),
        Extent::Until { before, margins, after, .. } => {
            Some(format!("until {}{}{}", lossy(before), margins.map_or("", |_| "$1"), lossy(after)))
        }
    });
    if grammar.modes.len() > 1 && rule.pattern.is_some() {
        let modes: Vec<&str> = rule.modes.iter().map(|&mode| &*grammar.modes[mode]).collect();
        remarks.push(format!("in {}", modes.join(", ")));
    }
    remarks.extend(match rule.mode_change {
        ModeChange::Stay => None,
        ModeChange::Push(mode) => Some(format!("push {}", grammar.modes[mode])),
        ModeChange::Goto(mode) => Some(format!("goto {}", grammar.modes[mode])),
        ModeChange::Pop => Some("pop".to_owned()),
    });
    remarks.extend(match rule.role {
        Role::Token | Role::Skip => None,
        Role::OpeningBracket | Role::ClosingBracket => Some("bracket".to_owned()),
        Role::Newline | Role::Indent | Role::Dedent => Some("layout".to_owned()),
        Role::Eof => Some("end of input".to_owned()),
    });
    remarks.extend(rule.has_callback.then(|| "callback".to_owned()));
    let priority = match rule.pattern {
        None => String::new(),
        Some(_) if rule.priority >= u32::MAX as usize => "highest".to_owned(),
        Some(_) => rule.priority.to_string(),
    };
    let cell = |text: &str| escape_markup(&visible(text));
    format!(
        "<tr><td><span data-rule=\"{index}\">{}</span></td><td><code>{}</code></td><td>{}</td><td>{}</td></tr>\n",
        cell(&rule.name),
        cell(rule.pattern.as_ref().map_or("", |pattern| &pattern.text)),
        priority,
        cell(&remarks.join("; ")),
    )
}
