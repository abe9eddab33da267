//! The vector instructions of WebAssembly. They are safe: only loading and storing them is not.

use core::arch::wasm32::*;

use super::cast::{cast, Plain};
use crate::engine::vectors::interface::{Job, Level, Vectors};

// SAFETY: it is an array of integers.
unsafe impl Plain for v128 {}

pub const HAS_VECTORS: bool = true;

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn count_leading(window: [u8; 16], passed: usize, ranges: &[(u8, u8)], inside: bool) -> usize {
    let bytes = cast(window);
    let mut hits = u8x16_splat(0);
    for &(low, high) in ranges {
        let hit = if low == high {
            u8x16_eq(bytes, u8x16_splat(low))
        } else {
            u8x16_le(u8x16_sub(bytes, u8x16_splat(low)), u8x16_splat(high - low))
        };
        hits = v128_or(hits, hit);
    }
    let hits = u32::from(u8x16_bitmask(hits));
    let stops = if inside { !hits } else { hits | 1 << 16 };
    (stops >> passed).trailing_zeros() as usize
}

#[inline]
pub fn level() -> Level {
    Level::Simd128
}

#[inline(always)]
pub fn run<J: Job>(job: J) -> J::Output {
    job.with_vectors(Simd128)
}

#[derive(Clone, Copy)]
struct Simd128;

impl Vectors for Simd128 {
    #[inline(always)]
    fn look_up(self, table: &[u8; 256], bytes: &[u8; 64]) -> [u8; 64] {
        let rows: [v128; 16] = cast(*table);
        cast(cast::<_, [v128; 4]>(*bytes).map(|bytes| {
            // A swizzle has 16 entries, and gives zero for any other index.
            let entry = |found, row: u8| {
                let indices = v128_xor(bytes, u8x16_splat(16 * row));
                v128_or(found, u8x16_swizzle(rows[usize::from(row)], indices))
            };
            let found = (0..8).fold(u8x16_splat(0), entry);
            if u8x16_bitmask(bytes) == 0 {
                return found;
            }
            (8..16).fold(found, entry)
        }))
    }

    #[inline(always)]
    fn join_pairs(self, bytes: [u8; 64], width: u8) -> [u8; 64] {
        cast(cast::<_, [v128; 4]>(bytes).map(|pairs| {
            let firsts = v128_and(pairs, u16x8_splat(0xFF));
            u16x8_add(u16x8_mul(firsts, u16x8_splat(width.into())), u16x8_shr(pairs, 8))
        }))
    }

    #[inline(always)]
    fn equal_bytes(self, bytes: &[u8; 64], byte: u8) -> u64 {
        let bits = |bytes| u64::from(u8x16_bitmask(u8x16_eq(bytes, u8x16_splat(byte))));
        let [a, b, c, d] = cast::<_, [v128; 4]>(*bytes).map(bits);
        a | b << 16 | c << 32 | d << 48
    }

    #[inline(always)]
    fn equal_words(self, words: [u16; 8], word: u16) -> u8 {
        u16x8_bitmask(u16x8_eq(cast(words), u16x8_splat(word)))
    }

    #[inline(always)]
    fn shuffle(self, words: [u16; 8], order: [u16; 8]) -> [u16; 8] {
        cast(u8x16_swizzle(cast(words), cast(order)))
    }

    #[inline(always)]
    fn load_half(self, bytes: [u8; 8]) -> [u16; 8] {
        cast(u64x2(u64::from_le_bytes(bytes), 0))
    }

    #[inline(always)]
    fn add(self, words: [u16; 8], others: [u16; 8]) -> [u16; 8] {
        cast(u16x8_add(cast(words), cast(others)))
    }
}
