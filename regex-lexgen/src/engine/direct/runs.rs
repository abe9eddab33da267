//! Passing over a state's self-loop 16 bytes at a time.
//!
//! A loop that tests byte after byte ends in a mispredicted branch. Here the end of a short run is
//! a count of trailing zeros, with no branch that depends on its length.

use super::{window, WINDOW};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
use crate::engine::x86::count_leading;
#[cfg(not(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
)))]
use count_leading_by_words as count_leading;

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

/// The first offset from `at` that holds either byte. Unlike the runs, it takes input of any length.
pub fn find_either(bytes: &[u8], at: usize, one: u8, other: u8) -> usize {
    if bytes.len() < WINDOW {
        return (at..bytes.len())
            .find(|&at| [one, other].contains(&bytes[at]))
            .unwrap_or(bytes.len());
    }
    run_until(bytes, at, &[(one, one), (other, other)])
}

#[inline(always)]
fn run(bytes: &[u8], mut at: usize, ranges: &[(u8, u8)], inside: bool) -> usize {
    // Stepping by a constant lets the processor load the next window before it has judged this one.
    loop {
        let (window, passed) = window(bytes, at);
        let count = count_leading(window, passed, ranges, inside);
        if count < WINDOW {
            return at + count;
        }
        at += WINDOW;
    }
}

/// How many bytes after the first `passed` of `window` are `inside` the ranges, or outside them. This is the
/// portable form, which treats a word as eight lanes.
#[cfg_attr(not(debug_assertions), inline(always))]
#[allow(dead_code)] // Where there are vectors, only the test calls it.
fn count_leading_by_words(
    window: [u8; 16],
    passed: usize,
    ranges: &[(u8, u8)],
    inside: bool,
) -> usize {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vectors_and_words_count_as_a_byte_loop_does() {
        let edges = [0, 1, b'a', 0x7E, 0x7F, 0x80, 0x81, 0xFE, 0xFF];
        for (low, high) in edges.iter().flat_map(|&low| edges.map(|high| (low, high))) {
            for byte in (0..=255).filter(|_| low <= high) {
                let mut window = [low; 16];
                window[usize::from(byte) % 16] = byte;
                for (inside, passed) in [(true, 0), (false, 0), (true, 5), (false, 15)] {
                    let goes_on = |byte: &&u8| (low..=high).contains(byte) == inside;
                    let expected = window[passed..].iter().take_while(goes_on).count();
                    assert_eq!(count_leading(window, passed, &[(low, high)], inside), expected);
                    assert_eq!(
                        count_leading_by_words(window, passed, &[(low, high)], inside),
                        expected
                    );
                }
            }
        }
    }

    #[test]
    fn a_run_stops_at_the_end_of_the_input() {
        for len in WINDOW..50 {
            for at in 0..=len {
                assert_eq!(run_while(&[0; 50][..len], at, &[(0, 0)]), len);
                assert_eq!(run_until(&[1; 50][..len], at, &[(0, 0)]), len);
            }
        }
    }
}
