//! The block engine's passes with AVX-512, which can look up and compress 64 bytes at once.

use core::arch::x86_64::*;

use crate::engine::block::found::Found;
use crate::engine::block::lanes::Lanes;
use crate::engine::block::{NO_END, SKIPPED};
use crate::engine::raw::x86::{cast, prefetch};

#[target_feature(enable = "avx512vbmi")]
pub fn to_columns(columns: &[u8; 256], pair_width: Option<u8>, text: &[u8], lanes: &mut Lanes) {
    let quarter = |index: usize| cast(columns.as_chunks::<64>().0[index]);
    let table = [quarter(0), quarter(1), quarter(2), quarter(3)];
    for (out, &chunk) in lanes.each().flatten().zip(text.as_chunks::<64>().0) {
        let chunk = cast(chunk);
        let low = _mm512_permutex2var_epi8(table[0], chunk, table[1]);
        let high = _mm512_permutex2var_epi8(table[2], chunk, table[3]);
        let singles = _mm512_mask_blend_epi8(_mm512_movepi8_mask(chunk), low, high);
        *out = cast(match pair_width {
            Some(width) => {
                _mm512_maddubs_epi16(_mm512_set1_epi16(0x100 | i16::from(width)), singles)
            }
            None => singles,
        });
    }
}

#[target_feature(enable = "avx512vbmi2,bmi2,popcnt")]
pub fn gather(lanes: &mut Lanes, found: &mut Found, coming: &[u8]) {
    let offsets = cast::<[u8; 64], _>(core::array::from_fn(|offset| offset as u8));
    let write_offsets = |out: &mut [u16], mask: u64, base: usize| {
        let chosen = _mm512_maskz_compress_epi8(mask, offsets);
        let widen =
            |half| _mm512_add_epi16(_mm512_cvtepu8_epi16(half), _mm512_set1_epi16(base as i16));
        out[..32].copy_from_slice(&cast::<_, [u16; 32]>(widen(_mm512_castsi512_si256(chosen))));
        if mask.count_ones() > 32 {
            out[32..64].copy_from_slice(&cast::<_, [u16; 32]>(widen(
                _mm512_extracti64x4_epi64::<1>(chosen),
            )));
        }
    };
    let mut len = 0;
    found.starts[0] = 0;
    for (index, &mut chunk) in lanes.each().flatten().enumerate() {
        if !Found::has_room(len) {
            break;
        }
        coming.get(index * 64).into_iter().for_each(prefetch);
        let chunk = cast(chunk);
        let ends = _mm512_cmpneq_epu8_mask(chunk, _mm512_set1_epi8(NO_END as i8));
        let kept = _mm512_cmplt_epu8_mask(chunk, _mm512_set1_epi8(SKIPPED as i8));
        found.rules[len..len + 64]
            .copy_from_slice(&cast::<_, [u8; 64]>(_mm512_maskz_compress_epi8(kept, chunk)));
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
