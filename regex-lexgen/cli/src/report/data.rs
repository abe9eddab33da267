//! What the page's scripts know of a grammar. The types at the top of each script describe it.

use regex_lexgen::__private::Cause;
use regex_lexgen::build::interpreter::{MAX_DEPTH, TAB_STOP};
use regex_lexgen_compiler::analysis::{Automata, Contexts};
use regex_lexgen_compiler::automata::{nfa, Dfa, StateId};
use regex_lexgen_compiler::grammar::{CloserPlace, Extent, Grammar, ModeChange, Role, Rule};
use regex_lexgen_compiler::plan::{self, GroupTables};
use regex_lexgen_compiler::toolkit::Automaton;
use serde_json::{json, Value};

use super::pictures::{Drawing, MINIMAL, MOST_STATES_AT_A_GLANCE};
use crate::formats::picture::{Arrow, Picture};
use crate::input::BOM;
use crate::lexer::Lexer;

pub fn data(
    lexer: &Lexer,
    rule_labels: &[String],
    minimal: &Automaton,
    pictures: &[Drawing],
    sample: &[u8],
) -> Value {
    let sample = std::str::from_utf8(sample).map_or_else(|_| json!(sample), |text| json!(text));
    json!({
        "grammar": grammar(lexer, rule_labels),
        "minimal": nodes(minimal),
        "labels": (minimal.state_count() > MOST_STATES_AT_A_GLANCE).then(|| labels(minimal)),
        "pictures": pictures.iter().map(picture).collect::<Vec<_>>(),
        "wayOfContext": Automaton::start_of_each_context(&lexer.automata),
        "ways": minimal.modes().iter().map(|mode| &mode.name).collect::<Vec<_>>(),
        "sample": sample,
    })
}

fn grammar(lexer: &Lexer, labels: &[String]) -> Value {
    let Lexer { grammar, automata: all, plan, .. } = lexer;
    let rules = grammar.rules.iter().zip(&plan.parts).zip(labels);
    let rules = rules.map(|((one, parts), label)| rule(one, label, parts, &all.contexts));
    json!({
        "automata": automata(all),
        "rules": rules.collect::<Vec<_>>(),
        "messages": messages(lexer),
        "contexts": contexts(grammar, &all.contexts),
        "backReferences": plan.back_references.iter().map(Plain::to_json).collect::<Vec<_>>(),
        "openers": plan.openers.iter().map(|(rule, name, group)| json!([rule, name, group.to_json()])).collect::<Vec<_>>(),
        "bom": grammar.skips_bom.then_some(BOM),
        "alwaysSkipsBom": grammar.always_skips_bom(),
        "maxDepth": MAX_DEPTH,
        "tabStop": TAB_STOP,
        "strictTabs": grammar.strict_tabs,
    })
}

fn messages(lexer: &Lexer) -> Value {
    let (subjects, message) = (&lexer.plan.subjects, |cause| lexer.in_words(cause).to_string());
    let of_rules = subjects.of_rules.iter().map(|&subject| message(Cause::Unfinished(subject)));
    json!({
        "unfinished": of_rules.collect::<Value>(),
        "onlyRules": subjects.only_rules,
        "anyUnfinished": message(Cause::Unfinished(None)),
        "dedent": message(Cause::Dedent),
        "tabs": message(Cause::Tabs),
        "longDelimiter": message(Cause::LongDelimiter),
        "tooDeep": message(Cause::TooDeep),
    })
}

fn contexts(grammar: &Grammar, contexts: &Contexts) -> Value {
    let situations = (0..contexts.lasts * contexts.modes).map(|index| contexts.parts(index));
    let eof_rules =
        situations.clone().map(|(mode, last, _)| contexts.eof_rules(grammar, mode, last));
    let break_rules = situations.map(|(mode, last, _)| contexts.break_rule(grammar, mode, last));
    json!({
        "modes": contexts.modes,
        "lasts": contexts.lasts,
        "lastOfError": contexts.last_of_error,
        "behindOfClass": contexts.behind_of_class,
        "behindAtStart": contexts.behind_at_start,
        "eofRules": eof_rules.collect::<Vec<_>>(),
        "breakRules": break_rules.collect::<Vec<_>>(),
    })
}

fn automata(automata: &Automata) -> Value {
    let minimal = automata.with_back_references();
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
        "utf8": automata.alphabet.utf8,
        "stretches": automata.alphabet.stretches(),
        "starts": numbers(&minimal.starts),
        "next": rows(minimal),
        "choices": minimal.states().map(choices).collect::<Vec<Vec<_>>>(),
        "guards": guards.iter().map(guard).collect::<Vec<_>>(),
    })
}

fn rule(rule: &Rule, label: &str, parts: &GroupTables, contexts: &Contexts) -> Value {
    let role = match rule.role {
        Role::Token if rule.gives_error() => "error",
        Role::Token => "token",
        Role::Skip => "skip",
        Role::OpeningBracket => "open",
        Role::ClosingBracket => "close",
        Role::Newline => "newline",
        Role::Indent => "indent",
        Role::Dedent => "dedent",
        Role::Eof => "eof",
    };
    let mut value = json!({
        "name": rule.name,
        "label": label,
        "role": role,
        "trivia": rule.trivia,
        "isFallback": rule.is_fallback,
        "brokeOff": rule.broke_off(),
        "last": rule.variant.map_or(0, |variant| contexts.last_of_variant[variant]),
    });
    if !rule.parts.is_empty() {
        let names: Vec<&str> = rule.parts.iter().map(|part| &*part.name).collect();
        value["parts"] = json!({ "names": names, "groups": parts.to_json() });
    }
    match &rule.extent {
        Extent::Match => {}
        Extent::Nested { open, close } => value["nested"] = json!({ "open": open, "close": close }),
        Extent::Until { before, repeats_group, after, place } => {
            let group = repeats_group.then(|| parts.to_json());
            let place = match place {
                CloserPlace::Anywhere => "anywhere",
                CloserPlace::Line => "line",
                CloserPlace::IndentedLine => "indented line",
            };
            value["until"] =
                json!({ "before": before, "group": group, "after": after, "place": place });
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

/// A struct of the plan that the scripts read as the run time does.
trait Plain {
    fn to_json(&self) -> Value;
}

macro_rules! plain_struct {
    ($planned:ident as $running:ident { $($field:ident),* }) => {
        impl Plain for plan::$planned {
            fn to_json(&self) -> Value {
                [$((camel_case(stringify!($field)), json!(self.$field))),*].into_iter().collect()
            }
        }
    };
}
regex_lexgen_compiler::each_plain_struct!(plain_struct);

fn camel_case(name: &str) -> String {
    let mut words = name.split('_');
    let first = words.next().unwrap_or_default().to_owned();
    words.fold(first, |name, word| name + &word[..1].to_uppercase() + &word[1..])
}

fn picture(Drawing { title, variant, automaton, svg }: &Drawing) -> Value {
    json!({
        "title": title,
        "variant": variant,
        "svg": svg,
        "nodes": (title != MINIMAL).then(|| nodes(automaton)),
        "size": automaton.state_count(),
    })
}

fn labels(automaton: &Automaton) -> Value {
    let Picture { nodes, arrows, .. } = Picture::new(automaton);
    let edge = |Arrow { from, to, label }| (format!("{from}-{to}"), label);
    json!({
        "captions": nodes.into_iter().map(|node| node.caption).collect::<Value>(),
        "edges": arrows.into_iter().map(edge).collect::<Value>(),
    })
}

fn nodes(automaton: &Automaton) -> Value {
    let state = |state: &nfa::State| {
        let edge = |edge: &nfa::Edge| json!({ "classes": *edge.classes, "to": edge.target.0 });
        let edges: Vec<Value> = state.edges.iter().map(edge).collect();
        json!({ "epsilon": numbers(&state.epsilon), "edges": edges })
    };
    json!({
        "starts": automaton.modes().iter().map(|mode| &mode.starts).collect::<Vec<_>>(),
        "states": automaton.nfa().states.iter().map(state).collect::<Vec<_>>(),
    })
}

fn numbers(states: &[StateId]) -> Vec<u32> {
    states.iter().map(|state| state.0).collect()
}

fn rows(dfa: &Dfa) -> Vec<Vec<u32>> {
    dfa.states().map(|state| numbers(&dfa.row(state))).collect()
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
        let is_plain = rule.role == Role::Token && rule.pattern.is_some() && !rule.has_effect();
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
