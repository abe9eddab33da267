//! What the page's scripts know of a grammar. The types at the top of each script describe it.

use regex_lexgen_compiler::automata::{nfa, Dfa, StateId};
use regex_lexgen_compiler::grammar::{Extent, ModeChange, Role, Rule};
use serde_json::{json, Value};

use super::pictures::Drawing;
use crate::lexer::Lexer;

pub fn data(lexer: &Lexer, pictures: &[Drawing], sample: &[u8]) -> Value {
    let pictures: Vec<Value> = pictures.iter().map(picture).collect();
    let sample = std::str::from_utf8(sample).map_or_else(|_| json!(sample), |text| json!(text));
    json!({ "grammar": grammar(lexer), "pictures": pictures, "sample": sample })
}

fn grammar(Lexer { grammar, automata, callback_skips, .. }: &Lexer) -> Value {
    let minimal = &automata.minimal;
    let mut guards: Vec<_> = automata.choices.iter().flatten().map(|ending| ending.guard).collect();
    guards.sort_unstable();
    guards.dedup();
    let choices = |state| {
        let endings = automata.choices_at(minimal, state).iter();
        endings
            .map(|ending| {
                json!([ending.rule, guards.partition_point(|&guard| guard < ending.guard)])
            })
            .collect()
    };
    let guard = |&guard: &_| {
        let dfa = automata.guards.dfa(guard);
        let accepts: Vec<bool> = dfa.states().map(|state| dfa.accept(state).is_some()).collect();
        json!({ "start": dfa.starts[0].0, "next": rows(dfa), "accepts": accepts })
    };
    json!({
        "utf8": grammar.utf8,
        "skipsBom": grammar.skips_bom,
        "stretches": automata.alphabet.stretches(),
        "modes": grammar.modes,
        "starts": numbers(&minimal.starts),
        "next": rows(minimal),
        "choices": minimal.states().map(choices).collect::<Vec<Vec<_>>>(),
        "guards": guards.iter().map(guard).collect::<Vec<_>>(),
        "rules": grammar.rules.iter().zip(callback_skips).map(rule).collect::<Vec<_>>(),
    })
}

fn rule((rule, callback_skips): (&Rule, &bool)) -> Value {
    let role = match rule.role {
        Role::Token => "token",
        Role::Skip => "skip",
        Role::OpeningBracket => "open",
        Role::ClosingBracket => "close",
        Role::Newline => "newline",
        Role::Indent => "indent",
        Role::Dedent => "dedent",
        Role::Eof => "eof",
    };
    let mut value = json!({ "name": rule.name, "role": role, "callbackSkips": callback_skips });
    match &rule.extent {
        Extent::Match => {}
        Extent::Nested { open, close } => value["nested"] = json!({ "open": open, "close": close }),
        Extent::Until { before, margins, after, .. } => {
            value["until"] = json!({ "before": before, "margins": margins, "after": after });
        }
    }
    match rule.mode_change {
        ModeChange::Stay => {}
        ModeChange::Push(mode) => value["push"] = json!(mode),
        ModeChange::Goto(mode) => value["goto"] = json!(mode),
        ModeChange::Pop => value["pop"] = json!(true),
    }
    value
}

fn picture(Drawing { title, variant, automaton, svg }: &Drawing) -> Value {
    let state = |state: &nfa::State| {
        let edge = |edge: &nfa::Edge| json!({ "classes": *edge.classes, "to": edge.target.0 });
        let edges: Vec<Value> = state.edges.iter().map(edge).collect();
        json!({ "epsilon": numbers(&state.epsilon), "edges": edges })
    };
    json!({
        "title": title,
        "variant": variant,
        "svg": svg,
        "starts": automaton.modes().iter().map(|mode| &mode.starts).collect::<Vec<_>>(),
        "states": automaton.nfa().states.iter().map(state).collect::<Vec<_>>(),
    })
}

fn numbers(states: &[StateId]) -> Vec<u32> {
    states.iter().map(|state| state.0).collect()
}

fn rows(dfa: &Dfa) -> Vec<Vec<u32>> {
    dfa.states().map(|state| numbers(dfa.row(state))).collect()
}

/// A shortest match of each plain rule of the first mode, with a space between if that is skipped.
pub fn example_text(lexer: &Lexer) -> Vec<u8> {
    let Lexer { grammar, automata, .. } = lexer;
    let dfa = automata.minimal.from(automata.minimal.starts[0]);
    let texts = dfa.shortest_texts();
    let mut shown = vec![false; grammar.rules.len()];
    let mut examples = Vec::new();
    for state in dfa.live_states() {
        let Some(ending) = automata.choices_at(&dfa, state).last() else { continue };
        let rule = &grammar.rules[ending.rule];
        let is_plain = rule.role == Role::Token && !rule.has_effect();
        if is_plain && !std::mem::replace(&mut shown[ending.rule], true) {
            let members = texts.to(state).into_iter().map(|class| automata.alphabet.example(class));
            examples.push(if grammar.utf8 {
                members.filter_map(char::from_u32).collect::<String>().into_bytes()
            } else {
                members.map(|byte| byte as u8).collect()
            });
        }
    }
    let mut separator = &b" "[..];
    lexer.lex(b" ", |lexeme| {
        separator = if lexeme.rule.is_none() { b"" } else { separator };
        false
    });
    examples.join(separator)
}
