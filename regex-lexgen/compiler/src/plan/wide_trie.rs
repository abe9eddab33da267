//! The table from a non-ASCII character to its class: a trie whose equal rows are shared.
//!
//! Its lower two levels take six bits each, as UTF-8's last two bytes do, so no decoding is needed.

use super::Numbers;
use crate::automata::interner::Interner;
use crate::automata::Alphabet;

const ROW: u32 = 64;
const DIRECT_ROWS: u32 = 0x1_0000 / (ROW * ROW);

/// There is none if all such characters are in one class.
pub fn wide_trie(alphabet: &Alphabet) -> Option<[Numbers; 3]> {
    let mut wide_classes = alphabet.classes().iter().filter(|set| set.last() > Some(0x7F));
    wide_classes.nth(1).filter(|_| alphabet.utf8)?;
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
    let mut middle = |start: u32| match sole_class(start, ROW * ROW) {
        Some(_) => vec![bottom(start); ROW as usize],
        None => (0..ROW).map(|index| bottom(start + index * ROW)).collect(),
    };
    // The first rows stay in order and unshared, so that common characters skip the top level.
    let mut middles: Vec<u32> = (0..DIRECT_ROWS).flat_map(|row| middle(row * ROW * ROW)).collect();
    let mut shared = Interner::<Vec<u32>>::default();
    let top = |row| match row {
        ..DIRECT_ROWS => row,
        _ => DIRECT_ROWS + shared.intern(&middle(row * ROW * ROW)),
    };
    let tops: Vec<u32> = (0..=u32::from(char::MAX) / (ROW * ROW)).map(top).collect();
    middles.extend(shared.values.concat());
    Some([Numbers::new(&tops), Numbers::new(&middles), Numbers::new(&bottoms.values.concat())])
}
