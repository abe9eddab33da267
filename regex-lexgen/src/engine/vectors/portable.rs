//! The forms for any processor, which treat a word as eight lanes.

use crate::engine::block::found::{Found, CAPACITY};
use crate::engine::block::lanes::Lanes;
use crate::engine::block::{NO_END, SKIPPED};
use crate::engine::tables::MIXED;

/// How many bytes after the first `passed` of `window` are `inside` the ranges, or outside them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn count_leading(window: [u8; 16], passed: usize, ranges: &[(u8, u8)], inside: bool) -> usize {
    const ONES: u64 = u64::MAX / 0xFF;
    const TOPS: u64 = ONES << 7;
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

/// A bit for each byte that is all ones, as `MIXED` and `NO_END` are.
#[inline(always)]
pub fn all_ones(bytes: &[u8; 64]) -> u64 {
    const { assert!(MIXED & NO_END == 0xFF) };
    const TOPS: u64 = 0x8080_8080_8080_8080;
    bytes.as_chunks().0.iter().rev().fold(0, |mask, &word| {
        let word = u64::from_le_bytes(word);
        let hits = word & ((word & !TOPS) + (TOPS >> 7)) & TOPS;
        // The product moves each byte's top bit into the top byte.
        mask << 8 | hits.wrapping_mul(0x0002_0408_1020_4081) >> 56
    })
}

/// The block engine's passes before and after the lanes.
#[derive(Clone, Copy)]
pub struct Passes;

impl Passes {
    #[inline]
    pub fn best() -> Self {
        Passes
    }

    /// With fewer tokens than one in this many bytes, the direct engine's runs are faster.
    #[inline]
    pub fn sparse(self) -> usize {
        6
    }

    /// Writes each byte's column, or with `pair_width` each pair's, as a little-endian `u16`.
    pub fn to_columns(
        self,
        columns: &[u8; 256],
        pair_width: Option<u8>,
        text: &[u8],
        lanes: &mut Lanes,
    ) {
        let column = |byte: u8| columns[usize::from(byte)];
        for (out, chunk) in lanes.each().flatten().zip(text.as_chunks::<64>().0) {
            let pairs = out.as_chunks_mut().0.iter_mut().zip(chunk.as_chunks().0);
            match pair_width {
                None => pairs.for_each(|(out, pair)| *out = pair.map(column)),
                Some(width) => pairs.for_each(|(out, pair)| {
                    let [first, second] = pair.map(|byte| u16::from(column(byte)));
                    *out = (first * u16::from(width) + second).to_le_bytes();
                }),
            }
        }
    }

    /// Lists the tokens that the lanes' codes end, as many as fit. Other forms also fetch the text
    /// that is `coming` into the cache.
    pub fn gather(self, lanes: &mut Lanes, found: &mut Found, _coming: &[u8]) {
        let (mut len, mut start) = (0, 0);
        for (index, chunk) in lanes.each().flatten().enumerate() {
            if !Found::has_room(len) {
                break;
            }
            let mut ends = !super::all_ones(chunk);
            while ends != 0 {
                let offset = ends.trailing_zeros() as usize;
                ends &= ends - 1;
                let (code, end) = (chunk[offset % 64], (index * 64 + offset) as u16);
                let slot = len % CAPACITY;
                (found.rules[slot], found.starts[slot], found.ends[slot]) = (code, start, end);
                len += usize::from(code != SKIPPED);
                start = end;
            }
        }
        found.len = len;
    }
}
