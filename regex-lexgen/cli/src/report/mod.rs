//! `report`: one HTML page that needs no other file, in which a grammar can be tried.
//!
//! Its scripts lex in the page, from the automata that [`data`] hands them, and show the result.

mod data;
mod pictures;
mod rules;

use std::io::Write;

use regex_lexgen_compiler::toolkit::Minimizer;

use crate::arguments::ReportArguments;
use crate::failure::{Failure, Outcome};
use crate::formats::escape_markup;
use crate::input;
use crate::lexer::{self, Lexer};
use crate::output;
use crate::text::counted;

/// The page lexes all of its text at every key.
const LONGEST_SAMPLE: usize = 1 << 20;

const SCRIPTS: [&str; 14] = [
    include_str!("colours.js"),
    include_str!("notation.js"),
    include_str!("matcher.js"),
    include_str!("references.js"),
    include_str!("groups.js"),
    include_str!("closers.js"),
    include_str!("lexer.js"),
    include_str!("text_view.js"),
    include_str!("text_box.js"),
    include_str!("graph.js"),
    include_str!("path_picture.js"),
    include_str!("picture_view.js"),
    include_str!("explanation.js"),
    include_str!("page.js"),
];

pub fn report(arguments: &ReportArguments, out: &mut dyn Write) -> Outcome {
    let ReportArguments { grammar, sample, output, normalize } = arguments;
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
    output::deliver(&page(&lexer, &text, sample.is_some())?, Some(output), &inputs, out)
}

fn page(lexer: &Lexer, sample: &[u8], is_sample_given: bool) -> Outcome<String> {
    let nfa = lexer.nfa();
    let minimal = nfa.minimize(Minimizer::Hopcroft)?;
    let (pictures, left_out) = pictures::draw(lexer, &nfa, &minimal)?;
    let labels = rules::labels(lexer, &nfa);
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
    let mut data = data::data(lexer, &labels, &minimal, &pictures, sample);
    data["isSampleGiven"] = is_sample_given.into();
    // With no `<` in it, nothing in the data can end its element.
    let data = data.to_string().replace('<', "\\u003c");
    let fill = |slot: &str| match slot {
        "name" => escape_markup(&grammar.name),
        "summary" => summary.clone(),
        "warning count" if lexer.warnings.is_empty() => String::new(),
        "warning count" => counted(lexer.warnings.len(), "warning"),
        "warnings" => paragraphs("warning", warnings.clone().collect()),
        "notes" => {
            paragraphs("note", lexer.callback_note().into_iter().chain(left_out.clone()).collect())
        }
        "rules" => rules::rows(grammar, &labels),
        "data" => data.clone(),
        "style" => include_str!("page.css").to_owned(),
        "script" => SCRIPTS.concat(),
        _ => unreachable!("page.html has no slot `{slot}`"),
    };
    // One pass, so that what fills a slot is never searched for slots.
    let pieces = include_str!("page.html").split("@@").enumerate();
    Ok(pieces
        .map(|(index, piece)| if index % 2 == 0 { piece.to_owned() } else { fill(piece) })
        .collect())
}
