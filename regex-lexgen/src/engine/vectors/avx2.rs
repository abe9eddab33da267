//! The block engine's passes with AVX2.

use core::arch::x86_64::*;

use crate::engine::block::found::Found;
use crate::engine::block::lanes::Lanes;
use crate::engine::block::{NO_END, SKIPPED};
use crate::engine::raw::x86::{cast, prefetch};

/// For each mask of eight bytes, with the first byte in the top bit, the offsets of the chosen bytes.
static CHOSEN: [[u8; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut mask = 0;
    while mask < 256 {
        let (mut offset, mut count) = (0, 0);
        while offset < 8 {
            table[mask][count] = offset;
            count += mask >> (7 - offset) & 1;
            offset += 1;
        }
        mask += 1;
    }
    table
};

/// A shuffle looks up only 16 entries, and gives zero for a negative index. So byte `16n + i` takes
/// entry `i` of the first `n + 1` rows, which hold differences that cancel out.
#[target_feature(enable = "avx2")]
pub fn to_columns(columns: &[u8; 256], pair_width: Option<u8>, text: &[u8], lanes: &mut Lanes) {
    let row = |index: usize| _mm256_broadcastsi128_si256(cast(columns.as_chunks::<16>().0[index]));
    let look_up = |first: usize, mut indices: __m256i| {
        let mut sum = _mm256_shuffle_epi8(row(first), indices);
        for index in first + 1..first + 8 {
            let differences = _mm256_xor_si256(row(index), row(index - 1));
            indices = _mm256_subs_epi8(indices, _mm256_set1_epi8(16));
            sum = _mm256_xor_si256(sum, _mm256_shuffle_epi8(differences, indices));
        }
        sum
    };
    let mut chunks = text.as_chunks::<32>().0.iter();
    for lane in lanes.each() {
        for out in lane.as_flattened_mut().as_chunks_mut::<32>().0 {
            let Some(&chunk) = chunks.next() else { return };
            let chunk = cast(chunk);
            let mut found = look_up(0, chunk);
            if _mm256_movemask_epi8(chunk) != 0 {
                let high = look_up(8, _mm256_xor_si256(chunk, _mm256_set1_epi8(i8::MIN)));
                found = _mm256_or_si256(found, high);
            }
            if let Some(width) = pair_width {
                found = _mm256_maddubs_epi16(_mm256_set1_epi16(0x100 | i16::from(width)), found);
            }
            *out = cast(found);
        }
    }
}

#[target_feature(enable = "avx2,popcnt")]
pub fn gather(lanes: &mut Lanes, found: &mut Found, coming: &[u8]) {
    // The first byte is in the top bit, so that a carry runs backwards through the text.
    let mask_of = |chunk: [u8; 64], code: u8| {
        let reversal = cast::<[u8; 32], _>(core::array::from_fn(|offset| 15 - offset as u8 % 16));
        chunk.as_chunks::<32>().0.iter().fold(0, |mask: u64, &half| {
            let reversed = _mm256_shuffle_epi8(cast(half), reversal);
            let hits = _mm256_cmpeq_epi8(reversed, _mm256_set1_epi8(code as i8));
            mask << 32 | u64::from((_mm256_movemask_epi8(hits) as u32).rotate_left(16))
        })
    };
    let low_half = |bytes: [u8; 8]| _mm_cvtsi64_si128(i64::from_le_bytes(bytes));
    let mut len = 0;
    found.starts[0] = 0;
    for (index, chunk) in lanes.each().flatten().enumerate() {
        if !Found::has_room(len) {
            break;
        }
        coming.get(index * 64).into_iter().for_each(prefetch);
        let (ends, skipped) = (!mask_of(*chunk, NO_END), mask_of(*chunk, SKIPPED));

        // As with AVX-512, every end is a start unless the next end is a skip's.
        let (before_skips, carries) = (skipped << 1).overflowing_add(!ends);
        let mut first = len + usize::from(!carries && skipped >> 63 == 0);
        let (kept, starts) = (ends & !skipped, ends & !before_skips);

        let mut base = _mm_set1_epi16(index as i16 * 64);
        for (group, &codes) in chunk.as_chunks().0.iter().enumerate() {
            let (kept, starts) = (kept.to_be_bytes()[group], starts.to_be_bytes()[group]);
            let chosen = |mask: u8| low_half(CHOSEN[usize::from(mask)]);
            let offsets =
                |mask| cast::<_, [u16; 8]>(_mm_add_epi16(_mm_cvtepu8_epi16(chosen(mask)), base));
            let rules = _mm_cvtsi128_si64(_mm_shuffle_epi8(low_half(codes), chosen(kept)));
            found.rules[len..len + 8].copy_from_slice(&rules.to_le_bytes());
            found.ends[len..len + 8].copy_from_slice(&offsets(kept));
            found.starts[first..first + 8].copy_from_slice(&offsets(starts));
            len += kept.count_ones() as usize;
            first += starts.count_ones() as usize;
            base = _mm_add_epi16(base, _mm_set1_epi16(8));
        }
    }
    found.len = len;
}
