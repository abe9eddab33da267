//! The vector instructions of x86-64.
//!
//! All loads and stores go through arrays of the vector's size, so no pointer is ever offset.

use core::arch::x86_64::*;
use core::mem::{size_of, transmute_copy};
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use crate::engine::block::found::Found;
use crate::engine::block::lanes::Lanes;
use crate::engine::vectors::{avx2, avx512, portable};

/// # Safety
///
/// All bytes of the type are initialized, and may have any value.
pub unsafe trait Plain: Copy {}
// SAFETY: these are all arrays of integers.
unsafe impl Plain for __m128i {}
unsafe impl Plain for __m256i {}
unsafe impl Plain for __m512i {}
unsafe impl<const N: usize> Plain for [u8; N] {}
unsafe impl<const N: usize> Plain for [u16; N] {}

/// Loads or stores a vector.
#[inline(always)]
pub fn cast<From: Plain, To: Plain>(value: From) -> To {
    const { assert!(size_of::<From>() == size_of::<To>()) };
    // SAFETY: both types are plain, and of one size.
    unsafe { transmute_copy(&value) }
}

/// How many bytes after the first `passed` of `window` are `inside` the ranges, or outside them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn count_leading(window: [u8; 16], passed: usize, ranges: &[(u8, u8)], inside: bool) -> usize {
    // SAFETY: this module is compiled only where SSE2 is.
    let hits = unsafe {
        let bytes = cast(window);
        let mut hits = _mm_setzero_si128();
        for &(low, high) in ranges {
            let hit = if low == high {
                _mm_cmpeq_epi8(bytes, _mm_set1_epi8(low as i8))
            } else {
                let above = _mm_sub_epi8(bytes, _mm_set1_epi8(low as i8));
                _mm_cmpeq_epi8(above, _mm_min_epu8(above, _mm_set1_epi8((high - low) as i8)))
            };
            hits = _mm_or_si128(hits, hit);
        }
        _mm_movemask_epi8(hits)
    };
    let stops = if inside { !hits } else { hits | 1 << 16 };
    (stops >> passed).trailing_zeros() as usize
}

/// A bit for each byte that is all ones.
#[inline(always)]
pub fn all_ones(bytes: &[u8; 64]) -> u64 {
    bytes.as_chunks::<16>().0.iter().rev().fold(0, |mask, &window| {
        // SAFETY: as in `count_leading`.
        let hits = unsafe { _mm_movemask_epi8(_mm_cmpeq_epi8(cast(window), _mm_set1_epi8(-1))) };
        mask << 16 | hits as u64
    })
}

/// Asks for a byte to be brought into the cache.
#[inline(always)]
pub fn prefetch(byte: &u8) {
    // SAFETY: SSE2 implies SSE, and a prefetch has no effect but on timing.
    unsafe { _mm_prefetch::<_MM_HINT_T1>(core::ptr::from_ref(byte).cast()) }
}

const AVX2: u8 = 1;
const AVX512: u8 = 2;

/// The twin of [`portable::Passes`]. The level proves which instructions the processor has.
#[derive(Clone, Copy)]
pub struct Passes {
    level: u8,
}

impl Passes {
    /// Asks the processor once.
    #[inline]
    pub fn best() -> Self {
        const UNKNOWN: u8 = u8::MAX;
        static LEVEL: AtomicU8 = AtomicU8::new(UNKNOWN);
        let mut known = LEVEL.load(Relaxed);
        if known == UNKNOWN {
            known = level();
            LEVEL.store(known, Relaxed);
        }
        Passes { level: known }
    }

    #[inline]
    pub fn sparse(self) -> usize {
        match self.level {
            AVX512 => 24,
            AVX2 => 16,
            _ => portable::Passes.sparse(),
        }
    }

    pub fn to_columns(
        self,
        columns: &[u8; 256],
        pair_width: Option<u8>,
        text: &[u8],
        lanes: &mut Lanes,
    ) {
        match self.level {
            // SAFETY: the level says that the processor has the features.
            AVX512 => unsafe { avx512::to_columns(columns, pair_width, text, lanes) },
            // SAFETY: likewise.
            AVX2 => unsafe { avx2::to_columns(columns, pair_width, text, lanes) },
            _ => portable::Passes.to_columns(columns, pair_width, text, lanes),
        }
    }

    pub fn gather(self, lanes: &mut Lanes, found: &mut Found, coming: &[u8]) {
        match self.level {
            // SAFETY: the level says that the processor has the features.
            AVX512 => unsafe { avx512::gather(lanes, found, coming) },
            // SAFETY: likewise.
            AVX2 => unsafe { avx2::gather(lanes, found, coming) },
            _ => portable::Passes.gather(lanes, found, coming),
        }
    }
}

/// `AVX512`, `AVX2` or 0. `is_x86_feature_detected!` would tell, but needs `std`.
#[cold]
fn level() -> u8 {
    let has = |register: u32, bits: &[u32]| bits.iter().all(|bit| register >> bit & 1 == 1);
    if cfg!(any(miri, target_env = "sgx")) {
        return 0;
    }
    // SAFETY: every x86-64 has `cpuid`, and its bit OSXSAVE says that `xgetbv` works.
    let (saved, features) = unsafe {
        // FMA, POPCNT, OSXSAVE, AVX and F16C.
        if __cpuid(0).eax < 7 || !has(__cpuid(1).ecx, &[12, 23, 27, 28, 29]) {
            return 0;
        }
        (_xgetbv(0) as u32, __cpuid_count(7, 0))
    };
    // The system must save the registers. Then come AVX2; BMI2, AVX-512 F and BW; VBMI and VBMI2.
    let avx2 = has(saved, &[1, 2]) && has(features.ebx, &[5]);
    let avx512 =
        has(saved, &[5, 6, 7]) && has(features.ebx, &[8, 16, 30]) && has(features.ecx, &[1, 6]);
    u8::from(avx2) + u8::from(avx2 && avx512)
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;
    use crate::engine::block::{NO_END, SKIPPED};

    #[test]
    fn detection_agrees_with_the_standard_library() {
        let expected = std::is_x86_feature_detected!("avx512vbmi")
            && std::is_x86_feature_detected!("avx512vbmi2")
            && std::is_x86_feature_detected!("bmi2")
            && std::is_x86_feature_detected!("popcnt");
        assert_eq!(Passes::best().level == AVX512, expected);
        assert_eq!(Passes::best().level >= AVX2, std::is_x86_feature_detected!("avx2"));
    }

    #[test]
    fn wide_vectors_agree_with_the_portable_passes() {
        let mut seed = 1u32;
        let mut random = || {
            seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            (seed >> 24) as u8
        };
        for (density, level) in (0..=255).flat_map(|n| [(n, AVX2), (n, AVX512)]) {
            let vectors = Passes { level: Passes::best().level.min(level) };
            let text: Vec<u8> = (0..4096).map(|_| random()).collect();
            let columns = core::array::from_fn(|_| match (random() <= density, random() % 3) {
                (false, _) => NO_END,
                (true, 0) => SKIPPED,
                (true, _) => random(),
            });
            let (mut codes, mut twin_codes) = (Lanes::new(512), Lanes::new(512));
            for (columns, width) in
                [(columns.map(|column| column % 100), Some(100)), (columns, None)]
            {
                vectors.to_columns(&columns, width, &text, &mut codes);
                portable::Passes.to_columns(&columns, width, &text, &mut twin_codes);
                assert!(codes.each().eq(twin_codes.each()));
            }

            let (mut found, mut twin) = (Found::new(), Found::new());
            portable::Passes.gather(&mut codes, &mut twin, &text);
            for chunk in codes.each().flatten() {
                assert_eq!(all_ones(chunk), portable::all_ones(chunk));
            }
            vectors.gather(&mut codes, &mut found, &text);
            let tokens = |found: &Found| -> Vec<_> {
                (0..found.len).map(|n| (found.rules[n], found.starts[n], found.ends[n])).collect()
            };
            assert_eq!(tokens(&found), tokens(&twin));
        }
    }
}
