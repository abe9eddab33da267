//! Reading the JSON format of docs/automata.md. People write it by hand, so nothing is passed over:
//! an unknown or repeated key is an error, and every error names its place.

use std::collections::HashMap;

use regex_lexgen_compiler::toolkit::{Automaton, Description, Edge, Mode, Rule, State};
use serde_json::Value;

use super::json_node::{self, JsonNode, Read};
use super::JSON_VERSION;
use crate::failure::{Failure, Outcome};

pub fn read(name: &str, text: &str) -> Outcome<Automaton> {
    let value =
        json_node::parse(text).map_err(|fault| Failure::BadInput(format!("{name}:{fault}")))?;
    let description = describe(&JsonNode::top(&value));
    let automaton =
        description.and_then(|it| Automaton::new(&it).map_err(|error| error.to_string()));
    automaton.map_err(|message| Failure::BadInput(format!("{name}: {message}")))
}

fn describe(top: &JsonNode) -> Read<Description> {
    if let Some(version) = top.get("version").filter(|version| *version.value != JSON_VERSION) {
        return version.expected(&format!("{JSON_VERSION}, the only version so far"));
    }
    top.only_keys(&["version", "bytes", "rules", "start", "modes", "states"])?;
    let nodes = top.require("states")?.list()?;
    let mut names = Names::new("state");
    for (index, node) in nodes.iter().enumerate() {
        node.only_keys(&["name", "accept", "subset", "edges"])?;
        let name = node.get("name").map_or(Ok(index.to_string()), |name| name.name())?;
        names.declare(node, name)?;
    }

    let mut rules = Rules { names: Names::new("rule"), conditional: Vec::new(), listed: false };
    for node in top.optional_list("rules")? {
        node.only_keys(&["name", "conditional"])?;
        rules.names.declare(&node, node.require("name")?.name()?)?;
        rules.conditional.push(node.flag("conditional")?);
        rules.listed = true;
    }
    let state = |(node, name): (&JsonNode, &String)| {
        let accepts = node.get("accept").map_or(Ok(Vec::new()), |accept| rules.read(&accept))?;
        let edges = node.optional_list("edges")?.into_iter().map(|node| edge(&node, &names));
        Ok(State { name: name.clone(), accepts, edges: edges.collect::<Read<_>>()?, subset: None })
    };
    let states = nodes.iter().zip(&names.all).map(state).collect::<Read<_>>()?;
    let (bytes, modes) = (top.flag("bytes")?, modes(top, &names)?);
    Ok(Description { bytes, rules: rules.finish(), modes, states })
}

fn edge(node: &JsonNode, states: &Names) -> Read<Edge> {
    node.only_keys(&["on", "to"])?;
    let on = node.require("on")?;
    let on = match on.value {
        Value::Null => None,
        Value::String(_) | Value::Number(_) => {
            Some(on.text()).filter(|on| !["", "ε"].contains(&&**on))
        }
        _ => return on.expected("a character, a class such as \"[a-z]\", or null for ε"),
    };
    Ok(Edge { on, to: states.find(&node.require("to")?)? })
}

fn modes(top: &JsonNode, states: &Names) -> Read<Vec<Mode>> {
    let starts = |node: &JsonNode| -> Read<Vec<usize>> {
        node.require("start")?.one_or_list().iter().map(|start| states.find(start)).collect()
    };
    let Some(modes) = top.get("modes") else { return Ok(vec![Mode::main(starts(top)?)]) };
    if let Some(start) = top.get("start") {
        return start.fail("with `modes`, each mode has its own start");
    }
    let mut names = Names::new("mode");
    let mode = |node: &JsonNode| {
        node.only_keys(&["name", "start"])?;
        let name = node.require("name")?.name()?;
        names.declare(node, name.clone())?;
        Ok(Mode { name, starts: starts(node)? })
    };
    modes.list()?.iter().map(mode).collect()
}

/// The names of one kind of thing, in order.
struct Names {
    what: &'static str,
    all: Vec<String>,
    indices: HashMap<String, usize>,
}

impl Names {
    fn new(what: &'static str) -> Self {
        Names { what, all: Vec::new(), indices: HashMap::new() }
    }

    fn declare(&mut self, node: &JsonNode, name: String) -> Read<usize> {
        if self.indices.insert(name.clone(), self.all.len()).is_some() {
            return node.fail(format!("an earlier {} is also called {name:?}", self.what));
        }
        self.all.push(name);
        Ok(self.all.len() - 1)
    }

    fn find(&self, node: &JsonNode) -> Read<usize> {
        let name = node.name()?;
        let missing = || node.fail(format!("there is no {} {name:?}", self.what));
        self.indices.get(&name).copied().map_or_else(missing, Ok)
    }
}

struct Rules {
    names: Names,
    conditional: Vec<bool>,
    /// Whether the file lists them. If not, they rank in the order of their first use.
    listed: bool,
}

impl Rules {
    fn read(&mut self, accept: &JsonNode) -> Read<Vec<usize>> {
        let rule = |node: &JsonNode| match node.value {
            Value::Bool(true) if self.listed => node.expected("the name of one of the `rules`"),
            _ if self.listed => self.names.find(node),
            Value::String(text) if ["true", "false"].contains(&&*text.to_lowercase()) => {
                node.expected("true or false without quotes")
            }
            Value::Bool(true) | Value::String(_) => {
                let name = node.value.as_str().unwrap_or_default();
                let known = self.names.indices.get(name).copied();
                known.map_or_else(|| self.names.declare(node, name.to_owned()), Ok)
            }
            _ => node.expected("true, false or a rule's name"),
        };
        match accept.value {
            Value::Null | Value::Bool(false) => Ok(Vec::new()),
            _ => accept.one_or_list().iter().map(rule).collect(),
        }
    }

    fn finish(self) -> Vec<Rule> {
        if self.names.all.is_empty() {
            return vec![Rule::default()];
        }
        let conditional = self.conditional.into_iter().chain(std::iter::repeat(false));
        let rules = self.names.all.into_iter().zip(conditional);
        rules.map(|(name, conditional)| Rule { name, conditional }).collect()
    }
}
