//! The vector instructions of WebAssembly. They are safe: only loading and storing them is not.

use core::arch::wasm32::*;

use super::cast::{cast, Plain};
use crate::engine::vectors::interface::{Job, Level, Vectors};

// SAFETY: it is an array of integers.
unsafe impl Plain for v128 {}

pub const HAS_VECTORS: bool = true;

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn count_leading(window: [u8; 16], ranges: &[(u8, u8)], inside: bool) -> Option<usize> {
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
    let stops = if inside { hits ^ 0xFFFF } else { hits };
    (stops != 0).then(|| stops.trailing_zeros() as usize)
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

/// Looks up the bytes below 128 in eight rows. A swizzle has 16 entries, and gives zero for any other
/// index.
#[inline(always)]
fn look_up_half(rows: &[[u8; 16]], mut indices: [v128; 4]) -> [v128; 4] {
    let mut found = [u8x16_splat(0); 4];
    for &row in rows {
        for (found, indices) in found.iter_mut().zip(&mut indices) {
            *found = v128_or(*found, u8x16_swizzle(cast(row), *indices));
            *indices = u8x16_sub(*indices, u8x16_splat(16));
        }
    }
    found
}

impl Vectors for Simd128 {
    #[inline(always)]
    fn look_up(self, table: &[u8; 256], bytes: &[u8; 64]) -> [u8; 64] {
        let [a, b, c, d]: [v128; 4] = cast(*bytes);
        let (low, high) = table.as_chunks().0.split_at(8);
        let mut found = look_up_half(low, [a, b, c, d]);
        if u8x16_bitmask(v128_or(v128_or(a, b), v128_or(c, d))) != 0 {
            let flipped = [a, b, c, d].map(|bytes| v128_xor(bytes, u8x16_splat(0x80)));
            for (found, more) in found.iter_mut().zip(look_up_half(high, flipped)) {
                *found = v128_or(*found, more);
            }
        }
        cast(found)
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
