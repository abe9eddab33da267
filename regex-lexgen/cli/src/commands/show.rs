//! `show`: one stage of an automaton, in one format.

use std::io::Write;

use regex_lexgen_compiler::toolkit::Automaton;

use crate::arguments::{Format, Show};
use crate::failure::{Failure, Outcome};
use crate::formats::picture::Picture;
use crate::formats::{dot, json_writer, mermaid, svg, table, variant};
use crate::{diagnostics, output};

pub fn show(arguments: &Show, out: &mut dyn Write) -> Outcome {
    let Show { grammar, subject, format, .. } = arguments;
    let (nfa, _) = subject.read(grammar.as_deref())?;
    let nfa = cut_down(nfa, arguments)?;
    if *format == Format::Regex || subject.complement {
        note_simplifications(&nfa, *format == Format::Regex);
    }
    let automaton = subject.construct(nfa)?;
    let text = match format {
        Format::Table => table::write(&automaton.describe())?,
        Format::Json => json_writer::write(&automaton.describe()),
        Format::Dot => dot::write(&Picture::new(&automaton)),
        Format::Mermaid => mermaid::write(&Picture::new(&automaton)),
        Format::Svg => svg::write(&automaton).map_err(|fault| {
            Failure::BadInput(format!(
                "{fault}\nhelp: keep a part with `--rule` or `--mode`, or give the output of \
                 `--format dot` to Graphviz"
            ))
        })?,
        Format::Regex => automaton.to_regex()? + "\n",
    };
    let inputs = [grammar.as_deref(), subject.automaton.as_deref()];
    output::deliver(&text, arguments.output.as_deref(), &inputs, out)
}

fn cut_down(mut nfa: Automaton, Show { rule: wanted, mode, .. }: &Show) -> Outcome<Automaton> {
    if let Some(name) = mode {
        let known = nfa.modes().iter().map(|mode| &*mode.name);
        nfa = nfa.in_mode(name).ok_or_else(|| unknown("mode", name, known))?;
    }
    let known = || nfa.rules().iter().map(|rule| &*rule.name);
    // `Name` takes in `Name#2`.
    let means = |wanted: &str, name: &str| name == wanted || variant(name) == wanted;
    if let Some(name) = wanted.iter().find(|wanted| !known().any(|name| means(wanted, name))) {
        return Err(unknown("rule", name, known().map(variant)));
    }
    if wanted.is_empty() {
        return Ok(nfa);
    }
    Ok(nfa.only_rules(|rule| wanted.iter().any(|wanted| means(wanted, &rule.name))))
}

fn unknown<'a>(what: &str, name: &str, known: impl Iterator<Item = &'a str>) -> Failure {
    let mut known: Vec<&str> = known.filter(|name| !name.is_empty()).collect();
    known.sort_unstable();
    known.dedup();
    let help = match known[..] {
        [] => format!("this automaton has no named {what}s"),
        _ => format!("choose from `{}`", known.join("`, `")),
    };
    Failure::BadInput(format!("there is no {what} `{name}` in the automaton\nhelp: {help}"))
}

/// Says what is lost when a lexer is taken as one language.
fn note_simplifications(nfa: &Automaton, only_first_mode: bool) {
    if let ([first, _, ..], true) = (nfa.modes(), only_first_mode) {
        diagnostics::note(&format!("this is the mode `{}`; `--mode` picks another", first.name));
    }
    let mut rules = (0..nfa.state_count()).flat_map(|state| nfa.rules_at(&[state]));
    if rules.any(|rule| rule.conditional) {
        diagnostics::note("every look-ahead counts as if it held");
    }
}
