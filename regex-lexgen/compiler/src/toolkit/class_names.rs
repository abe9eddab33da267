//! Writing a large set with the names that the patterns used: `[\p{L}--i]`, and not 600 ranges.
//!
//! The named sets cut the characters into a few *regions*, and a formula over the names is a choice
//! of regions. A beam search finds the formula that leaves the least to be listed one by one.

use super::class_text::{parse, ranges};
use crate::automata::Alphabet;
use crate::grammar::CharSet;

const MOST_NAMES: usize = 24;
const BEAM: usize = 12;
/// About how many characters it takes to list a range.
const RANGE_COST: usize = 4;

/// The classes such as `\p{L}` and `\d` in the patterns, without their negation.
pub fn mentioned<'a>(patterns: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    let mut names = Vec::new();
    // A piece too many does no harm, since the search works on the sets themselves.
    for piece in patterns.into_iter().flat_map(|pattern| pattern.split('\\').skip(1)) {
        let name = match piece.as_bytes() {
            [b'p' | b'P', b'{', ..] => piece.find('}').map(|end| format!(r"\p{}", &piece[1..=end])),
            [b'p' | b'P', b'A'..=b'Z', ..] => Some(format!(r"\p{{{}}}", &piece[1..2])),
            [b'd' | b's' | b'w' | b'D' | b'S' | b'W', ..] => {
                Some(format!(r"\{}", piece[..1].to_lowercase()))
            }
            _ => None,
        };
        names.extend(name.filter(|name| !names.contains(name) && names.len() < MOST_NAMES));
    }
    names
}

pub struct Names {
    regions: Alphabet,
    /// Each name, and for each region whether it is in the name's set.
    names: Vec<(String, Vec<bool>)>,
}

#[derive(Clone)]
struct Formula {
    /// As it stands between a class's brackets.
    text: String,
    /// Whether it ends in `--` or `&&` and a name, which a further member would join.
    ends_in_operator: bool,
    holds: Vec<bool>,
}

impl Names {
    pub fn new(names: &[String]) -> Self {
        let sets: Vec<_> =
            names.iter().filter_map(|name| Some((name, parse(name, true).ok()?))).collect();
        let regions = Alphabet::new(sets.iter().map(|(_, set)| set), true);
        let holds = |set: &CharSet| {
            let firsts = regions.classes().iter().map(CharSet::first);
            firsts.map(|first| first.is_some_and(|first| set.contains(first))).collect()
        };
        let names = sets.iter().map(|(name, set)| (name.to_string(), holds(set))).collect();
        Names { regions, names }
    }

    /// The set as a name or a class with names, if there are any.
    pub fn write(&self, set: &CharSet) -> Option<String> {
        self.names.first()?;
        let is_name = |text: &str| self.names.iter().any(|(name, _)| name == text);
        let (inside, outside) = (self.search(set), self.search(&set.complement(true)));
        Some(if is_name(&inside) {
            inside
        } else if is_name(&outside) {
            outside[..2].to_uppercase() + &outside[2..]
        } else if outside.len() + 1 < inside.len() && !outside.is_empty() {
            format!("[^{outside}]")
        } else {
            format!("[{inside}]")
        })
    }

    /// The set as it stands between a class's brackets.
    fn search(&self, set: &CharSet) -> String {
        let others = set.complement(true);
        // For each region: what to list if the formula leaves it out, and if it takes it in.
        let regions = self.regions.classes().iter();
        let lists: Vec<[_; 2]> =
            regions.map(|region| [overlap(region, set), overlap(region, &others)]).collect();
        let cost = |formula: &Formula| {
            let listed = lists.iter().zip(&formula.holds);
            let listed = listed.map(|(lists, &holds)| lists[usize::from(holds)].len());
            formula.text.len() + RANGE_COST * listed.sum::<usize>()
        };

        let holds = vec![false; lists.len()];
        let mut best = Formula { text: String::new(), ends_in_operator: false, holds };
        let mut beam = vec![best.clone()];
        // A difference is worse at its first step than none, so one step may fail to improve.
        let mut failures = 0;
        while failures < 2 && !beam.is_empty() {
            beam = beam.iter().flat_map(|formula| self.extensions(formula)).collect();
            beam.sort_by_cached_key(cost);
            beam.dedup_by(|one, other| one.holds == other.holds);
            beam.truncate(BEAM.max(self.names.len()));
            match beam.first().filter(|first| cost(first) < cost(&best)) {
                Some(first) => (best, failures) = (first.clone(), 0),
                None => failures += 1,
            }
        }

        let list = |held: bool| {
            let lists = lists.iter().zip(&best.holds).filter(|&(_, &holds)| holds == held);
            let members = lists.flat_map(|(lists, _)| &lists[usize::from(held)]).copied();
            ranges(&CharSet::from_ranges(members), true)
        };
        let (extra, missing) = (list(false), list(true));
        let text = if extra.is_empty() { best.text.clone() } else { best.plus(&extra) };
        match missing.chars().count() {
            0 => text,
            1 => format!("{text}--{missing}"),
            _ => format!("{text}--[{missing}]"),
        }
    }

    /// The formulas with one more name, and another set.
    fn extensions(&self, formula: &Formula) -> Vec<Formula> {
        let mut extensions = Vec::new();
        for (name, named) in &self.names {
            let mut extend = |text, ends_in_operator, holds: fn(bool, bool) -> bool| {
                let pairs = formula.holds.iter().zip(named);
                let holds: Vec<bool> = pairs.map(|(&old, &new)| holds(old, new)).collect();
                if holds != formula.holds {
                    extensions.push(Formula { text, ends_in_operator, holds });
                }
            };
            extend(formula.plus(name), false, |old, new| old || new);
            extend(format!("{}--{name}", formula.text), true, |old, new| old && !new);
            extend(format!("{}&&{name}", formula.text), true, |old, new| old && new);
        }
        extensions
    }
}

impl Formula {
    fn plus(&self, members: &str) -> String {
        if self.ends_in_operator {
            format!("[{}]{members}", self.text)
        } else {
            format!("{}{members}", self.text)
        }
    }
}

/// The ranges that two sets share.
pub fn overlap(one: &CharSet, other: &CharSet) -> Vec<(u32, u32)> {
    let mut shared = Vec::new();
    for &(low, high) in one.ranges() {
        let from = other.ranges().partition_point(|range| range.1 < low);
        let meeting = other.ranges()[from..].iter().take_while(|range| range.0 <= high);
        shared.extend(meeting.map(|range| (range.0.max(low), range.1.min(high))));
    }
    shared
}
