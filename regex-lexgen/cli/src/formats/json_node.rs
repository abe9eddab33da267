//! JSON values that know their place in the file, for messages.

use std::collections::HashSet;
use std::fmt;

use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

/// The error starts with its place.
pub type Read<T> = Result<T, String>;

pub fn parse(text: &str) -> Read<Value> {
    let value = serde_json::from_str::<UniqueKeys>(text).and_then(|_| serde_json::from_str(text));
    value.map_err(|error| {
        let (line, column, message) = (error.line(), error.column(), error.to_string());
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        format!("{line}:{}: faulty JSON: {cause}", column.max(1))
    })
}

/// A value and its place, such as `states[2].edges[0]`.
#[derive(Clone)]
pub struct JsonNode<'a> {
    pub value: &'a Value,
    path: String,
}

impl<'a> JsonNode<'a> {
    pub fn top(value: &'a Value) -> Self {
        JsonNode { value, path: String::new() }
    }

    pub fn fail<T>(&self, message: impl fmt::Display) -> Read<T> {
        Err(format!("{}: {message}", if self.path.is_empty() { "top level" } else { &self.path }))
    }

    pub fn expected<T>(&self, wanted: &str) -> Read<T> {
        let found = match self.value {
            Value::Array(_) => "a list".to_owned(),
            Value::Object(_) => "an object".to_owned(),
            value => value.to_string(),
        };
        self.fail(format!("expected {wanted}, found {found}"))
    }

    pub fn only_keys(&self, known: &[&str]) -> Read<()> {
        let keys = format!("`{}`", known.join("`, `"));
        let Some(object) = self.value.as_object() else {
            return self.expected(&format!("an object with the keys {keys}"));
        };
        match object.keys().find(|key| !known.contains(&key.as_str())) {
            Some(key) => self.fail(format!("unknown key {key:?}\nhelp: the keys here are {keys}")),
            None => Ok(()),
        }
    }

    pub fn get(&self, key: &str) -> Option<JsonNode<'a>> {
        let dot = if self.path.is_empty() { "" } else { "." };
        Some(JsonNode { value: self.value.get(key)?, path: format!("{}{dot}{key}", self.path) })
    }

    pub fn require(&self, key: &str) -> Read<JsonNode<'a>> {
        self.get(key).map_or_else(|| self.fail(format!("the key `{key}` is missing")), Ok)
    }

    pub fn flag(&self, key: &str) -> Read<bool> {
        let Some(node) = self.get(key) else { return Ok(false) };
        node.value.as_bool().map_or_else(|| node.expected("true or false"), Ok)
    }

    pub fn list(&self) -> Read<Vec<JsonNode<'a>>> {
        let Some(values) = self.value.as_array() else { return self.expected("a list") };
        let node = |(index, value)| JsonNode { value, path: format!("{}[{index}]", self.path) };
        Ok(values.iter().enumerate().map(node).collect())
    }

    pub fn optional_list(&self, key: &str) -> Read<Vec<JsonNode<'a>>> {
        self.get(key).map_or(Ok(Vec::new()), |node| node.list())
    }

    pub fn one_or_list(&self) -> Vec<JsonNode<'a>> {
        self.list().unwrap_or_else(|_| vec![self.clone()])
    }

    pub fn text(&self) -> String {
        self.value.as_str().map_or_else(|| self.value.to_string(), str::to_owned)
    }

    /// The number 1 and the string "1" are the same name.
    pub fn name(&self) -> Read<String> {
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
