//! The table from a non-ASCII character to its class: a trie whose equal rows are shared.
//!
//! Its lower two levels take six bits each, as UTF-8's last two bytes do, so no decoding is needed.

use super::Numbers;
use crate::automata::interner::Interner;
use crate::automata::Alphabet;

const ROW: u32 = 64;

pub fn wide_trie(alphabet: &Alphabet) -> [Numbers; 3] {
    let stretches = alphabet.stretches();
    let stretch_at = |member: u32| stretches.partition_point(|&(start, _)| start <= member) - 1;
    // Most of Unicode lies in long stretches of one class, which need not be walked.
    let sole_class = |start: u32, len: u32| {
        let index = stretch_at(start.max(0x80));
        stretches
            .get(index + 1)
            .is_none_or(|next| next.0 >= start + len)
            .then_some(stretches[index].1 as u32)
    };
    let mut bottoms = Interner::<Vec<u32>>::default();
    let mut uniform = vec![None; alphabet.class_count()];
    let mut bottom = |start: u32| match sole_class(start, ROW) {
        Some(class) => *uniform[class as usize]
            .get_or_insert_with(|| bottoms.intern(&[class; ROW as usize][..])),
        None => {
            let mut index = stretch_at(start);
            let class_of = |member| {
                index += usize::from(stretches.get(index + 1).is_some_and(|next| next.0 <= member));
                stretches[index].1 as u32
            };
            bottoms.intern(&(start..start + ROW).map(class_of).collect::<Vec<_>>())
        }
    };
    let mut middles = Interner::<Vec<u32>>::default();
    let middle = |start: u32| {
        middles.intern(&match sole_class(start, ROW * ROW) {
            Some(_) => vec![bottom(start); ROW as usize],
            None => (0..ROW).map(|index| bottom(start + index * ROW)).collect(),
        })
    };
    let end = if alphabet.utf8 { u32::from(char::MAX) } else { 0 };
    let tops: Vec<u32> = (0..end).step_by((ROW * ROW) as usize).map(middle).collect();
    [
        Numbers::new(&tops),
        Numbers::new(&middles.values.concat()),
        Numbers::new(&bottoms.values.concat()),
    ]
}
