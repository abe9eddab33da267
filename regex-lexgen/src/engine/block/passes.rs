//! The passes before and after the lanes.

use super::lanes::Lanes;
use super::{ENABLED, LOST, NO_END, SKIPPED};
use crate::engine::tables::{Tables, MIXED};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
use crate::engine::x86::{all_ones, prefetch, WideVectors};
#[cfg(not(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
)))]
use all_ones_by_words as all_ones;

/// A power of two.
pub const CAPACITY: usize = if ENABLED { 1024 } else { 1 };

/// A block's tokens, without the silent skips. Offsets count from the block's start.
pub struct Found {
    pub len: usize,
    /// After the last token's rule comes `LOST`.
    pub rules: [u8; CAPACITY + 1],
    pub starts: [u16; CAPACITY],
    pub ends: [u16; CAPACITY],
}

impl Found {
    pub fn new() -> Self {
        Found { len: 0, rules: [LOST; CAPACITY + 1], starts: [0; CAPACITY], ends: [0; CAPACITY] }
    }

    /// Whether the tokens of 64 more bytes are sure to fit, and the start of one more.
    #[inline(always)]
    pub fn has_room(len: usize) -> bool {
        len + 65 <= CAPACITY
    }
}

/// The passes in the form that suits this processor.
#[derive(Clone, Copy)]
pub struct Passes {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
    vectors: Option<WideVectors>,
}

impl Passes {
    pub fn best() -> Self {
        Passes {
            #[cfg(all(
                target_arch = "x86_64",
                target_feature = "sse2",
                not(feature = "forbid_unsafe")
            ))]
            vectors: WideVectors::detect(),
        }
    }

    /// With fewer tokens than one in this many bytes, the direct engine's runs are faster.
    pub fn sparse(self) -> usize {
        #[cfg(all(
            target_arch = "x86_64",
            target_feature = "sse2",
            not(feature = "forbid_unsafe")
        ))]
        if let Some(vectors) = self.vectors {
            return if vectors.can_gather() { 24 } else { 11 };
        }
        8
    }

    /// Writes each byte's column, or with `pair_width` each pair's, as a little-endian `u16`.
    pub fn to_columns(
        self,
        columns: &[u8; 256],
        pair_width: Option<u8>,
        text: &[u8],
        lanes: &mut Lanes,
    ) {
        #[cfg(all(
            target_arch = "x86_64",
            target_feature = "sse2",
            not(feature = "forbid_unsafe")
        ))]
        if let Some(vectors) = self.vectors {
            return vectors.to_columns(columns, pair_width, text, lanes);
        }
        to_columns(columns, pair_width, text, lanes);
    }

    /// Lists the tokens that the lanes' codes end, as many as fit. The text after the block is only
    /// fetched into the cache.
    pub fn gather(self, lanes: &mut Lanes, found: &mut Found, coming: &[u8]) {
        #[cfg(all(
            target_arch = "x86_64",
            target_feature = "sse2",
            not(feature = "forbid_unsafe")
        ))]
        if let Some(vectors) = self.vectors.filter(|vectors| vectors.can_gather()) {
            return vectors.gather(lanes, found, coming);
        }
        gather(lanes, found, coming);
    }
}

pub fn to_columns(columns: &[u8; 256], pair_width: Option<u8>, text: &[u8], lanes: &mut Lanes) {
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

/// Finds the columns of the characters whose first byte does not tell.
/// `text` goes on past the block. Gives their number.
pub fn classify_wide(tables: &Tables, text: &[u8], lanes: &mut Lanes) -> usize {
    let mut count = 0;
    for (index, out) in lanes.each().flatten().enumerate() {
        if !out.iter().fold(false, |any, &column| any | (column == MIXED)) {
            continue;
        }
        let mut leads = all_ones(out);
        while leads != 0 {
            let offset = leads.trailing_zeros() as usize;
            leads &= leads - 1;
            out[offset % 64] = tables.wide_class_at(text, index * 64 + offset).0 as u8;
            count += 1;
        }
    }
    count
}

pub fn gather(lanes: &mut Lanes, found: &mut Found, _coming: &[u8]) {
    let (mut len, mut start) = (0, 0);
    for (index, chunk) in lanes.each().flatten().enumerate() {
        if !Found::has_room(len) {
            break;
        }
        #[cfg(all(
            target_arch = "x86_64",
            target_feature = "sse2",
            not(feature = "forbid_unsafe")
        ))]
        _coming.get(index * 64).into_iter().for_each(prefetch);
        let mut ends = !all_ones(chunk);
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

/// A bit for each byte that is all ones, as `MIXED` and `NO_END` are.
#[inline(always)]
#[allow(dead_code)] // Where there are vectors, only the test calls it.
pub fn all_ones_by_words(bytes: &[u8; 64]) -> u64 {
    const { assert!(MIXED & NO_END == 0xFF) };
    const TOPS: u64 = 0x8080_8080_8080_8080;
    bytes.as_chunks().0.iter().rev().fold(0, |mask, &word| {
        let word = u64::from_le_bytes(word);
        let hits = word & ((word & !TOPS) + (TOPS >> 7)) & TOPS;
        // The product moves each byte's top bit into the top byte.
        mask << 8 | hits.wrapping_mul(0x0002_0408_1020_4081) >> 56
    })
}
