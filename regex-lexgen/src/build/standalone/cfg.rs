//! Settling the conditions that name this crate's features. Those about the target remain.

use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::{Attribute, Meta, Token};

pub enum Condition {
    Known(bool),
    /// What is left for the user's compiler to decide.
    Open(String),
}

/// The condition of a `cfg` or `cfg_attr`, and its place in the attribute.
pub fn of_attribute(attribute: &Attribute, features: &[&str]) -> Option<(Condition, Meta)> {
    let is_conditional = ["cfg", "cfg_attr"].iter().any(|name| attribute.path().is_ident(name));
    let first = arguments(Some(&attribute.meta).filter(|_| is_conditional)?).into_iter().next()?;
    Some((evaluate(&first, features), first))
}

pub fn is_disabled(attributes: &[Attribute], features: &[&str]) -> bool {
    let mut conditions = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    conditions.any(|cfg| matches!(of_attribute(cfg, features), Some((Condition::Known(false), _))))
}

fn arguments(meta: &Meta) -> Vec<Meta> {
    let parser = Punctuated::<Meta, Token![,]>::parse_terminated;
    meta.require_list()
        .and_then(|list| list.parse_args_with(parser))
        .into_iter()
        .flatten()
        .collect()
}

fn evaluate(meta: &Meta, features: &[&str]) -> Condition {
    let name = meta.path().to_token_stream().to_string();
    let mut parts = arguments(meta).into_iter().map(|part| evaluate(&part, features));
    match (name.as_str(), meta) {
        ("test", _) => Condition::Known(false),
        ("feature", Meta::NameValue(pair)) => {
            let feature = pair.value.to_token_stream().to_string();
            Condition::Known(features.contains(&feature.trim_matches('"')))
        }
        ("not", _) => match parts.next() {
            Some(Condition::Open(text)) => Condition::Open(format!("not({text})")),
            known => Condition::Known(matches!(known, Some(Condition::Known(false)))),
        },
        ("all" | "any", _) => {
            let (decisive, mut open) = (name == "any", Vec::new());
            for part in parts {
                match part {
                    Condition::Known(value) if value == decisive => return part,
                    Condition::Known(_) => {}
                    Condition::Open(text) => open.push(text),
                }
            }
            match open.len() {
                0 => Condition::Known(!decisive),
                1 => Condition::Open(open.remove(0)),
                _ => Condition::Open(format!("{name}({})", open.join(", "))),
            }
        }
        _ => Condition::Open(meta.to_token_stream().to_string()),
    }
}
