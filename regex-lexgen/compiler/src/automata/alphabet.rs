//! The automata's alphabet: classes of characters that no pattern tells apart.
//!
//! For the patterns `if` and `\p{L}+` there are four: `i`, `f`, the other letters, and the rest. So
//! `\p{L}` is one edge, and not the hundreds of states that its UTF-8 would take.

use crate::collections::{Interner, Map};
use crate::grammar::CharSet;

/// The index of a class. Classes are in the order of their first members.
pub type Class = usize;

#[derive(Clone, Debug)]
pub struct Alphabet {
    /// Whether the members are characters, and not bytes.
    pub utf8: bool,
    classes: Vec<CharSet>,
    /// Where each stretch of one class starts, in order.
    stretches: Vec<(u32, Class)>,
}

impl Alphabet {
    /// The coarsest alphabet in which each of the sets is a union of classes.
    pub fn new<'a>(sets: impl IntoIterator<Item = &'a CharSet>, utf8: bool) -> Self {
        let all = CharSet::all(utf8);
        let mut distinct = Interner::default();
        distinct.intern(&&all);
        for set in sets {
            distinct.intern(&set);
        }
        let ranges = distinct.values.iter().flat_map(|set| set.ranges());
        let mut cuts: Vec<u32> = ranges.flat_map(|&(low, high)| [low, high + 1]).collect();
        cuts.sort_unstable();
        cuts.dedup();

        // Each set splits every group of intervals into those inside it and those outside.
        let mut group_of = vec![0; cuts.len() - 1];
        let mut group_count = 1;
        for set in &distinct.values {
            let mut inside = Map::<u32, u32>::default();
            for &(low, high) in set.ranges() {
                let mut interval = cuts.partition_point(|&cut| cut < low);
                while cuts[interval] <= high {
                    group_of[interval] = *inside.entry(group_of[interval], || {
                        group_count += 1;
                        group_count
                    });
                    interval += 1;
                }
            }
        }

        let mut numbers = Interner::default();
        let (mut members, mut stretches) = (Vec::<Vec<_>>::new(), Vec::new());
        // Only the surrogates are left in group 0.
        for (bounds, group) in cuts.windows(2).zip(group_of).filter(|&(_, group)| group != 0) {
            let class = numbers.intern(&group) as Class;
            members.resize_with(numbers.values.len(), Vec::new);
            members[class].push((bounds[0], bounds[1] - 1));
            stretches.push((bounds[0], class));
        }
        let classes = members.into_iter().map(CharSet::from_ranges).collect();
        Alphabet { utf8, classes, stretches }
    }

    pub fn classes(&self) -> &[CharSet] {
        &self.classes
    }

    pub fn class_count(&self) -> usize {
        self.classes.len()
    }

    /// The first member of each stretch of one class, with that class, in order.
    pub fn stretches(&self) -> &[(u32, Class)] {
        &self.stretches
    }

    pub fn class_of(&self, member: u32) -> Class {
        self.stretches[self.stretches.partition_point(|&(start, _)| start <= member) - 1].1
    }

    /// The classes that make up one of the sets that the alphabet was made from.
    pub fn classes_in(&self, set: &CharSet) -> Vec<Class> {
        // Classes are in the order of their first members, and lie wholly inside the set or outside.
        let below = |end: u32| self.classes.partition_point(|class| class.first() < Some(end));
        set.ranges().iter().flat_map(|&(low, high)| below(low)..below(high + 1)).collect()
    }

    /// The classes of a text's characters.
    pub fn read(&self, text: &str) -> Vec<Class> {
        if self.utf8 {
            text.chars().map(|one| self.class_of(one.into())).collect()
        } else {
            text.bytes().map(|one| self.class_of(one.into())).collect()
        }
    }

    /// A member of the class that reads well in a message.
    pub fn example(&self, class: Class) -> u32 {
        let set = &self.classes[class];
        let mut members = set.members().take(300).filter_map(char::from_u32);
        let favourite = "a0A".chars().find(|&one| set.contains(one.into()));
        let visible = favourite.or_else(|| members.find(|one| !one.is_control() && *one != ' '));
        visible.map(u32::from).or(set.first()).unwrap_or(0)
    }

    /// An example text for a sequence of classes, as a Rust string literal.
    pub fn quote(&self, classes: &[Class]) -> String {
        let members = classes.iter().map(|&class| self.example(class));
        if self.utf8 {
            format!("{:?}", members.filter_map(char::from_u32).collect::<String>())
        } else {
            let bytes: Vec<u8> = members.map(|byte| byte as u8).collect();
            format!("b\"{}\"", bytes.escape_ascii())
        }
    }
}
