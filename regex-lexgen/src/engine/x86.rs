//! The vector instructions of x86-64, and with them the run time's `unsafe` code.
//!
//! Each function has a portable twin, and a test that they agree. All loads and stores go through
//! arrays of the vector's size, so no pointer is ever offset here.

use core::arch::x86_64::*;
use core::mem::transmute;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::block::lanes::Lanes;
use super::block::passes::Found;
use super::block::{NO_END, SKIPPED};

/// How many bytes after the first `passed` of `window` are `inside` the ranges, or outside them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn count_leading(window: [u8; 16], passed: usize, ranges: &[(u8, u8)], inside: bool) -> usize {
    // SAFETY: this module is compiled only where SSE2 is, and any 16 bytes are a valid vector.
    let hits = unsafe {
        let bytes = transmute::<[u8; 16], __m128i>(window);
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
    bytes.as_chunks().0.iter().rev().fold(0, |mask, &window| {
        // SAFETY: as in `count_leading`.
        let hits = unsafe {
            _mm_movemask_epi8(_mm_cmpeq_epi8(
                transmute::<[u8; 16], __m128i>(window),
                _mm_set1_epi8(-1),
            ))
        };
        mask << 16 | hits as u64
    })
}

/// Asks for a byte to be brought into the cache.
#[inline(always)]
pub fn prefetch(byte: &u8) {
    // SAFETY: SSE2 implies SSE, and a prefetch has no effect but on timing.
    unsafe { _mm_prefetch::<_MM_HINT_T1>(core::ptr::from_ref(byte).cast()) }
}

/// Proof that this processor has AVX2, and whether it has the byte permutes of AVX-512.
#[derive(Clone, Copy)]
pub struct WideVectors {
    avx512: bool,
}

impl WideVectors {
    /// Asks the processor once.
    #[inline]
    pub fn detect() -> Option<Self> {
        const UNKNOWN: u8 = u8::MAX;
        static LEVEL: AtomicU8 = AtomicU8::new(UNKNOWN);
        if LEVEL.load(Relaxed) == UNKNOWN {
            LEVEL.store(level(), Relaxed);
        }
        let level = LEVEL.load(Relaxed);
        (level > 0).then_some(WideVectors { avx512: level == 2 })
    }

    pub fn can_gather(self) -> bool {
        self.avx512
    }

    /// Writes each byte's column, or each pair's.
    pub fn to_columns(
        self,
        columns: &[u8; 256],
        pair_width: Option<u8>,
        text: &[u8],
        lanes: &mut Lanes,
    ) {
        // SAFETY: `self` proves that the processor has the features.
        unsafe {
            if self.avx512 {
                columns_by_64(columns, pair_width, text, lanes)
            } else {
                columns_by_32(columns, pair_width, text, lanes)
            }
        }
    }

    /// Lists the tokens that the lanes' codes end, as many as fit, and prefetches `coming`.
    pub fn gather(self, lanes: &mut Lanes, found: &mut Found, coming: &[u8]) {
        assert!(self.avx512);
        // SAFETY: `self` proves that the processor has the features.
        unsafe { gather(lanes, found, coming) }
    }
}

/// 1 for AVX2 and 2 for AVX-512. `is_x86_feature_detected!` would tell, but needs `std`.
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

/// A shuffle looks up only 16 entries, and gives zero for a negative index. So byte `16n + i` takes
/// entry `i` of the first `n + 1` rows, which hold differences that cancel out.
#[target_feature(enable = "avx2")]
fn columns_by_32(columns: &[u8; 256], pair_width: Option<u8>, text: &[u8], lanes: &mut Lanes) {
    // SAFETY: any 16 bytes are a valid vector.
    let row =
        |index: usize| unsafe { transmute::<[u8; 16], __m128i>(columns.as_chunks().0[index]) };
    let rows: [__m256i; 16] = core::array::from_fn(|index| {
        let before = if index % 8 == 0 { _mm_setzero_si128() } else { row(index - 1) };
        _mm256_broadcastsi128_si256(_mm_xor_si128(row(index), before))
    });
    let look_up = |rows: &[__m256i], mut indices: __m256i| {
        rows.iter().fold(_mm256_setzero_si256(), |sum, &row| {
            let entry = _mm256_shuffle_epi8(row, indices);
            indices = _mm256_subs_epi8(indices, _mm256_set1_epi8(16));
            _mm256_xor_si256(sum, entry)
        })
    };
    let halves = lanes.each().flat_map(|lane| lane.as_flattened_mut().as_chunks_mut().0);
    for (out, &chunk) in halves.zip(text.as_chunks().0) {
        // SAFETY: any 32 bytes are a valid vector.
        let chunk = unsafe { transmute::<[u8; 32], __m256i>(chunk) };
        let mut found = look_up(&rows[..8], chunk);
        if _mm256_movemask_epi8(chunk) != 0 {
            let high = look_up(&rows[8..], _mm256_xor_si256(chunk, _mm256_set1_epi8(i8::MIN)));
            found = _mm256_or_si256(found, high);
        }
        if let Some(width) = pair_width {
            found = _mm256_maddubs_epi16(_mm256_set1_epi16(0x100 | i16::from(width)), found);
        }
        // SAFETY: a vector is 32 initialized bytes.
        *out = unsafe { transmute::<__m256i, [u8; 32]>(found) };
    }
}

#[inline(always)]
fn vector(bytes: [u8; 64]) -> __m512i {
    // SAFETY: any 64 bytes are a valid vector.
    unsafe { transmute(bytes) }
}

#[inline(always)]
fn bytes(vector: __m512i) -> [u8; 64] {
    // SAFETY: a vector is 64 initialized bytes.
    unsafe { transmute(vector) }
}

#[inline(always)]
fn words(vector: __m512i) -> [u16; 32] {
    // SAFETY: a vector is 64 initialized bytes.
    unsafe { transmute(vector) }
}

#[target_feature(enable = "avx512vbmi")]
fn columns_by_64(columns: &[u8; 256], pair_width: Option<u8>, text: &[u8], lanes: &mut Lanes) {
    let quarter = |index: usize| vector(columns.as_chunks().0[index]);
    let table = [quarter(0), quarter(1), quarter(2), quarter(3)];
    for (out, &chunk) in lanes.each().flatten().zip(text.as_chunks().0) {
        let chunk = vector(chunk);
        let low = _mm512_permutex2var_epi8(table[0], chunk, table[1]);
        let high = _mm512_permutex2var_epi8(table[2], chunk, table[3]);
        let singles = _mm512_mask_blend_epi8(_mm512_movepi8_mask(chunk), low, high);
        *out = bytes(match pair_width {
            Some(width) => {
                _mm512_maddubs_epi16(_mm512_set1_epi16(0x100 | i16::from(width)), singles)
            }
            None => singles,
        });
    }
}

#[target_feature(enable = "avx512vbmi2,bmi2,popcnt")]
fn gather(lanes: &mut Lanes, found: &mut Found, coming: &[u8]) {
    let offsets = vector(core::array::from_fn(|offset| offset as u8));
    let write_offsets = |out: &mut [u16], mask: u64, base: usize| {
        let chosen = _mm512_maskz_compress_epi8(mask, offsets);
        let widen =
            |half| _mm512_add_epi16(_mm512_cvtepu8_epi16(half), _mm512_set1_epi16(base as i16));
        out[..32].copy_from_slice(&words(widen(_mm512_castsi512_si256(chosen))));
        if mask.count_ones() > 32 {
            out[32..64].copy_from_slice(&words(widen(_mm512_extracti64x4_epi64::<1>(chosen))));
        }
    };
    let mut len = 0;
    found.starts[0] = 0;
    for (index, &mut chunk) in lanes.each().flatten().enumerate() {
        if !Found::has_room(len) {
            break;
        }
        coming.get(index * 64).into_iter().for_each(prefetch);
        let chunk = vector(chunk);
        let ends = _mm512_cmpneq_epu8_mask(chunk, _mm512_set1_epi8(NO_END as i8));
        let kept = _mm512_cmplt_epu8_mask(chunk, _mm512_set1_epi8(SKIPPED as i8));
        found.rules[len..len + 64].copy_from_slice(&bytes(_mm512_maskz_compress_epi8(kept, chunk)));
        write_offsets(&mut found.ends[len..], kept, index * 64);

        // A token starts at the end before its own. The chunk's last end counts as a start, until a
        // later chunk finds that a skip began there and writes over it.
        let skipped = _pext_u64(!kept, ends);
        let starts = _pdep_u64(!(skipped >> 1), ends);
        let first = len + (!skipped & 1) as usize;
        write_offsets(&mut found.starts[first..], starts, index * 64);
        len += kept.count_ones() as usize;
    }
    found.len = len;
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;
    use crate::engine::block::passes;

    #[test]
    fn detection_agrees_with_the_standard_library() {
        let expected = std::is_x86_feature_detected!("avx512vbmi")
            && std::is_x86_feature_detected!("avx512vbmi2")
            && std::is_x86_feature_detected!("bmi2")
            && std::is_x86_feature_detected!("popcnt");
        assert_eq!(WideVectors::detect().is_some_and(WideVectors::can_gather), expected);
        assert_eq!(WideVectors::detect().is_some(), std::is_x86_feature_detected!("avx2"));
    }

    #[test]
    fn wide_vectors_agree_with_the_portable_passes() {
        let Some(best) = WideVectors::detect() else { return };
        let mut seed = 1u32;
        let mut random = || {
            seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            (seed >> 24) as u8
        };
        for density in 0..=255 {
            let vectors = WideVectors { avx512: best.avx512 && density % 2 == 0 };
            let text: Vec<u8> = (0..2048).map(|_| random()).collect();
            let columns = core::array::from_fn(|_| match (random() <= density, random() % 3) {
                (false, _) => NO_END,
                (true, 0) => SKIPPED,
                (true, _) => random(),
            });
            let (mut codes, mut twin_codes) = (Lanes::new(256), Lanes::new(256));
            for (columns, width) in
                [(columns.map(|column| column % 100), Some(100)), (columns, None)]
            {
                vectors.to_columns(&columns, width, &text, &mut codes);
                passes::to_columns(&columns, width, &text, &mut twin_codes);
                assert!(codes.each().eq(twin_codes.each()));
            }

            let (mut found, mut twin) = (Found::new(), Found::new());
            passes::gather(&mut codes, &mut twin, &text);
            for chunk in codes.each().flatten() {
                assert_eq!(all_ones(chunk), passes::all_ones_by_words(chunk));
            }
            if !vectors.can_gather() {
                continue;
            }
            vectors.gather(&mut codes, &mut found, &text);
            let tokens = |found: &Found| -> Vec<_> {
                (0..found.len).map(|n| (found.rules[n], found.starts[n], found.ends[n])).collect()
            };
            assert_eq!(tokens(&found), tokens(&twin));
        }
    }
}
