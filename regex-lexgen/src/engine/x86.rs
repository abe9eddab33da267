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

/// Proof that this processor has the byte permutes of AVX-512.
#[derive(Clone, Copy)]
pub struct Avx512(());

impl Avx512 {
    /// Asks the processor once.
    #[inline]
    pub fn detect() -> Option<Self> {
        const UNKNOWN: u8 = 2;
        static FOUND: AtomicU8 = AtomicU8::new(UNKNOWN);
        if FOUND.load(Relaxed) == UNKNOWN {
            FOUND.store(has_avx512().into(), Relaxed);
        }
        (FOUND.load(Relaxed) == 1).then_some(Avx512(()))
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
        unsafe { to_columns(columns, pair_width, text, lanes) }
    }

    /// Lists the tokens that the lanes' codes end, as many as fit, and fetches `coming` into the cache.
    pub fn gather(self, lanes: &mut Lanes, found: &mut Found, coming: &[u8]) {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { gather(lanes, found, coming) }
    }
}

/// What `is_x86_feature_detected!` would say, which needs `std`.
#[cold]
fn has_avx512() -> bool {
    let has = |register: u32, bits: &[u32]| bits.iter().all(|bit| register >> bit & 1 == 1);
    if cfg!(any(miri, target_env = "sgx")) {
        return false;
    }
    // SAFETY: every x86-64 has `cpuid`, and its bit OSXSAVE says that `xgetbv` works.
    unsafe {
        // FMA, POPCNT, OSXSAVE, AVX and F16C.
        __cpuid(0).eax >= 7 && has(__cpuid(1).ecx, &[12, 23, 27, 28, 29])
            // The system saves the vector and mask registers.
            && has(_xgetbv(0) as u32, &[1, 2, 5, 6, 7])
            // AVX2, BMI2, and AVX-512 F and BW.
            && has(__cpuid_count(7, 0).ebx, &[5, 8, 16, 30])
            // AVX-512 VBMI and VBMI2.
            && has(__cpuid_count(7, 0).ecx, &[1, 6])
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
fn to_columns(columns: &[u8; 256], pair_width: Option<u8>, text: &[u8], lanes: &mut Lanes) {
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
        if let Some(byte) = coming.get(index * 64) {
            _mm_prefetch::<_MM_HINT_T1>(core::ptr::from_ref(byte).cast());
        }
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
    use crate::engine::block::passes::Passes;

    #[test]
    fn detection_agrees_with_the_standard_library() {
        let expected = std::is_x86_feature_detected!("avx512vbmi")
            && std::is_x86_feature_detected!("avx512vbmi2")
            && std::is_x86_feature_detected!("bmi2")
            && std::is_x86_feature_detected!("popcnt");
        assert_eq!(Avx512::detect().is_some(), expected);
    }

    #[test]
    fn wide_vectors_agree_with_the_portable_passes() {
        let Some(vectors) = Avx512::detect() else { return };
        let mut seed = 1u32;
        let mut random = || {
            seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            (seed >> 24) as u8
        };
        for density in 0..=255 {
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
                Passes::Portable.to_columns(&columns, width, &text, &mut twin_codes);
                assert!(codes.each().eq(twin_codes.each()));
            }

            let (mut found, mut twin) = (Found::new(), Found::new());
            vectors.gather(&mut codes, &mut found, &text);
            Passes::Portable.gather(&mut codes, &mut twin, &text);
            let tokens = |found: &Found| -> Vec<_> {
                (0..found.len).map(|n| (found.rules[n], found.starts[n], found.ends[n])).collect()
            };
            assert_eq!(tokens(&found), tokens(&twin));
        }
    }
}
