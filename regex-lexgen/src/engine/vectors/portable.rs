//! The forms for any processor, which treat a word as eight lanes.

use super::interface::{Job, Level};

const ONES: u64 = u64::MAX / 0xFF;
const TOPS: u64 = ONES << 7;

/// How many bytes after the first `passed` of `window` are `inside` the ranges, or outside them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn count_leading(window: [u8; 16], passed: usize, ranges: &[(u8, u8)], inside: bool) -> usize {
    // The top bit of each lane says whether its byte is at least `least`, which is up to 256.
    let at_least = |word: u64, least: u64| {
        let low = (word & !TOPS) + ONES * (0x80 - least % 0x80);
        [low | word, low & word, 0][least as usize / 0x80]
    };
    let count = |word: u64| {
        let hits = ranges.iter().fold(0, |hits, &(low, high)| {
            hits | at_least(word, low.into()) & !at_least(word, u64::from(high) + 1)
        });
        let stops = if inside { !hits } else { hits };
        (stops & TOPS).trailing_zeros() as usize / 8
    };
    let both = u128::from_le_bytes(window) >> (8 * passed % 128);
    let total = match count(both as u64) {
        8 => 8 + count((both >> 64) as u64),
        fewer => fewer,
    };
    total.min(16 - passed)
}

/// A bit for each byte that is `byte`.
#[inline(always)]
pub fn equal_bytes(bytes: &[u8; 64], byte: u8) -> u64 {
    bytes.as_chunks().0.iter().rev().fold(0, |mask, &word| {
        let differences = u64::from_le_bytes(word) ^ (ONES * u64::from(byte));
        let hits = !(differences | ((differences & !TOPS) + !TOPS)) & TOPS;
        // The product moves each byte's top bit into the top byte.
        mask << 8 | hits.wrapping_mul(0x0002_0408_1020_4081) >> 56
    })
}

/// Asks for a byte to be brought into the cache.
#[inline(always)]
pub fn prefetch(_: &u8) {}

/// The vectors that [`run`] uses.
#[inline]
pub fn level() -> Level {
    Level::Portable
}

/// Keeps all lexers to vectors no wider than these, where there is a choice at run time.
pub fn limit_level(_: Level) {}

/// Does a job with the best vectors.
#[inline(always)]
pub fn run<J: Job>(job: J) -> J::Output {
    job.without_vectors()
}
