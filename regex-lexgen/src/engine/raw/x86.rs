//! The vector instructions of x86-64: SSE2 for runs, and AVX2 or AVX-512, chosen at run time, for blocks.

use core::arch::x86_64::*;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::cast::{cast, Plain};
use crate::engine::vectors::interface::{Job, Level, Vectors};

// SAFETY: these are arrays of integers.
unsafe impl Plain for __m128i {}
unsafe impl Plain for __m256i {}
unsafe impl Plain for __m512i {}

pub const HAS_VECTORS: bool = true;

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn count_leading(window: [u8; 16], ranges: &[(u8, u8)], inside: bool) -> Option<usize> {
    // SAFETY: this module is compiled only where SSE2 is.
    let hits = unsafe {
        let bytes = cast(window);
        let mut hits = _mm_setzero_si128();
        for &(low, high) in ranges {
            let hit = if low == high {
                _mm_cmpeq_epi8(bytes, _mm_set1_epi8(low as i8))
            } else {
                // The range is moved to the top of the signed bytes, where one comparison finds it.
                let moved = _mm_add_epi8(bytes, _mm_set1_epi8(0x7Fu8.wrapping_sub(high) as i8));
                match 0x7Ei8.checked_sub_unsigned(high - low) {
                    Some(below) => _mm_cmpgt_epi8(moved, _mm_set1_epi8(below)),
                    None => _mm_set1_epi8(-1),
                }
            };
            hits = _mm_or_si128(hits, hit);
        }
        _mm_movemask_epi8(hits)
    };
    let stops = if inside { hits ^ 0xFFFF } else { hits };
    (stops != 0).then(|| stops.trailing_zeros() as usize)
}

#[inline(always)]
pub fn prefetch(byte: &u8) {
    // SAFETY: SSE2 implies SSE, and a prefetch has no effect but on timing.
    unsafe { _mm_prefetch::<_MM_HINT_T1>(core::ptr::from_ref(byte).cast()) }
}

/// Whether the processor has AVX2 (1) and AVX-512 (2), once it has been asked.
static LEVEL: AtomicU8 = AtomicU8::new(u8::MAX);

#[inline]
pub fn level() -> Level {
    if LEVEL.load(Relaxed) == u8::MAX {
        limit_level(Level::Avx512);
    }
    (const { &[Level::Portable, Level::Avx2, Level::Avx512] })[usize::from(LEVEL.load(Relaxed))]
}

#[cold]
pub fn limit_level(most: Level) {
    let level = detect().min(most);
    LEVEL.store(u8::from(level >= Level::Avx2) + u8::from(level == Level::Avx512), Relaxed);
}

/// `is_x86_feature_detected!` would tell, but needs `std`.
fn detect() -> Level {
    let has = |register: u32, bits: &[u32]| bits.iter().all(|bit| register >> bit & 1 == 1);
    if cfg!(any(miri, target_env = "sgx")) {
        return Level::Portable;
    }
    // SAFETY: every x86-64 has `cpuid`, and its bit OSXSAVE says that `xgetbv` works.
    let (saved, features) = unsafe {
        // FMA, POPCNT, OSXSAVE, AVX and F16C.
        if !has(__cpuid(1).ecx, &[12, 23, 27, 28, 29]) || __cpuid(0).eax < 7 {
            return Level::Portable;
        }
        (_xgetbv(0) as u32, __cpuid_count(7, 0))
    };
    // The system must save the registers. Then come AVX2; AVX-512 F and BW; VBMI and VBMI2.
    let avx2 = has(saved, &[1, 2]) && has(features.ebx, &[5]);
    let avx512 =
        has(saved, &[5, 6, 7]) && has(features.ebx, &[16, 30]) && has(features.ecx, &[1, 6]);
    match (avx2, avx512) {
        (true, true) => Level::Avx512,
        (true, false) => Level::Avx2,
        _ => Level::Portable,
    }
}

#[inline]
pub fn run<J: Job>(job: J) -> J::Output {
    #[target_feature(enable = "avx2,popcnt")]
    fn with_avx2<J: Job>(job: J) -> J::Output {
        job.with_vectors(Avx::<false>)
    }
    #[target_feature(enable = "avx2,popcnt,avx512vbmi,avx512vbmi2")]
    fn with_avx512<J: Job>(job: J) -> J::Output {
        job.with_vectors(Avx::<true>)
    }
    match level() {
        // SAFETY: the level says that the processor has the features.
        Level::Avx512 => unsafe { with_avx512(job) },
        // SAFETY: likewise.
        Level::Avx2 => unsafe { with_avx2(job) },
        _ => unreachable!("a job needs vectors"),
    }
}

/// AVX2, or with `WIDE` also AVX-512. Only `run` makes one, where the processor has them.
#[derive(Clone, Copy)]
struct Avx<const WIDE: bool>;

/// Looks up the bytes below 128 in eight rows. A shuffle has only 16 entries, and gives zero for a
/// negative index. So byte `16n + i` takes entry `i` of the first `n + 1` rows' differences.
#[inline]
#[target_feature(enable = "avx2")]
fn look_up_half(rows: &[[u8; 16]], mut indices: __m256i) -> __m256i {
    let row = |index: usize| _mm256_broadcastsi128_si256(cast(rows[index]));
    let mut sum = _mm256_shuffle_epi8(row(0), indices);
    for index in 1..8 {
        let differences = _mm256_xor_si256(row(index), row(index - 1));
        indices = _mm256_subs_epi8(indices, _mm256_set1_epi8(16));
        sum = _mm256_xor_si256(sum, _mm256_shuffle_epi8(differences, indices));
    }
    sum
}

impl<const WIDE: bool> Vectors for Avx<WIDE> {
    #[inline(always)]
    fn look_up(self, table: &[u8; 256], bytes: &[u8; 64]) -> [u8; 64] {
        if WIDE {
            let ([a, b, c, d], bytes): ([__m512i; 4], _) = (cast(*table), cast(*bytes));
            // SAFETY: `self` proves AVX-512.
            return cast(unsafe {
                let low = _mm512_permutex2var_epi8(a, bytes, b);
                let high = _mm512_permutex2var_epi8(c, bytes, d);
                _mm512_mask_blend_epi8(_mm512_movepi8_mask(bytes), low, high)
            });
        }
        let (low, high) = table.as_chunks().0.split_at(8);
        let halves: [__m256i; 2] = cast(*bytes);
        // SAFETY: `self` proves AVX2.
        cast(unsafe {
            let mut found = [look_up_half(low, halves[0]), look_up_half(low, halves[1])];
            if _mm256_movemask_epi8(_mm256_or_si256(halves[0], halves[1])) != 0 {
                for (found, half) in found.iter_mut().zip(halves) {
                    let flipped = _mm256_xor_si256(half, _mm256_set1_epi8(i8::MIN));
                    *found = _mm256_or_si256(*found, look_up_half(high, flipped));
                }
            }
            found
        })
    }

    #[inline(always)]
    fn join_pairs(self, bytes: [u8; 64], width: u8) -> [u8; 64] {
        let [low, high]: [__m256i; 2] = cast(bytes);
        // SAFETY: `self` proves AVX2.
        cast(unsafe {
            let factors = _mm256_set1_epi16(0x100 | i16::from(width));
            [_mm256_maddubs_epi16(factors, low), _mm256_maddubs_epi16(factors, high)]
        })
    }

    #[inline(always)]
    fn equal_bytes(self, bytes: &[u8; 64], byte: u8) -> u64 {
        if WIDE {
            // SAFETY: `self` proves AVX-512.
            return unsafe { _mm512_cmpeq_epi8_mask(cast(*bytes), _mm512_set1_epi8(byte as i8)) };
        }
        let [low, high]: [__m256i; 2] = cast(*bytes);
        // SAFETY: `self` proves AVX2.
        let (low, high) = unsafe {
            let wanted = _mm256_set1_epi8(byte as i8);
            let (low, high) = (_mm256_cmpeq_epi8(low, wanted), _mm256_cmpeq_epi8(high, wanted));
            (_mm256_movemask_epi8(low) as u32, _mm256_movemask_epi8(high) as u32)
        };
        u64::from(high) << 32 | u64::from(low)
    }

    #[inline(always)]
    fn equal_words(self, words: [u16; 8], word: u16) -> u8 {
        // SAFETY: this module is compiled only where SSE2 is.
        unsafe {
            let hits = _mm_cmpeq_epi16(cast(words), _mm_set1_epi16(word as i16));
            _mm_movemask_epi8(_mm_packs_epi16(hits, hits)) as u8
        }
    }

    #[inline(always)]
    fn shuffle(self, words: [u16; 8], order: [u16; 8]) -> [u16; 8] {
        // SAFETY: `self` proves AVX2, which implies SSSE3.
        cast(unsafe { _mm_shuffle_epi8(cast(words), cast(order)) })
    }

    #[inline(always)]
    fn load_half(self, bytes: [u8; 8]) -> [u16; 8] {
        // SAFETY: this module is compiled only where SSE2 is.
        cast(unsafe { _mm_cvtsi64_si128(i64::from_le_bytes(bytes)) })
    }

    #[inline(always)]
    fn add(self, words: [u16; 8], others: [u16; 8]) -> [u16; 8] {
        // SAFETY: this module is compiled only where SSE2 is.
        cast(unsafe { _mm_add_epi16(cast(words), cast(others)) })
    }

    #[inline(always)]
    fn list(self, bytes: &[u8; 64], mask: u64, base: u16, lists: [&mut [u16; 64]; 2]) {
        if !WIDE {
            return self.list_by_shuffles(bytes, mask, base, lists);
        }
        let offsets: [u8; 64] = core::array::from_fn(|offset| offset as u8);
        for (list, (source, base)) in
            IntoIterator::into_iter(lists).zip([(*bytes, 0), (offsets, base)])
        {
            // SAFETY: `self` proves AVX-512.
            *list = cast(unsafe {
                let [low, high]: [__m256i; 2] =
                    cast(_mm512_maskz_compress_epi8(mask, cast(source)));
                let (low, high) = (_mm512_cvtepu8_epi16(low), _mm512_cvtepu8_epi16(high));
                let base = _mm512_set1_epi16(base as i16);
                [_mm512_add_epi16(low, base), _mm512_add_epi16(high, base)]
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn detection_agrees_with_the_standard_library() {
        let expected = std::is_x86_feature_detected!("avx512vbmi")
            && std::is_x86_feature_detected!("avx512vbmi2")
            && std::is_x86_feature_detected!("popcnt");
        assert_eq!(detect() == Level::Avx512, expected);
        assert_eq!(detect() >= Level::Avx2, std::is_x86_feature_detected!("avx2"));
    }
}
