//! The table from a non-ASCII character to its class: a trie whose equal rows are shared.
//!
//! Its lower two levels take six bits each, as UTF-8's last two bytes do, so no decoding is needed.

use super::Numbers;
use crate::automata::Alphabet;
use crate::collections::Interner;

const ROW: u32 = 64;
const DIRECT_ROWS: u32 = 0x1_0000 / (ROW * ROW);

/// The class of all the characters that start with a byte, if they share one that fits in a byte.
pub fn class_of_lead(alphabet: &Alphabet, lead: u32) -> Option<usize> {
    let (start, len, least) = match lead {
        ..0xE0 => ((lead & 0x1F) << 6, 1 << 6, 0x80),
        0xE0..0xF0 => ((lead & 0xF) << 12, 1 << 12, 0x800),
        _ => ((lead & 0xF) << 18, 1 << 18, 0x1_0000),
    };
    sole_class(alphabet, start.max(least), start + len).filter(|&class| class < 0xFF)
}

fn stretch_at(alphabet: &Alphabet, member: u32) -> usize {
    alphabet.stretches().partition_point(|&(start, _)| start <= member) - 1
}

fn sole_class(alphabet: &Alphabet, start: u32, end: u32) -> Option<usize> {
    let mut stretches = alphabet.stretches()[stretch_at(alphabet, start)..].iter();
    let class = stretches.next()?.1;
    stretches.take_while(|next| next.0 < end).all(|next| next.1 == class).then_some(class)
}

/// There is none if the first byte always tells the class.
pub fn wide_trie(alphabet: &Alphabet) -> Option<[Numbers; 3]> {
    if !alphabet.utf8 || (0xC0..=0xFF).all(|lead| class_of_lead(alphabet, lead).is_some()) {
        return None;
    }
    let stretches = alphabet.stretches();
    // Most of Unicode lies in long stretches of one class, which need not be walked.
    let sole_class =
        |start: u32, len: u32| sole_class(alphabet, start, start + len).map(|class| class as u32);
    let mut bottoms = Interner::<Vec<u32>>::default();
    let mut uniform = vec![None; alphabet.class_count()];
    let mut bottom = |start: u32| match sole_class(start, ROW) {
        Some(class) => *uniform[class as usize]
            .get_or_insert_with(|| bottoms.intern(&[class; ROW as usize][..])),
        None => {
            let mut index = stretch_at(alphabet, start);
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
