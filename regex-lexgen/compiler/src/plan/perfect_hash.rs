//! A hash table without collisions, by "hash and displace".
//!
//! Keys fall into small buckets. Largest first, each bucket gets the shift that moves all its keys
//! to free slots. The run time's `Keywords::find` is the other half.

use super::Keyword;
use crate::automata::interner::FastMap;

const CASE_BITS: u128 = u128::MAX / 0xFF * 0x20;
const ATTEMPTS: u64 = 200;

pub struct PerfectHash {
    pub seed: u64,
    pub folds_case: bool,
    pub shifts: Vec<u16>,
    pub slots: Vec<Option<Keyword>>,
}

/// A table for the keywords. Of two with the same key, such as `self` and `Self` beside a caseless
/// keyword, it leaves out the later.
pub fn search(mut keywords: Vec<Keyword>) -> Option<PerfectHash> {
    let folds_case = keywords.iter().any(|keyword| keyword.caseless != 0);
    let key_of = |keyword: &Keyword| {
        let word = keyword.text.iter().rev().fold(0, |word, &byte| word << 8 | u128::from(byte));
        let word = word | if folds_case { CASE_BITS } else { 0 };
        word as u64 ^ ((word >> 64) as u64).rotate_left(29)
    };
    let mut seen = FastMap::default();
    keywords.retain(|keyword| seen.insert(key_of(keyword), ()).is_none());
    let keys: Vec<u64> = keywords.iter().map(key_of).collect();
    let slot_count = (keys.len() + keys.len() / 4).next_power_of_two();
    if slot_count > 1 << 16 {
        return None;
    }
    (1..=ATTEMPTS).find_map(|attempt| {
        let seed = attempt.wrapping_mul(0x9E37_79B9_7F4A_7C15) | 1;
        let (shifts, slots) = place(&keys, seed, slot_count)?;
        let slots =
            slots.into_iter().map(|index| index.map(|index| keywords[index].clone())).collect();
        Some(PerfectHash { seed, folds_case, shifts, slots })
    })
}

/// Each bucket's shift, and the index of each slot's key.
fn place(keys: &[u64], seed: u64, slot_count: usize) -> Option<(Vec<u16>, Vec<Option<usize>>)> {
    let bucket_count = slot_count.div_ceil(2);
    let mut buckets: Vec<(usize, Vec<(usize, usize)>)> =
        (0..bucket_count).map(|bucket| (bucket, Vec::new())).collect();
    for (index, &key) in keys.iter().enumerate() {
        let product = u128::from(key) * u128::from(seed);
        let hash = product as u64 ^ (product >> 64) as u64;
        buckets[(hash >> 48) as usize % bucket_count]
            .1
            .push((index, (hash >> 32) as usize % slot_count));
    }
    buckets.sort_by_key(|(_, members)| std::cmp::Reverse(members.len()));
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
