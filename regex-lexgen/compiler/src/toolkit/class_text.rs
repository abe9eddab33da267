//! The text on an edge: a set of characters as a regex, and back. The text is always exact.

use std::collections::HashMap;

use super::automaton::Context;
use super::class_names::{overlap, Names};
use crate::automata::Class;
use crate::grammar::{CharSet, Flags, Pattern, Regex};

/// A set with more ranges than this is worth a search for a name.
const FEW_RANGES: usize = 8;

/// The set that one character, or a regex for one character, stands for.
pub fn parse(text: &str, utf8: bool) -> Result<CharSet, String> {
    if let [only] = text.chars().collect::<Vec<_>>()[..] {
        if utf8 || only.is_ascii() {
            return Ok(CharSet::single(only.into()));
        }
    }
    let flags = Flags { utf8, unicode: utf8, ignore_case: false };
    let pattern = Pattern::parse(text, flags).map_err(|error| error.to_string())?;
    one_character(&pattern.regex).filter(|_| pattern.look_ahead.is_none()).ok_or_else(|| {
        format!(
            "an edge reads one character, but `{}` is no character or class\n\
             help: write `[ab]` for a choice, and add states for a sequence",
            pattern.excerpt()
        )
    })
}

fn one_character(regex: &Regex) -> Option<CharSet> {
    match regex {
        Regex::Set(set) => Some(set.clone()),
        Regex::Sequence(parts) if parts.len() == 1 => one_character(&parts[0]),
        _ => None,
    }
}

pub struct ClassWriter<'a> {
    context: &'a Context,
    names: Names,
    written: HashMap<Vec<Class>, String>,
    portable: HashMap<Vec<Class>, String>,
}

impl<'a> ClassWriter<'a> {
    pub fn new(context: &'a Context) -> Self {
        let names = if context.alphabet.utf8 { &context.class_names[..] } else { &[] };
        ClassWriter {
            context,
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
        let mut text = plain(&set, self.context.alphabet.utf8);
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
        let (set, utf8) = (self.union(classes), self.context.alphabet.utf8);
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
        let sets = self.context.alphabet.classes();
        CharSet::from_ranges(classes.iter().flat_map(|&class| sets[class].ranges()).copied())
    }
}

/// A character, or a class of ranges.
fn plain(set: &CharSet, utf8: bool) -> String {
    let others = set.complement(utf8);
    match (set.ranges(), others.ranges()) {
        (_, []) => r"[\s\S]".to_owned(),
        ([(0x20, 0x20)], _) => "[ ]".to_owned(),
        (&[(low, high)], _) if low == high => character(low, r"\.+*?()|[]{}^$", utf8),
        _ => {
            let (inside, outside) = (ranges(set, utf8), ranges(&others, utf8));
            if outside.len() + 1 < inside.len() {
                format!("[^{outside}]")
            } else {
                format!("[{inside}]")
            }
        }
    }
}

/// The members as they stand between a class's brackets.
pub fn ranges(set: &CharSet, utf8: bool) -> String {
    let member = |member| character(member, r"\[]^-&~", utf8);
    let range = |&(low, high): &(u32, u32)| match high - low {
        0 => member(low),
        1 => member(low) + &member(high),
        _ => format!("{}-{}", member(low), member(high)),
    };
    set.ranges().iter().map(range).collect()
}

fn character(code: u32, special: &str, utf8: bool) -> String {
    match char::from_u32(code).filter(|one| utf8 || one.is_ascii()) {
        Some(one) if special.contains(one) => format!("\\{one}"),
        Some(one @ ('\t' | '\n' | '\r')) => one.escape_default().to_string(),
        Some(one @ ' '..='~') => one.to_string(),
        // The letter ε would look like an ε-edge.
        Some(one) if one.is_alphanumeric() && one != 'ε' && one.escape_debug().len() == 1 => {
            one.to_string()
        }
        _ if code <= 0xFF => format!("\\x{code:02X}"),
        _ if code <= 0xFFFF => format!("\\u{code:04X}"),
        _ => format!("\\U{code:08X}"),
    }
}
