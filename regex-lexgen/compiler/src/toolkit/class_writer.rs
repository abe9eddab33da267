//! The text on an edge: the shorter of a list of characters and a formula over named classes.

use std::collections::HashMap;

use super::automaton::Environment;
use super::class_names::{overlap, Names};
use super::class_text::{parse, plain, ranges};
use crate::automata::Class;
use crate::grammar::CharSet;

/// A set with more ranges than this is worth a search for a name.
const FEW_RANGES: usize = 8;

pub struct ClassWriter<'a> {
    environment: &'a Environment,
    names: Names,
    written: HashMap<Vec<Class>, String>,
    portable: HashMap<Vec<Class>, String>,
}

impl<'a> ClassWriter<'a> {
    pub fn new(environment: &'a Environment) -> Self {
        let names = if environment.alphabet.utf8 { &environment.class_names[..] } else { &[] };
        ClassWriter {
            environment,
            names: Names::new(names),
            written: HashMap::new(),
            portable: HashMap::new(),
        }
    }

    /// A short text, in the `regex` crate's syntax.
    pub fn short(&mut self, classes: &[Class]) -> String {
        if let Some(text) = self.written.get(classes) {
            return text.clone();
        }
        let set = self.union(classes);
        let mut text = plain(&set, self.environment.alphabet.utf8);
        if set.ranges().len() > FEW_RANGES {
            text = self.names.write(&set).filter(|named| named.len() < text.len()).unwrap_or(text);
        }
        self.written.insert(classes.to_vec(), text.clone());
        text
    }

    /// A text that Python reads too, unless that would spell out a Unicode property.
    pub fn portable(&mut self, classes: &[Class]) -> String {
        if !self.portable.contains_key(classes) {
            let text = self.without_operators(classes);
            self.portable.insert(classes.to_vec(), text);
        }
        self.portable[classes].clone()
    }

    fn without_operators(&mut self, classes: &[Class]) -> String {
        let text = self.short(classes);
        let has = |signs: [&str; 2]| signs.iter().any(|sign| text.contains(sign));
        if !has(["--", "&&"]) || has([r"\p", r"\P"]) {
            return text;
        }
        // Python has no difference of classes, but `[\w--a]` is also `[^\Wa]`.
        let (set, utf8) = (self.union(classes), self.environment.alphabet.utf8);
        let others = set.complement(utf8);
        let with = |(open, listed, name): (&str, &CharSet, &str)| {
            let rest =
                CharSet::from_ranges(overlap(listed, &parse(name, utf8).ok()?.complement(utf8)));
            let text = format!("{open}{name}{}]", ranges(&rest, utf8));
            (rest.ranges().len() <= FEW_RANGES && parse(&text, utf8).ok()? == set).then_some(text)
        };
        let forms = [r"\W", r"\D", r"\S"].map(|name| [("[^", &others, name), ("[", &set, name)]);
        forms.iter().flatten().copied().find_map(with).unwrap_or_else(|| plain(&set, utf8))
    }

    fn union(&self, classes: &[Class]) -> CharSet {
        let sets = self.environment.alphabet.classes();
        CharSet::from_ranges(classes.iter().flat_map(|&class| sets[class].ranges()).copied())
    }
}
