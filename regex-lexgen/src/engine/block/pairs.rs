//! For a small grammar, a table with a column for each pair of columns, which halves the steps.
//!
//! It is large, so it takes no room in the executable, and is filled once a process has lexed enough.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use super::Folded;
use crate::engine::shared::Shared;

/// Filling the table pays once this many bytes have been lexed for each of its cells.
const BYTES_PER_CELL: usize = 8;
/// The upper half of a cell is the offset of the next row. Its lower two bytes are the codes.
pub(super) const ROW_SHIFT: u32 = 16;
const FILLED: u32 = u32::MAX;

/// `Cells` is an array with room for any offset of a row, and then for a power of two of columns.
pub struct Pairs<Cells: ?Sized = [Shared]> {
    /// How many bytes have been lexed without it, or `FILLED`.
    seen: Shared,
    cells: Cells,
}

impl<const LEN: usize> Pairs<[Shared; LEN]> {
    /// It is all zeros, and only the pages that are filled take memory.
    pub const fn unfilled() -> Self {
        Pairs { seen: Shared::zero(), cells: [const { Shared::zero() }; LEN] }
    }
}

impl Pairs {
    /// Whether to use the table for `len` bytes, of the `coming` ones that are left in the input.
    #[inline]
    pub fn is_ready(&self, folded: &Folded, len: usize, coming: usize) -> bool {
        let seen = self.seen.get(Acquire);
        if seen != FILLED {
            let cells = folded.rows * folded.width * folded.width;
            if (seen as usize).saturating_add(coming) < BYTES_PER_CELL * cells {
                // Threads that race here lose a count, or fill the table again.
                self.seen.set(seen + len as u32, Relaxed);
                return false;
            }
            self.fill(folded);
        }
        true
    }

    /// Threads may do this at the same time, since they write the same values.
    #[cold]
    fn fill(&self, folded: &Folded) {
        let width = folded.width;
        for (index, cells) in self.cells.chunks(width).take(folded.rows * width).enumerate() {
            let first =
                folded.step(folded.cell_before(index - index % width), (index % width) as u8);
            for (column, cell) in (0..).zip(cells) {
                let second = folded.step(first, column);
                let codes = u32::from_le_bytes([first as u8, second as u8, 0, 0]);
                cell.set(
                    Self::cell_before(folded, (second >> folded.row_shift) as usize) | codes,
                    Relaxed,
                );
            }
        }
        self.seen.set(FILLED, Release);
    }

    /// A cell that leads to the row that has this offset in `folded`.
    #[inline(always)]
    pub fn cell_before(folded: &Folded, row: usize) -> u32 {
        ((row * folded.width) as u32) << ROW_SHIFT
    }

    /// The cell in this column of the row that `cell` leads to.
    #[inline(always)]
    pub fn step(&self, cell: u32, column: [u8; 2]) -> u32 {
        let columns = self.cells.len() - (u32::MAX >> ROW_SHIFT) as usize - 1;
        let row = (cell >> ROW_SHIFT) as usize;
        self.cells[row + usize::from(u16::from_le_bytes(column)) % columns].get(Relaxed)
    }
}
