//! An automaton in the JSON format of docs/automata.md, with a line for each state.

use regex_lexgen_compiler::toolkit::{Description, Edge, Mode, Rule, State};
use serde_json::{json, Value};

use super::JSON_VERSION;

pub fn write(Description { bytes, rules, modes, states }: &Description) -> String {
    let name = |state: &usize| json!(states[*state].name);
    let start = |mode: &Mode| one_or_list(mode.starts.iter().map(name).collect());
    let only_yes_or_no = rules[..] == [Rule::default()];

    let mut members = vec![format!("\"version\": {JSON_VERSION}")];
    members.extend(bytes.then(|| "\"bytes\": true".to_owned()));
    if !only_yes_or_no {
        let rule = |rule: &Rule| {
            let conditional = if rule.conditional { ", \"conditional\": true" } else { "" };
            format!("{{\"name\": {}{conditional}}}", json!(rule.name))
        };
        members.push(list("rules", rules.iter().map(rule)));
    }
    let mode =
        |mode: &Mode| format!("{{\"name\": {}, \"start\": {}}}", json!(mode.name), start(mode));
    members.push(match &modes[..] {
        [only] => format!("\"start\": {}", start(only)),
        _ => list("modes", modes.iter().map(mode)),
    });

    let state = |state: &State| {
        let accept = if only_yes_or_no || state.accepts.is_empty() {
            json!(!state.accepts.is_empty())
        } else {
            one_or_list(state.accepts.iter().map(|&rule| json!(rules[rule].name)).collect())
        };
        let subset = state.subset.as_ref().map(|names| format!(", \"subset\": {}", json!(names)));
        let edge =
            |Edge { on, to }: &Edge| format!("{{\"on\": {}, \"to\": {}}}", json!(on), name(to));
        format!(
            "{{\"name\": {}, \"accept\": {accept}{}, \"edges\": [{}]}}",
            json!(state.name),
            subset.unwrap_or_default(),
            state.edges.iter().map(edge).collect::<Vec<_>>().join(", ")
        )
    };
    members.push(list("states", states.iter().map(state)));
    format!("{{\n  {}\n}}\n", members.join(",\n  "))
}

fn one_or_list(mut values: Vec<Value>) -> Value {
    match values.len() {
        1 => values.remove(0),
        _ => Value::Array(values),
    }
}

fn list(key: &str, items: impl Iterator<Item = String>) -> String {
    let lines: Vec<String> = items.map(|item| format!("\n    {item}")).collect();
    format!("\"{key}\": [{}{}]", lines.join(","), if lines.is_empty() { "" } else { "\n  " })
}
