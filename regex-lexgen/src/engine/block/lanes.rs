//! The first two passes: from bytes to columns, and from those to codes, in eight lanes side by side.

use core::hint::select_unpredictable;

use super::{code, Folded};
use crate::engine::shared::Blank;
use crate::engine::tables::{Tables, MIXED};
use crate::engine::vectors::{self, Job, Vectors};

const LANES: usize = 8;
/// Not a power of two, or the lanes' loads would seem to depend on each other's stores.
const LONGEST_LANE: usize = 17 * 64;
/// How far before its own text a lane starts, to find the state that it should start in.
const RUN_UP: usize = 32;

/// A block of this length, or a multiple, fills all lanes alike.
pub const ROUND: usize = LANES * 64;
pub const LONGEST_BLOCK: usize = LANES * LONGEST_LANE;

/// A block cut into lanes. Each holds columns before the run, and codes after it.
#[repr(C, align(64))]
pub struct Lanes {
    rows: [[u8; LONGEST_LANE]; LANES],
    /// The length of the block.
    len: usize,
}

impl Blank for Lanes {
    const BLANK: Self = Lanes { rows: [[0; LONGEST_LANE]; LANES], len: 0 };
}

impl Lanes {
    #[inline(always)]
    fn lane_len(&self) -> usize {
        (self.len.div_ceil(ROUND) * 64).min(LONGEST_LANE)
    }

    /// Calls `visit` with each 64 bytes of the block and their offset, until it gives `false`.
    #[inline(always)]
    pub fn each(&mut self, mut visit: impl FnMut(usize, &mut [u8; 64]) -> bool) {
        let (lane_len, mut offset) = (self.lane_len(), 0);
        for row in &mut self.rows {
            for chunk in row[..lane_len].as_chunks_mut().0 {
                if offset >= self.len || !visit(offset, chunk) {
                    return;
                }
                offset += 64;
            }
        }
    }

    /// Takes the columns of a block of `text`, or with `pair_width` those of its pairs of bytes.
    #[inline]
    pub fn load(&mut self, columns: &[u8; 256], pair_width: Option<u8>, text: &[u8]) {
        self.len = text.len();
        vectors::run(Load { lanes: self, columns, pair_width, text });
    }

    /// Finds the columns of the characters whose first byte does not tell, and gives their number.
    /// `text` goes on past the block.
    #[inline(always)]
    pub fn classify_wide(&mut self, tables: &Tables, folded: &Folded, text: &[u8]) -> usize {
        let mut count = 0;
        if text[..self.len].is_ascii() {
            return count;
        }
        self.each(|base, chunk| {
            if chunk.iter().fold(false, |any, &column| any | (column == MIXED)) {
                let mut leads =
                    (0..64).fold(0, |leads, at| leads | u64::from(chunk[at] == MIXED) << at);
                while leads != 0 {
                    let offset = leads.trailing_zeros() as usize;
                    leads &= leads - 1;
                    let class = tables.wide_class_at(text, base + offset).0;
                    chunk[offset % 64] = folded.class_columns[class as usize];
                    count += 1;
                }
            }
            true
        });
        count
    }

    /// Replaces columns with codes, `STEP` bytes at a time. The first lane starts after the cell
    /// `first`, and the others' run-ups after `guess`.
    ///
    /// A lane's state is the whole cell. With the shift next to the look-up, the optimizer sees that
    /// no bounds check is needed.
    #[inline(never)]
    pub fn run<const STEP: usize>(
        &mut self,
        [first, guess]: [u32; 2],
        row_shift: u32,
        step: impl Fn(u32, [u8; STEP]) -> u32,
    ) {
        let steps = self.lane_len() / STEP;
        let run_up = steps.saturating_sub(RUN_UP / STEP);
        let mut cells = [first; LANES];
        // An error at once may be just the middle of a token, such as the point of a number.
        for (before, cell) in self.rows.iter().zip(&mut cells[1..]) {
            let next = step(guess, before.as_chunks().0[run_up]);
            *cell = select_unpredictable(next as u8 == code::LOST, guess, next);
        }
        for at in run_up + 1..steps {
            for (before, cell) in self.rows.iter().zip(&mut cells[1..]) {
                *cell = step(*cell, before.as_chunks().0[at]);
            }
        }
        let guesses = cells;
        for at in 0..steps {
            for (lane, cell) in self.rows.iter_mut().zip(&mut cells) {
                let slot = &mut lane.as_chunks_mut().0[at];
                *cell = step(*cell, *slot);
                slot.copy_from_slice(&cell.to_le_bytes()[..STEP]);
            }
        }

        // A lane that started in the state that the one before it ended in simply continues it.
        for lane in 1..LANES {
            let continues = (guesses[lane] ^ cells[lane - 1]) >> row_shift == 0;
            self.rows[lane][0] = select_unpredictable(continues, self.rows[lane][0], code::LOST);
        }
        // No token ends in the padding after the text.
        let lane_len = self.lane_len();
        if let Some(last) = self.rows.get_mut(self.len / lane_len) {
            let end = self.len % lane_len;
            last[end..end.next_multiple_of(64)].fill(code::NO_END);
        }
    }
}

struct Load<'a> {
    lanes: &'a mut Lanes,
    columns: &'a [u8; 256],
    pair_width: Option<u8>,
    text: &'a [u8],
}

impl Job for Load<'_> {
    type Output = ();

    #[inline(always)]
    fn with_vectors(self, vectors: impl Vectors) {
        // With a copy, the optimizer knows that writing the lanes leaves the table alone.
        let (columns, pair_width) = (*self.columns, self.pair_width);
        let ((chunks, rest), mut last) = (self.text.as_chunks(), [0; 64]);
        last[..rest.len()].copy_from_slice(rest);
        self.lanes.each(
            #[inline(always)]
            |offset, out| {
                let singles = vectors.look_up(&columns, chunks.get(offset / 64).unwrap_or(&last));
                *out = match pair_width {
                    Some(width) => vectors.join_pairs(singles, width),
                    None => singles,
                };
                true
            },
        );
    }
}

#[cfg(test)]
pub(super) mod tests {
    use std::vec::Vec;

    use super::*;

    pub fn random_bytes(seed: u32) -> impl FnMut() -> u8 {
        let mut seed = seed;
        move || {
            seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            (seed >> 24) as u8
        }
    }

    #[test]
    fn vectors_find_the_same_columns_as_a_byte_loop() {
        for seed in (0..40).filter(|_| vectors::level() != vectors::Level::Portable) {
            let mut random = random_bytes(seed);
            let highest = if seed % 2 == 0 { 0x7F } else { 0xFF };
            let text: Vec<u8> = (0..500 + 99 * seed).map(|_| random() & highest).collect();
            let table: [u8; 256] = core::array::from_fn(|_| random());
            for (columns, pair_width) in [(&table.map(|one| one % 64), Some(64)), (&table, None)] {
                let (mut lanes, mut found) = (Lanes::BLANK, Vec::new());
                lanes.load(columns, pair_width, &text);
                lanes.each(|_, chunk| (found.extend(*chunk), true).1);
                for (pair, found) in text.as_chunks().0.iter().zip(found.as_chunks().0) {
                    let [first, second] = pair.map(|byte| columns[usize::from(byte)]);
                    let joined = (u16::from(first) * 64 + u16::from(second)).to_le_bytes();
                    assert_eq!(*found, pair_width.map_or([first, second], |_| joined));
                }
            }
        }
    }
}
