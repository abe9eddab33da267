//! The passes before and after the lanes, in their portable form.

use super::lanes::Lanes;
use super::{ENABLED, NO_END, SKIPPED};

/// A power of two.
pub const CAPACITY: usize = if ENABLED { 1024 } else { 1 };

/// A block's tokens, without the silent skips. Offsets count from the block's start.
pub struct Found {
    pub len: usize,
    pub rules: [u8; CAPACITY],
    pub starts: [u16; CAPACITY],
    pub ends: [u16; CAPACITY],
}

impl Found {
    pub fn new() -> Self {
        Found { len: 0, rules: [0; CAPACITY], starts: [0; CAPACITY], ends: [0; CAPACITY] }
    }

    /// Whether the tokens of 64 more bytes are sure to fit, and the start of one more.
    #[inline(always)]
    pub fn has_room(len: usize) -> bool {
        len + 65 <= CAPACITY
    }
}

/// Writes each byte's column, or with `pair_width` each pair's, as a little-endian `u16`.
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

/// Lists the tokens that the lanes' codes end, as many as fit.
pub fn gather(lanes: &mut Lanes, found: &mut Found) {
    let (mut len, mut start) = (0, 0);
    for (index, chunk) in lanes.each().flatten().enumerate() {
        if !Found::has_room(len) {
            break;
        }
        let mut ends = ends_in(chunk);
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

/// A bit for each code that ends a token.
#[inline(always)]
fn ends_in(codes: &[u8; 64]) -> u64 {
    const LOW_BITS: u64 = u64::MAX / 0xFF * 0x7F;
    const { assert!(NO_END == 0xFF) };
    codes.as_chunks().0.iter().rev().fold(0, |mask, &word| {
        let word = !u64::from_le_bytes(word);
        let nonzero = (((word & LOW_BITS) + LOW_BITS) | word) & !LOW_BITS;
        // The product moves each byte's top bit into the top byte.
        mask << 8 | nonzero.wrapping_mul(0x0002_0408_1020_4081) >> 56
    })
}
