//! A `match` on the next character, in lines of ordinary length.

use std::cell::Cell;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use regex_lexgen_compiler::automata::dfa::ShortestTexts;
use regex_lexgen_compiler::automata::{Alphabet, Class, StateId};
use regex_lexgen_compiler::grammar::CharSet;

use super::indent;

/// The room on a line, inside the module, the function, the loop and its `match`.
pub const WIDTH: usize = 84;
/// A set with more ranges past ASCII, such as `\p{L}`, is looked up in a table.
const MOST_WIDE_RANGES: usize = 4;
const LONGEST_EXAMPLE: usize = 32;

pub struct Arms<'a> {
    alphabet: &'a Alphabet,
    /// The name of the function that gives the class of a character past ASCII.
    wide_class: String,
    needs_wide_class: Cell<bool>,
}

impl<'a> Arms<'a> {
    pub fn new(alphabet: &'a Alphabet, wide_class: String) -> Self {
        Arms { alphabet, wide_class, needs_wide_class: Cell::new(false) }
    }

    /// An expression with the value that goes with the class of `next`. The largest set becomes `_`,
    /// and so do the classes that are not listed.
    pub fn choose(&self, mut edges: Vec<(String, Vec<Class>)>) -> String {
        let size = |classes: &[Class]| -> u32 {
            let ranges = classes.iter().flat_map(|&class| self.alphabet.classes()[class].ranges());
            ranges.map(|(low, high)| high - low + 1).sum()
        };
        edges.retain(|edge| !edge.1.is_empty());
        let largest = (0..edges.len()).max_by_key(|&edge| size(&edges[edge].1));
        let (usual, _) = edges.remove(largest.unwrap_or(0));
        let mut arms: Vec<String> =
            edges.iter().flat_map(|(value, classes)| self.arms(classes, value)).collect();
        if arms.is_empty() {
            return usual;
        }
        arms.push(format!("_ => {usual}"));
        block("match next", &arms, WIDTH - "000 => ,".len())
    }

    fn arms(&self, classes: &[Class], value: &str) -> Vec<String> {
        let sets = self.alphabet.classes();
        let set =
            CharSet::from_ranges(classes.iter().flat_map(|&class| sets[class].ranges()).copied());
        let mut ranges = set.ranges().to_vec();
        let mut arms = Vec::new();
        let is_wide = |last: u32| self.alphabet.utf8 && last >= 0x80;
        if ranges.iter().filter(|range| is_wide(range.1)).count() > MOST_WIDE_RANGES {
            self.needs_wide_class.set(true);
            ranges = ranges
                .iter()
                .filter(|range| range.0 < 0x80)
                .map(|&(low, high)| (low, high.min(0x7F)))
                .collect();
            let wide = classes.iter().filter(|&&class| sets[class].last().is_some_and(is_wide));
            let wide = fill(wide.map(ToString::to_string), " |", WIDTH / 2);
            arms.push(format!(
                "'\\u{{80}}'.. if matches!({}(next), {wide}) => {value}",
                self.wide_class
            ));
        }
        if !ranges.is_empty() {
            let pattern = |&(low, high): &(u32, u32)| match high - low {
                0 => self.literal(low),
                _ => format!("{}..={}", self.literal(low), self.literal(high)),
            };
            arms.insert(
                0,
                format!("{} => {value}", fill(ranges.iter().map(pattern), " |", WIDTH - 16)),
            );
        }
        arms
    }

    fn literal(&self, member: u32) -> String {
        match char::from_u32(member) {
            Some(one) if self.alphabet.utf8 && one.is_ascii() => format!("{one:?}"),
            Some(one) if self.alphabet.utf8 => format!("'{}'", one.escape_unicode()),
            _ => format!("b'{}'", (member as u8).escape_ascii()),
        }
    }

    /// A shortest text that leads to the state, as a literal.
    pub fn example(&self, texts: &ShortestTexts, state: StateId) -> String {
        let text = texts.last(state, LONGEST_EXAMPLE + 1);
        match text.len() {
            ..=LONGEST_EXAMPLE => self.alphabet.quote(&text),
            _ => format!("... {}", self.alphabet.quote(&text[1..])),
        }
    }

    /// The function that the arms call for large sets, if any does.
    pub fn wide_class_function(&self) -> Option<String> {
        let stretches = self.needs_wide_class.get().then(|| self.alphabet.stretches())?;
        let first = stretches.partition_point(|stretch| stretch.0 <= 0x80) - 1;
        let stretch = |&(start, class): &(u32, Class)| format!("({start:#x}, {class})");
        let table = indent(&indent(&fill(stretches[first..].iter().map(stretch), ",", WIDTH)));
        Some(format!(
            "/// The class of a character past ASCII.
#[inline(never)]
fn {}(next: char) -> u32 {{
    // Where each stretch of one class starts.
    static STRETCHES: &[(u32, u32)] = &[\n{table}    ];
    STRETCHES[STRETCHES.partition_point(|stretch| stretch.0 <= next as u32) - 1].1
}}\n",
            self.wide_class
        ))
    }
}

/// `head { one, two }`, on one line if that fits in `width`.
pub fn block(head: &str, entries: &[String], width: usize) -> String {
    let line = format!("{head} {{ {} }}", entries.join(", "));
    if line.len() <= width && !line.contains('\n') {
        return line;
    }
    format!("{head} {{\n{}}}", indent(&(entries.join(",\n") + ",")))
}

/// The words with `mark` and a space between them, or a line break where a line would pass `width`.
pub fn fill(words: impl Iterator<Item = String>, mark: &str, width: usize) -> String {
    let (mut text, mut column) = (String::new(), 0);
    for word in words {
        if column > 0 {
            let breaks = column + word.len() + 2 * mark.len() >= width;
            text += mark;
            text.push(if breaks { '\n' } else { ' ' });
            column = if breaks { 0 } else { column + mark.len() + 1 };
        }
        text += &word;
        column += word.len();
    }
    text
}

/// The code on one line before its comment if both fit, and else under it.
pub fn commented(code: &str, comment: &str) -> String {
    let line = format!("{} // {comment}\n", code.replace("\n ", " "));
    match line.len() <= WIDTH && code.lines().count() <= 2 {
        true => line,
        false => format!("// {comment}\n{code}\n"),
    }
}
