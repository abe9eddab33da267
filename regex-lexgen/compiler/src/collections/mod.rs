//! Hashing and sorting for code that every derive user compiles, and then runs unoptimized.
//!
//! The standard library compiles a whole hash table or sort for each type that uses one, which would
//! be a quarter of this crate's build. Here the types share one of each.

mod interner;
mod map;

use std::cmp::Ordering;

pub use interner::{FastHasher, Interner};
pub use map::Map;

/// A stable sort.
pub fn sort_by_key<T, Key: Ord>(items: &mut [T], key: impl Fn(&T) -> Key) {
    let compare = |one: usize, other: usize| key(&items[one]).cmp(&key(&items[other]));
    for (place, from) in swaps_that_sort(items.len(), &compare) {
        items.swap(place, from);
    }
}

fn swaps_that_sort(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut sources: Vec<usize> = (0..len).collect();
    sources.sort_by(|&one, &other| compare(one, other));
    let mut swaps = Vec::new();
    // Each cycle of the permutation carries its first item along to its last place.
    for first in 0..len {
        let mut place = first;
        loop {
            let from = std::mem::replace(&mut sources[place], place);
            if from == first {
                break;
            }
            swaps.push((place, from));
            place = from;
        }
    }
    swaps
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scattered(len: usize) -> Vec<(usize, usize)> {
        (0..len).map(|index| ((index * index * 31 + len) % (len / 2 + 1), index)).collect()
    }

    #[test]
    fn sorting_agrees_with_the_standard_library() {
        for len in 0..200 {
            let (mut ours, mut theirs) = (scattered(len), scattered(len));
            sort_by_key(&mut ours, |item| item.0);
            theirs.sort_by_key(|item| item.0);
            assert_eq!(ours, theirs);
        }
    }

    #[test]
    fn a_map_agrees_with_the_standard_library() {
        let (mut ours, mut theirs) = (Map::default(), std::collections::HashMap::new());
        for (key, value) in scattered(5000) {
            assert_eq!(ours.get(&(key + 1)), theirs.get(&(key + 1)));
            assert_eq!(ours.insert(key, value), theirs.insert(key, value));
        }
    }
}
