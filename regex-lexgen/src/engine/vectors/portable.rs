//! The forms for any processor.

use super::interface::{Job, Level};

const ONES: u64 = u64::MAX / 0xFF;
const TOPS: u64 = ONES << 7;

/// Whether every processor of the target has a `count_leading` that beats a table.
pub const HAS_VECTORS: bool = false;

/// How many bytes at the start of `window` are `inside` the ranges, or outside them,
/// unless all are.
pub fn count_leading(window: [u8; 16], ranges: &[(u8, u8)], inside: bool) -> Option<usize> {
    let is_inside = |byte| ranges.iter().any(|&(low, high)| (low..=high).contains(byte));
    window.iter().position(|byte| is_inside(byte) != inside)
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
