//! The middle pass: eight runs of the folded table, side by side.

use core::sync::atomic::AtomicU32;
use core::sync::atomic::Ordering::Relaxed;

use super::{ENABLED, LOST, NO_END};
use crate::engine::tables::{Tables, MIXED};
use crate::engine::vectors::all_ones;

pub const LANES: usize = 8;
/// Not a power of two, or the lanes' loads would seem to depend on each other's stores.
pub const LONGEST_LANE: usize = 17 * 64;
/// How far before its own text a lane starts, to find the state that it should start in.
const RUN_UP: usize = 32;

/// A row starts at an offset below this, which fits the upper half of a cell.
pub const ROWS: usize = 1 << 16;
/// A power of two that every column is below.
pub const COLUMNS: usize = 1 << 12;
/// With a cell for any row and column, no look-up needs a bounds check.
pub const CELLS: usize = if ENABLED { ROWS + COLUMNS } else { 0 };
pub type Cells = [AtomicU32; CELLS];

/// A block cut into lanes. Each holds columns before the run, and codes after it.
#[repr(C, align(64))]
pub struct Lanes {
    rows: [[u8; LONGEST_LANE]; LANES],
    /// The length of each lane, a multiple of 64.
    len: usize,
}

impl Lanes {
    #[inline(always)]
    pub fn new(len: usize) -> Self {
        Lanes { rows: [[0; LONGEST_LANE]; LANES], len }
    }

    /// The lanes in pieces of 64 bytes.
    #[inline(always)]
    pub fn each(&mut self) -> impl Iterator<Item = &mut [[u8; 64]]> {
        let len = self.len;
        self.rows.iter_mut().map(move |row| row[..len].as_chunks_mut().0)
    }

    /// Finds the columns of the characters whose first byte does not tell, and gives their number.
    /// `text` goes on past the block.
    pub fn classify_wide(&mut self, tables: &Tables, text: &[u8]) -> usize {
        let mut count = 0;
        for (index, out) in self.each().flatten().enumerate() {
            if !out.iter().fold(false, |any, &column| any | (column == MIXED)) {
                continue;
            }
            let mut leads = all_ones(out);
            while leads != 0 {
                let offset = leads.trailing_zeros() as usize;
                leads &= leads - 1;
                out[offset % 64] = tables.wide_class_at(text, index * 64 + offset).0 as u8;
                count += 1;
            }
        }
        count
    }

    /// Replaces columns with codes, `STEP` bytes at a time. A cell holds `STEP` codes, and in its upper
    /// half the offset of the next row. `start` is the offset of the start state's row.
    #[inline(never)]
    pub fn run<const STEP: usize>(&mut self, cells: &Cells, start: u16) {
        let step = |row: &mut usize, column: [u8; STEP]| {
            let column = column.iter().rev().fold(0, |high, &low| high << 8 | usize::from(low));
            let cell = cells[*row + column % COLUMNS].load(Relaxed);
            *row = (cell >> 16) as usize;
            core::array::from_fn(|index| cell.to_le_bytes()[index])
        };
        let steps = self.len.min(LONGEST_LANE) / STEP;

        let mut rows = [usize::from(start); LANES];
        let run_up = steps.saturating_sub(RUN_UP / STEP);
        // An error at once may be just the middle of a token, such as the point of a number.
        for (before, row) in self.rows.iter().zip(&mut rows[1..]) {
            let mut next = *row;
            let codes: [u8; STEP] = step(&mut next, before.as_chunks().0[run_up]);
            *row = core::hint::select_unpredictable(codes[0] == LOST, *row, next);
        }
        for at in run_up + 1..steps {
            for (before, row) in self.rows.iter().zip(&mut rows[1..]) {
                let _: [u8; STEP] = step(row, before.as_chunks().0[at]);
            }
        }
        let guesses = rows;
        for at in 0..steps {
            for (lane, row) in self.rows.iter_mut().zip(&mut rows) {
                let slot = &mut lane.as_chunks_mut().0[at];
                *slot = step(row, *slot);
            }
        }

        // A lane that started in the state that the one before it ended in simply continues it.
        for lane in 1..LANES {
            if guesses[lane] != rows[lane - 1] {
                self.rows[lane][0] = LOST;
            }
        }
        if self.rows[0][0] != LOST {
            self.rows[0][0] = NO_END;
        }
    }
}
