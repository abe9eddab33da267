//! Passing over a state's self-loop 16 bytes at a time.
//!
//! A loop that tests byte after byte ends in a mispredicted branch. Here the end of a short run is
//! a count of trailing zeros, with no branch that depends on its length.

use super::{window, WINDOW};
use crate::engine::vectors::{count_leading, HAS_VECTORS};
use crate::engine::IS_TUNED;

const USES_VECTORS: bool = HAS_VECTORS && IS_TUNED;
/// Without vectors, this many bytes share one test for the end. Bare metal has no room for that.
const UNROLLED: usize = if IS_TUNED && !cfg!(target_os = "none") { 4 } else { 1 };

/// The bytes on which a state loops.
pub struct SelfLoop {
    /// Inclusive.
    ranges: &'static [(u8, u8)],
    inside: bool,
    /// For the last bytes of the input, or a processor that has none.
    goes_on: [bool; 256],
}

impl SelfLoop {
    pub const fn on(ranges: &'static [(u8, u8)]) -> Self {
        Self::new(ranges, true)
    }

    pub const fn on_all_but(ranges: &'static [(u8, u8)]) -> Self {
        Self::new(ranges, false)
    }

    const fn new(ranges: &'static [(u8, u8)], inside: bool) -> Self {
        let (mut goes_on, mut rest) = ([!inside; 256], ranges);
        while let [(low, high), later @ ..] = rest {
            let mut byte = *low as usize;
            while byte <= *high as usize {
                goes_on[byte] = inside;
                byte += 1;
            }
            rest = later;
        }
        SelfLoop { ranges, inside, goes_on }
    }

    /// The first offset from `at` whose byte ends the run.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end(&self, bytes: &[u8], at: usize) -> usize {
        if !USES_VECTORS {
            return self.end_bytewise(bytes, at);
        }
        by_windows(bytes, at, self.ranges, self.inside)
            .unwrap_or_else(|at| self.last_bytes(bytes, at))
    }

    /// The same without vectors.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end_bytewise(&self, bytes: &[u8], mut at: usize) -> usize {
        if UNROLLED > 1 {
            while let Some(chunk) = window::<UNROLLED>(bytes, at) {
                for (count, &byte) in chunk.iter().enumerate() {
                    if !self.goes_on[usize::from(byte)] {
                        return at + count;
                    }
                }
                at += UNROLLED;
            }
        }
        self.last_bytes(bytes, at)
    }

    #[inline(always)]
    fn last_bytes(&self, bytes: &[u8], mut at: usize) -> usize {
        while at < bytes.len() && self.goes_on[bytes[at] as usize] {
            at += 1;
        }
        at
    }
}

/// The first offset from `at` whose byte is in one of the inclusive `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_until(bytes: &[u8], at: usize, ranges: &[(u8, u8)]) -> usize {
    let stops = |byte: u8| ranges.iter().any(|&(low, high)| low <= byte && byte <= high);
    by_windows(bytes, at, ranges, false).unwrap_or_else(|mut at| {
        while at < bytes.len() && !stops(bytes[at]) {
            at += 1;
        }
        at
    })
}

/// The first offset from `at` that holds either byte.
pub fn find_either(bytes: &[u8], at: usize, one: u8, other: u8) -> usize {
    run_until(bytes, at, &[(one, one), (other, other)])
}

/// The end of a run, or else how far it goes in whole windows.
#[inline(always)]
fn by_windows(
    bytes: &[u8],
    mut at: usize,
    ranges: &[(u8, u8)],
    inside: bool,
) -> Result<usize, usize> {
    // Stepping by a constant lets the processor load the next window before it has judged this one.
    while let Some(&window) = window(bytes, at).filter(|_| USES_VECTORS) {
        if let Some(count) = count_leading(window, ranges, inside) {
            return Ok(at + count);
        }
        at += WINDOW;
    }
    Err(at)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_stops_at_the_end_of_the_input() {
        for len in 0..50 {
            for at in 0..=len {
                assert_eq!(SelfLoop::on(&[(0, 0)]).end(&[0; 50][..len], at), len);
                assert_eq!(run_until(&[1; 50][..len], at, &[(0, 0)]), len);
            }
        }
    }
}
