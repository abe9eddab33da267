//! `show`: one stage of an automaton, in one format.

use std::io::Write;

use regex_lexgen_compiler::toolkit::{Automaton, Mode};

use crate::arguments::{Format, ShowArguments};
use crate::failure::{Failure, Outcome};
use crate::formats::picture::Picture;
use crate::formats::{dot, json_writer, mermaid, mode_of, svg, table, variant};
use crate::subject::unknown;
use crate::{diagnostics, output};

pub fn show(arguments: &ShowArguments, out: &mut dyn Write) -> Outcome {
    let ShowArguments { grammar, subject, format, .. } = arguments;
    let (nfa, lexer) = subject.read(grammar.as_deref())?;
    for rule in lexer.iter().flat_map(|lexer| &lexer.grammar.rules) {
        let remark = match rule.back_reference() {
            Some(_) => "is not shown: no finite automaton has its text",
            None if rule.is_fallback => "is shown with its first character, and runs on from there",
            None => continue,
        };
        diagnostics::note(&format!("{} {remark}", rule.title()));
    }
    let mut nfa = only_rules(subject.only_mode(nfa)?, &arguments.rule)?;
    if *format == Format::Regex || subject.complement {
        nfa = as_one_language(nfa, *format == Format::Regex);
    }
    let automaton = subject.construct(nfa)?;
    let text = match format {
        Format::Table => table::write(&automaton.describe())?,
        Format::Json => json_writer::write(&automaton.describe()),
        Format::Dot => dot::write(&Picture::new(&automaton)),
        Format::Mermaid => {
            let picture = Picture::new(&automaton);
            let text = mermaid::write(&picture);
            mermaid::limit_note(&picture, &text).inspect(|note| diagnostics::note(note));
            text
        }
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

fn only_rules(nfa: Automaton, wanted: &[String]) -> Outcome<Automaton> {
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

/// Takes a lexer as one language, and says what is lost. A regex has only the first mode.
fn as_one_language(nfa: Automaton, only_first_mode: bool) -> Automaton {
    let mut modes: Vec<Mode> = Vec::new();
    for Mode { name, starts } in nfa.modes() {
        match modes.iter_mut().find(|mode| mode.name == mode_of(name)) {
            Some(mode) => mode.starts.extend(starts),
            None => modes.push(Mode { name: name.clone(), starts: starts.clone() }),
        }
    }
    if let ([first, _, ..], true) = (&modes[..], only_first_mode) {
        diagnostics::note(&format!("this is the mode `{}`; `--mode` picks another", first.name));
    }
    let mut rules = (0..nfa.state_count()).flat_map(|state| nfa.rules_at(&[state]));
    if rules.any(|rule| rule.conditional) {
        diagnostics::note("every look-ahead counts as if it held");
    }
    if modes.len() == nfa.modes().len() {
        return nfa;
    }
    diagnostics::note("every condition on what came before counts as if it held");
    nfa.with_modes(modes)
}
