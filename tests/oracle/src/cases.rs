//! The grammars of cases.json, each of which shows a fault reported against another generator.

use serde_json::Value;

use crate::{Grammar, Rule, Token};

pub struct Case {
    pub id: String,
    pub grammar: Grammar,
    /// Inputs with their right tokens.
    pub runs: Vec<(String, Vec<Token>)>,
}

pub fn all() -> Vec<Case> {
    let cases: Value = serde_json::from_str(include_str!("../cases.json")).expect("valid JSON");
    list(&cases).iter().map(case).collect()
}

fn case(case: &Value) -> Case {
    let rules = list(&case["rules"]);
    let token = |token: &Value| {
        let kind = rules.iter().position(|rule| rule["name"] == token[0]);
        assert!(kind.is_some() || token[0] == "!", "no rule is named {}", token[0]);
        let offset = |field: usize| number(&token[field]).expect("an offset");
        (kind, offset(1)..offset(2))
    };
    let run = |run: &Value| (text(&run["input"]), list(&run["tokens"]).iter().map(token).collect());
    Case {
        id: text(&case["id"]),
        grammar: Grammar::new(rules.iter().map(rule).collect()),
        runs: list(&case["runs"]).iter().map(run).collect(),
    }
}

fn rule(rule: &Value) -> Rule {
    Rule {
        priority: number(&rule["priority"]),
        ignore_case: rule["ignore_case"] == true,
        skip: rule["skip"] == true,
        ..rule["token"].as_str().map_or_else(|| Rule::regex(text(&rule["regex"])), Rule::token)
    }
}

fn list(value: &Value) -> &[Value] {
    value.as_array().expect("a list")
}

fn text(value: &Value) -> String {
    value.as_str().expect("a string").to_owned()
}

fn number(value: &Value) -> Option<usize> {
    value.as_u64().map(|number| number as usize)
}
