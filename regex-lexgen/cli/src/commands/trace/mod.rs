//! `trace`: the state, or the set of states, after each character of a text.

mod configuration;
mod notation;
mod reasons;
mod tokens;
mod walk;

use std::io::Write;
use std::path::Path;

use regex_lexgen_compiler::toolkit::Automaton;

use crate::arguments::{Stage, TraceArguments};
use crate::failure::{Failure, Outcome};
use crate::formats::{mode_of, rule_names};
use crate::text::{self, quoted};
use notation::{symbols, Notation};

pub fn trace(
    TraceArguments { first, second, subject }: &TraceArguments,
    out: &mut dyn Write,
) -> Outcome {
    let has_grammar = subject.regex.is_none() && subject.automaton.is_none();
    let (grammar, text) = match (first, second) {
        (Some(grammar), Some(text)) if has_grammar => (Some(Path::new(grammar)), text),
        (Some(text), None) if !has_grammar => (None, text),
        _ => {
            return Err(Failure::BadInput(
                "`trace` takes a grammar file, `--regex` or `--automaton`, and then one text\n\
                 help: for example, `regex-lexgen trace --regex 'a+b' aab`"
                    .to_owned(),
            ));
        }
    };
    let (nfa, lexer) = subject.read(grammar)?;
    let chosen = subject.only_mode(nfa.clone())?;
    let lexer = lexer.filter(|_| !subject.complement);
    let first = mode_of(&chosen.modes()[0].name).to_owned();
    // A lexer goes on into other modes.
    let automaton = subject.construct(if lexer.is_some() { nfa } else { chosen })?;
    let notation =
        Notation::new(&automaton, matches!(subject.stage, Stage::Nfa | Stage::NoEpsilon));
    let Some(lexer) = lexer else { return trace_text(&automaton, &notation, text.as_bytes(), out) };
    let mode = lexer.grammar.modes.iter().position(|mode| *mode == first).unwrap_or(0);
    tokens::trace(&lexer, mode, (&automaton, &notation), text.as_bytes(), out)
}

fn trace_text(
    automaton: &Automaton,
    notation: &Notation,
    text: &[u8],
    out: &mut dyn Write,
) -> Outcome {
    let symbols = symbols(text, 0, notation.reads_characters());
    let ends = [0].into_iter().chain(symbols.clone().map(|(_, end)| end));
    let (mut rows, mut verdict, mut start) = (Vec::new(), String::new(), 0);
    for (states, end) in automaton.simulate(symbols.map(|(symbol, _)| symbol)).zip(ends) {
        let read = if end == 0 { "start".to_owned() } else { quoted(&text[start..end]) };
        let rules = automaton.rules_at(&states);
        let names = rule_names(rules.iter().copied());
        verdict = match (&states[..], &rules[..]) {
            ([], _) if end == 0 => "rejected: there is no start state".to_owned(),
            ([], _) => format!("rejected: blocked, with no edge on {read} at byte {start}"),
            (_, []) => "rejected: the text ends where no state accepts".to_owned(),
            _ if names.is_empty() => "accepted".to_owned(),
            _ => format!("accepted as {}", text::visible(&names)),
        };
        let accepts = if names.is_empty() && !rules.is_empty() { "yes".to_owned() } else { names };
        rows.push([read, notation.states(&states), accepts]);
        start = end;
    }
    text::table(out, ["read", notation.heading(), "accepts"], &rows)?;
    Ok(writeln!(out, "{verdict}")?)
}
