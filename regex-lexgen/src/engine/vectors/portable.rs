//! The forms for a processor without vectors, on which the block engine does not run.

use super::interface::{Job, Level};

/// Whether every processor of the target has a `count_leading` that beats a table.
pub const HAS_VECTORS: bool = false;

/// How many bytes at the start of `window` are `inside` the ranges, or outside them,
/// unless all are.
pub fn count_leading(window: [u8; 16], ranges: &[(u8, u8)], inside: bool) -> Option<usize> {
    let is_inside = |byte| ranges.iter().any(|&(low, high)| (low..=high).contains(byte));
    window.iter().position(|byte| is_inside(byte) != inside)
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

/// Does a job with the best vectors. There must be some.
pub fn run<J: Job>(_: J) -> J::Output {
    unreachable!()
}
