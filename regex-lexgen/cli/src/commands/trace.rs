//! `trace`: the state, or the set of states, after each character of a text.

use std::io::Write;
use std::path::Path;

use regex_lexgen_compiler::toolkit::{Automaton, Description};

use super::trace_tokens;
use crate::arguments::{Stage, Trace};
use crate::failure::{Failure, Outcome};
use crate::formats::rule_names;
use crate::output::{self, quoted};

pub fn trace(Trace { first, second, subject }: &Trace, out: &mut dyn Write) -> Outcome {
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
    let automaton = subject.construct(nfa)?;
    let notation = Notation {
        description: automaton.describe(),
        in_sets: matches!(subject.stage, Stage::Nfa | Stage::NoEpsilon),
    };
    match lexer.filter(|_| !subject.complement) {
        Some(lexer) => trace_tokens::trace(&lexer, &automaton, &notation, text.as_bytes(), out),
        None => trace_text(&automaton, &notation, text.as_bytes(), out),
    }
}

/// How to write what an automaton reads, and where it is.
pub struct Notation {
    description: Description,
    in_sets: bool,
}

impl Notation {
    /// The same notation for another automaton.
    pub fn of(&self, automaton: &Automaton) -> Self {
        Notation { description: automaton.describe(), in_sets: self.in_sets }
    }

    /// What the automaton reads from `start` on: each character or byte, and the offset after it.
    pub fn symbols<'a>(
        &self,
        text: &'a [u8],
        mut at: usize,
    ) -> impl Iterator<Item = (char, usize)> + Clone + 'a {
        let bytes = self.description.bytes;
        std::iter::from_fn(move || {
            let window = &text[at..text.len().min(at + 4)];
            let symbol = if bytes {
                char::from(*window.first()?)
            } else {
                window.utf8_chunks().next()?.valid().chars().next()?
            };
            at += if bytes { 1 } else { symbol.len_utf8() };
            Some((symbol, at))
        })
    }

    pub fn states(&self, states: &[usize]) -> String {
        let names: Vec<&str> =
            states.iter().map(|&one| &*self.description.states[one].name).collect();
        match names[..] {
            [] => "none".to_owned(),
            [name] if !self.in_sets => name.to_owned(),
            _ => format!("{{{}}}", names.join(", ")),
        }
    }

    pub fn heading(&self) -> &'static str {
        if self.in_sets {
            "states"
        } else {
            "state"
        }
    }
}

fn trace_text(
    automaton: &Automaton,
    notation: &Notation,
    text: &[u8],
    out: &mut dyn Write,
) -> Outcome {
    let symbols = notation.symbols(text, 0);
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
            _ => format!("accepted as {}", output::visible(&names)),
        };
        let accepts = if names.is_empty() && !rules.is_empty() { "yes".to_owned() } else { names };
        rows.push([read, notation.states(&states), accepts]);
        start = end;
    }
    output::table(out, ["read", notation.heading(), "accepts"], &rows)?;
    Ok(writeln!(out, "{verdict}")?)
}
