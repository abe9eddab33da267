//! A hash table without collisions, by "hash and displace".
//!
//! Keys fall into small buckets. Largest first, each bucket gets the shift that moves all its keys
//! to free slots. The run time's `Keywords` is the other half.

use super::Keyword;
use crate::collections::{sort_by_key, Map};

const ATTEMPTS: u64 = 200;

/// Defines a function, and a constant with its source.
macro_rules! with_source {
    ($source:ident, $(#[$about:meta])* pub $($function:tt)*) => {
        $(#[$about])*
        pub $($function)*
        /// For generated code, since the run time cannot depend on this crate.
        pub const $source: &str = stringify!($($function)*);
    };
}

with_source! {
    KEYWORD_HASH,
    /// The bucket of a word of 16 bytes, and its slot before the bucket's shift.
    pub fn keyword_hash(__word: u128, __seed: u64) -> (u16, u16) {
        let __key = __word as u64 ^ ((__word >> 64) as u64).rotate_left(29);
        let __product = __key as u128 * __seed as u128;
        let __hash = __product as u64 ^ (__product >> 64) as u64;
        ((__hash >> 48) as u16, (__hash >> 32) as u16)
    }
}

pub struct PerfectHash {
    pub seed: u64,
    /// The bits that are set in a word before it is hashed.
    pub folded_bits: u128,
    pub shifts: Vec<u16>,
    pub slots: Vec<Option<Keyword>>,
}

/// A table for the keywords. Of two with the same key, such as `self` and `Self` beside a caseless
/// keyword, it leaves out the later.
pub fn search(mut keywords: Vec<Keyword>) -> Option<PerfectHash> {
    let folds_case = keywords.iter().any(|keyword| keyword.caseless != 0);
    let folded_bits = if folds_case { u128::MAX / 0xFF * 0x20 } else { 0 };
    let key_of = |keyword: &Keyword| {
        keyword.text.iter().rev().fold(0, |word, &byte| word << 8 | u128::from(byte)) | folded_bits
    };
    let seed_of = |attempt: u64| attempt.wrapping_mul(0x9E37_79B9_7F4A_7C15) | 1;
    // Words that two seeds do not tell apart, none will.
    let mut seen = Map::default();
    let hashes =
        |keyword: &Keyword| [1, 2].map(|attempt| keyword_hash(key_of(keyword), seed_of(attempt)));
    keywords.retain(|keyword| seen.insert(hashes(keyword), ()).is_none());
    let keys: Vec<u128> = keywords.iter().map(key_of).collect();
    let slot_count = (keys.len() + keys.len() / 4).next_power_of_two();
    if slot_count > 1 << 16 {
        return None;
    }
    (1..=ATTEMPTS).find_map(|attempt| {
        let seed = seed_of(attempt);
        let (shifts, slots) = place(&keys, seed, slot_count)?;
        let slots =
            slots.into_iter().map(|index| index.map(|index| keywords[index].clone())).collect();
        Some(PerfectHash { seed, folded_bits, shifts, slots })
    })
}

/// Each bucket's shift, and the index of each slot's key.
fn place(keys: &[u128], seed: u64, slot_count: usize) -> Option<(Vec<u16>, Vec<Option<usize>>)> {
    let bucket_count = slot_count.div_ceil(2);
    let mut buckets: Vec<(usize, Vec<(usize, usize)>)> =
        (0..bucket_count).map(|bucket| (bucket, Vec::new())).collect();
    for (index, &key) in keys.iter().enumerate() {
        let (bucket, home) = keyword_hash(key, seed);
        buckets[usize::from(bucket) % bucket_count].1.push((index, usize::from(home) % slot_count));
    }
    sort_by_key(&mut buckets, |(_, members)| std::cmp::Reverse(members.len()));
    let (mut shifts, mut slots) = (vec![0; bucket_count], vec![None; slot_count]);
    for (bucket, members) in buckets {
        let is_free = |shift: &usize| {
            members.iter().all(|(_, home)| slots[(home + shift) % slot_count].is_none())
        };
        let shift = (0..slot_count).find(is_free)?;
        for (index, home) in members {
            // Two keys of one bucket may have the same home, and then no shift parts them.
            if slots[(home + shift) % slot_count].replace(index).is_some() {
                return None;
            }
        }
        shifts[bucket] = shift as u16;
    }
    Some((shifts, slots))
}
