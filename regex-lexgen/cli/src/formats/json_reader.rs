//! Reading the JSON format of docs/automata.md. People write it by hand, so nothing is passed over:
//! an unknown or repeated key is an error, and every error names its place.

use std::collections::{HashMap, HashSet};
use std::fmt;

use regex_lexgen_compiler::toolkit::{Automaton, Description, Edge, Mode, Rule, State};
use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

use super::JSON_VERSION;
use crate::failure::{Failure, Outcome};

pub fn read(name: &str, text: &str) -> Outcome<Automaton> {
    let value = serde_json::from_str::<UniqueKeys>(text).and_then(|_| serde_json::from_str(text));
    let value: Value = value.map_err(|error| {
        let (line, column, message) = (error.line(), error.column(), error.to_string());
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        Failure::BadInput(format!("{name}:{line}:{}: faulty JSON: {cause}", column.max(1)))
    })?;
    let description = describe(&Node { value: &value, path: String::new() });
    let automaton =
        description.and_then(|it| Automaton::new(&it).map_err(|error| error.to_string()));
    automaton.map_err(|message| Failure::BadInput(format!("{name}: {message}")))
}

type Read<T> = Result<T, String>;

fn describe(top: &Node) -> Read<Description> {
    if let Some(version) = top.get("version").filter(|version| *version.value != JSON_VERSION) {
        return version
            .fail(format!("only version {JSON_VERSION} is known, not {}", version.value));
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
    let state = |(node, name): (&Node, &String)| {
        let accepts = node.get("accept").map_or(Ok(Vec::new()), |accept| rules.read(&accept))?;
        let edges = node.optional_list("edges")?.into_iter().map(|node| edge(&node, &names));
        Ok(State { name: name.clone(), accepts, edges: edges.collect::<Read<_>>()?, subset: None })
    };
    let states = nodes.iter().zip(&names.all).map(state).collect::<Read<_>>()?;
    let (bytes, modes) = (top.flag("bytes")?, modes(top, &names)?);
    Ok(Description { bytes, rules: rules.finish(), modes, states })
}

fn edge(node: &Node, states: &Names) -> Read<Edge> {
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

fn modes(top: &Node, states: &Names) -> Read<Vec<Mode>> {
    let starts = |node: &Node| -> Read<Vec<usize>> {
        node.require("start")?.one_or_list().iter().map(|start| states.find(start)).collect()
    };
    let Some(modes) = top.get("modes") else { return Ok(vec![Mode::main(starts(top)?)]) };
    if let Some(start) = top.get("start") {
        return start.fail("with `modes`, each mode has its own start");
    }
    let mut names = Names::new("mode");
    let mode = |node: &Node| {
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

    fn declare(&mut self, node: &Node, name: String) -> Read<usize> {
        if self.indices.insert(name.clone(), self.all.len()).is_some() {
            return node.fail(format!("an earlier {} is also called {name:?}", self.what));
        }
        self.all.push(name);
        Ok(self.all.len() - 1)
    }

    fn find(&self, node: &Node) -> Read<usize> {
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
    fn read(&mut self, accept: &Node) -> Read<Vec<usize>> {
        let rule = |node: &Node| match node.value {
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

/// A value and its place, such as `states[2].edges[0]`.
#[derive(Clone)]
struct Node<'a> {
    value: &'a Value,
    path: String,
}

impl<'a> Node<'a> {
    fn fail<T>(&self, message: impl fmt::Display) -> Read<T> {
        Err(format!("{}: {message}", if self.path.is_empty() { "top level" } else { &self.path }))
    }

    fn expected<T>(&self, wanted: &str) -> Read<T> {
        let found = match self.value {
            Value::Array(_) => "a list".to_owned(),
            Value::Object(_) => "an object".to_owned(),
            value => value.to_string(),
        };
        self.fail(format!("expected {wanted}, found {found}"))
    }

    fn only_keys(&self, known: &[&str]) -> Read<()> {
        let keys = format!("`{}`", known.join("`, `"));
        let Some(object) = self.value.as_object() else {
            return self.expected(&format!("an object with the keys {keys}"));
        };
        match object.keys().find(|key| !known.contains(&key.as_str())) {
            Some(key) => self.fail(format!("unknown key {key:?}\nhelp: the keys here are {keys}")),
            None => Ok(()),
        }
    }

    fn get(&self, key: &str) -> Option<Node<'a>> {
        let dot = if self.path.is_empty() { "" } else { "." };
        Some(Node { value: self.value.get(key)?, path: format!("{}{dot}{key}", self.path) })
    }

    fn require(&self, key: &str) -> Read<Node<'a>> {
        self.get(key).map_or_else(|| self.fail(format!("the key `{key}` is missing")), Ok)
    }

    fn flag(&self, key: &str) -> Read<bool> {
        let Some(node) = self.get(key) else { return Ok(false) };
        node.value.as_bool().map_or_else(|| node.expected("true or false"), Ok)
    }

    fn list(&self) -> Read<Vec<Node<'a>>> {
        let Some(values) = self.value.as_array() else { return self.expected("a list") };
        let node = |(index, value)| Node { value, path: format!("{}[{index}]", self.path) };
        Ok(values.iter().enumerate().map(node).collect())
    }

    fn optional_list(&self, key: &str) -> Read<Vec<Node<'a>>> {
        self.get(key).map_or(Ok(Vec::new()), |node| node.list())
    }

    fn one_or_list(&self) -> Vec<Node<'a>> {
        self.list().unwrap_or_else(|_| vec![self.clone()])
    }

    fn text(&self) -> String {
        self.value.as_str().map_or_else(|| self.value.to_string(), str::to_owned)
    }

    /// The number 1 and the string "1" are the same name.
    fn name(&self) -> Read<String> {
        match self.value {
            Value::String(name) if !name.is_empty() => Ok(name.clone()),
            Value::Number(number) if number.is_u64() => Ok(self.text()),
            _ => self.expected("a name or a whole number"),
        }
    }
}

/// Any JSON in which no object has a key twice. A [`Value`] would silently keep the last.
struct UniqueKeys;

impl<'de> Deserialize<'de> for UniqueKeys {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(UniqueKeys)
    }
}

macro_rules! accept_scalars {
    ($($visit:ident($($scalar:ty)?)),*) => {
        $(fn $visit<E>(self $(, _: $scalar)?) -> Result<Self, E> {
            Ok(self)
        })*
    };
}

impl<'de> Visitor<'de> for UniqueKeys {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("JSON")
    }

    accept_scalars!(visit_unit(), visit_bool(bool), visit_str(&str));
    accept_scalars!(visit_i64(i64), visit_u64(u64), visit_f64(f64));

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self, A::Error> {
        while items.next_element::<Self>()?.is_some() {}
        Ok(self)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<Self, A::Error> {
        let mut keys = HashSet::new();
        while let Some(key) = members.next_key::<String>()? {
            if let Some(key) = keys.replace(key) {
                return Err(de::Error::custom(format!("the key {key:?} is there twice")));
            }
            members.next_value::<Self>()?;
        }
        Ok(self)
    }
}
