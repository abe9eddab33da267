//! The transition table with the restart after each token folded in. The plan works it out.

use crate::engine::context::ContextChange;
use crate::engine::direct::keywords::Keywords;

/// What a lane writes for each byte. The codes from `FIRST_RULE` on say which token has just ended.
pub mod code {
    pub const NO_END: u8 = 0;
    /// A silent skip has ended.
    pub const SKIPPED: u8 = 1;
    /// The lane has jumped to some state, so neither this token nor the next can be trusted.
    pub const LOST: u8 = 2;
    /// This token cannot be trusted, but the lane has started afresh after it.
    pub const UNSURE: u8 = 3;
    pub const FIRST_RULE: u8 = UNSURE + 1;
}

/// A row for each state that a lane can be in, and a column for each class of characters.
pub struct Folded<'a> {
    /// As `Tables::byte_classes`. The later bytes of a character have a column that changes nothing.
    pub byte_columns: &'a [u8; 256],
    /// The column of each class, for the characters whose first byte does not tell.
    pub class_columns: &'a [u8],
    pub width: usize,
    pub rows: usize,
    /// Four bytes each: a code in the lowest, and the offset of the next row from bit `row_shift` on.
    /// With a cell for any such offset and any column, no look-up needs a bounds check.
    pub cells: &'a [u8],
    pub row_shift: u32,
    /// The offset of the first row for each of `Tables::starts`.
    pub starts: &'a [u32],

    /// The rule of each code. The keywords' codes come last, and no lane writes those.
    pub rules: &'a [u32],
    /// What each code does to the context, if the grammar has several.
    pub context_changes: &'a [ContextChange],
    /// The bits of the context that any token's code keeps. Mostly there are none.
    pub kept: u32,
    /// The codes before this one need more than their change of context: a closer, the stack of modes, or layout.
    pub first_plain: u32,
    /// The plain codes before this one are errors.
    pub first_token: u32,
    /// The keywords that are not in the table.
    pub keywords: &'a [Keywords<'a>],
}

impl Folded<'_> {
    /// A cell that leads to the row at this offset.
    #[inline(always)]
    pub fn cell_before(&self, row: usize) -> u32 {
        (row as u32) << self.row_shift
    }

    /// The cell in this column of the row that `cell` leads to.
    ///
    /// The column is added first, so that only a shift and a load lie between one cell and the next.
    #[inline(always)]
    pub fn step(&self, cell: u32, column: u8) -> u32 {
        let (cells, row) = (&self.cells[4 * usize::from(column)..], cell >> (self.row_shift - 2));
        u32::from_le_bytes(cells[row as usize..].as_chunks().0[0])
    }
}

/// Room for [`Folded::cells`], so that generated code need not spell out the zeros at its end.
#[repr(align(64))]
pub struct Cells<const LEN: usize>(pub [u8; LEN]);

impl<const LEN: usize> Cells<LEN> {
    pub const fn new(cells: &[u8]) -> Self {
        let mut padded = [0; LEN];
        padded.split_at_mut(cells.len()).0.copy_from_slice(cells);
        Cells(padded)
    }
}
