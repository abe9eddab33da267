//! Passing over a state's self-loop 16 bytes at a time.
//!
//! A loop that tests byte after byte ends in a mispredicted branch. Here the end of a short run is
//! a count of trailing zeros, with no branch that depends on its length.

use super::{window, WINDOW};
use crate::engine::vectors::count_leading;

/// The first offset from `at` whose byte is in none of the inclusive `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_while(bytes: &[u8], at: usize, ranges: &[(u8, u8)]) -> usize {
    run(bytes, at, ranges, true)
}

/// The first offset from `at` whose byte is in one of the inclusive `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_until(bytes: &[u8], at: usize, ranges: &[(u8, u8)]) -> usize {
    run(bytes, at, ranges, false)
}

/// The first offset from `at` that holds either byte.
pub fn find_either(bytes: &[u8], at: usize, one: u8, other: u8) -> usize {
    run_until(bytes, at, &[(one, one), (other, other)])
}

#[inline(always)]
fn run(bytes: &[u8], mut at: usize, ranges: &[(u8, u8)], inside: bool) -> usize {
    // Stepping by a constant lets the processor load the next window before it has judged this one.
    while let Some((window, passed)) = window(bytes, at) {
        let count = count_leading(window, passed, ranges, inside);
        if count < WINDOW {
            return at + count;
        }
        at += WINDOW;
    }
    let is_in = |byte: u8| {
        ranges.iter().fold(false, |any, &(low, high)| any | (low..=high).contains(&byte))
    };
    while bytes.get(at).is_some_and(|&byte| is_in(byte) == inside) {
        at += 1;
    }
    at
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_stops_at_the_end_of_the_input() {
        for len in 0..50 {
            for at in 0..=len {
                assert_eq!(run_while(&[0; 50][..len], at, &[(0, 0)]), len);
                assert_eq!(run_until(&[1; 50][..len], at, &[(0, 0)]), len);
            }
        }
    }
}
