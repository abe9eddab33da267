//! The vector instructions of 64-bit ARM.

use core::arch::aarch64::*;

use super::cast::{cast, Plain};
use crate::engine::vectors::interface::{Job, Level, Vectors};

// SAFETY: these are arrays of integers.
unsafe impl Plain for uint8x8_t {}
unsafe impl Plain for uint8x16_t {}
unsafe impl Plain for uint8x16x4_t {}
unsafe impl Plain for uint16x8_t {}

pub const HAS_VECTORS: bool = true;

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn count_leading(window: [u8; 16], ranges: &[(u8, u8)], inside: bool) -> Option<usize> {
    // SAFETY: this module is compiled only where NEON is.
    let hits = unsafe {
        let bytes = cast(window);
        let mut hits = vdupq_n_u8(0);
        for &(low, high) in ranges {
            let above = vsubq_u8(bytes, vdupq_n_u8(low));
            hits = vorrq_u8(hits, vcleq_u8(above, vdupq_n_u8(high - low)));
        }
        // No instruction gives a bit for each byte, but a narrowing shift gives four.
        u64::from_le_bytes(cast(vshrn_n_u16::<4>(cast(hits))))
    };
    let stops = if inside { !hits } else { hits };
    (stops != 0).then(|| stops.trailing_zeros() as usize / 4)
}

#[inline]
pub fn level() -> Level {
    Level::Neon
}

#[inline(always)]
pub fn run<J: Job>(job: J) -> J::Output {
    job.with_vectors(Neon)
}

#[derive(Clone, Copy)]
struct Neon;

const BITS: [u8; 8] = [1, 2, 4, 8, 16, 32, 64, 128];

impl Vectors for Neon {
    #[inline(always)]
    fn look_up(self, table: &[u8; 256], bytes: &[u8; 64]) -> [u8; 64] {
        let quarters: [uint8x16x4_t; 4] = cast(*table);
        let [a, b, c, d]: [uint8x16_t; 4] = cast(*bytes);
        // SAFETY: this module is compiled only where NEON is.
        cast(unsafe {
            let mut found = [a, b, c, d].map(|bytes| vqtbl4q_u8(quarters[0], bytes));
            let mut add = |quarter: u8| {
                for (found, bytes) in found.iter_mut().zip([a, b, c, d]) {
                    let indices = veorq_u8(bytes, vdupq_n_u8(64 * quarter));
                    *found = vorrq_u8(*found, vqtbl4q_u8(quarters[usize::from(quarter)], indices));
                }
            };
            add(1);
            if vmaxvq_u8(vorrq_u8(vorrq_u8(a, b), vorrq_u8(c, d))) >= 0x80 {
                add(2);
                add(3);
            }
            found
        })
    }

    #[inline(always)]
    fn join_pairs(self, bytes: [u8; 64], width: u8) -> [u8; 64] {
        // SAFETY: this module is compiled only where NEON is.
        cast(cast::<_, [uint16x8_t; 4]>(bytes).map(|pairs| unsafe {
            vmlaq_n_u16(vshrq_n_u16::<8>(pairs), vandq_u16(pairs, vdupq_n_u16(0xFF)), width.into())
        }))
    }

    #[inline(always)]
    fn equal_bytes(self, bytes: &[u8; 64], byte: u8) -> u64 {
        // SAFETY: this module is compiled only where NEON is.
        unsafe {
            let bits = |bytes| vandq_u8(vceqq_u8(bytes, vdupq_n_u8(byte)), cast([BITS; 2]));
            let [a, b, c, d] = cast::<_, [uint8x16_t; 4]>(*bytes).map(bits);
            let sums = vpaddq_u8(vpaddq_u8(a, b), vpaddq_u8(c, d));
            u64::from_le_bytes(cast(vget_low_u8(vpaddq_u8(sums, sums))))
        }
    }

    #[inline(always)]
    fn equal_words(self, words: [u16; 8], word: u16) -> u8 {
        // SAFETY: this module is compiled only where NEON is.
        unsafe {
            vaddv_u8(vand_u8(vmovn_u16(vceqq_u16(cast(words), vdupq_n_u16(word))), cast(BITS)))
        }
    }

    #[inline(always)]
    fn shuffle(self, words: [u16; 8], order: [u16; 8]) -> [u16; 8] {
        // SAFETY: this module is compiled only where NEON is.
        cast(unsafe { vqtbl1q_u8(cast(words), cast(order)) })
    }

    #[inline(always)]
    fn load_half(self, bytes: [u8; 8]) -> [u16; 8] {
        // SAFETY: this module is compiled only where NEON is.
        cast(unsafe { vcombine_u8(cast(bytes), vdup_n_u8(0)) })
    }

    #[inline(always)]
    fn add(self, words: [u16; 8], others: [u16; 8]) -> [u16; 8] {
        // SAFETY: this module is compiled only where NEON is.
        cast(unsafe { vaddq_u16(cast(words), cast(others)) })
    }
}
