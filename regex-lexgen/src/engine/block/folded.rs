//! The transition table with the restart after each token folded in, and the lanes that run it.
//!
//! It is worked out from the flat table on first use, so it takes no room in the executable.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicU32};

use super::{ENABLED, LANES, NO_END, SKIPPED, UNSURE};
use crate::engine::tables::{role, Tables, DEAD};

/// A row for each state, and a column for each value of [`Tables::byte_classes`]. A cell holds the
/// offset of the next row, above a byte with the code. The dead state's row means that the lane has
/// lost track.
pub struct FoldedTable<Cells: ?Sized = [AtomicU32]> {
    filled: AtomicBool,
    cells: Cells,
}

/// A table of a known size, for a `static`.
pub type FoldedCells<const N: usize> = FoldedTable<[AtomicU32; N]>;

/// The length of the array for a table of `cells` cells.
pub const fn cell_count(cells: usize) -> usize {
    if ENABLED {
        cells
    } else {
        0
    }
}

impl<const N: usize> FoldedCells<N> {
    /// A table that is yet to be filled.
    pub const fn unfilled() -> Self {
        FoldedTable { filled: AtomicBool::new(false), cells: [const { AtomicU32::new(0) }; N] }
    }
}

impl FoldedTable {
    /// Replaces each column in `block` with its code.
    pub(super) fn run(&self, tables: &Tables, block: &mut [u8]) {
        let width = self.cells.len() / tables.holds as usize;
        if !self.filled.load(Acquire) {
            self.fill(tables, width);
        }
        let start = tables.starts[0] * width as u32;
        match block.len() / LANES {
            256 => self.run_lanes::<256>(start, block),
            512 => self.run_lanes::<512>(start, block),
            _ => self.run_lanes::<1024>(start, block),
        }
    }

    /// A constant length lets one register address all the lanes.
    #[inline(never)]
    fn run_lanes<const LEN: usize>(&self, start: u32, block: &mut [u8]) {
        let lanes: &mut [[u8; LEN]; LANES] =
            block.as_chunks_mut().0.first_chunk_mut().expect("a block holds all the lanes");
        let mut rows = [start as usize; LANES];
        for offset in 0..LEN {
            for (lane, row) in lanes.iter_mut().zip(&mut rows) {
                let cell = self.cells[*row + usize::from(lane[offset])].load(Relaxed);
                lane[offset] = cell as u8;
                *row = (cell >> 8) as usize;
            }
        }
        // No lane saw the end of its last token.
        for lane in lanes.iter_mut() {
            lane[0] = UNSURE;
        }
        lanes[0][0] = NO_END;
    }

    /// Threads may do this at the same time: they write the same values.
    #[cold]
    fn fill(&self, tables: &Tables, width: usize) {
        for (state, row) in (0..).zip(self.cells.chunks(width)) {
            for (column, cell) in row.iter().enumerate() {
                let (next, code) = match width - column {
                    2 if tables.utf8 => wide_transition(tables, state),
                    // The first byte of a character has made the whole transition.
                    1 if tables.utf8 => (state, NO_END),
                    _ => transition(tables, state, column as u32),
                };
                cell.store((next * width as u32) << 8 | u32::from(code), Relaxed);
            }
        }
        self.filled.store(true, Release);
    }
}

fn transition(tables: &Tables, state: u32, class: u32) -> (u32, u8) {
    match (tables.step(state, class), tables.step(tables.starts[0], class)) {
        (DEAD, DEAD) if state == DEAD => (DEAD, NO_END),
        (DEAD, restarted) => (restarted, ending(tables, state, class)),
        (next, _) => (next, NO_END),
    }
}

/// The transition on any character of several bytes, as far as all of them agree.
fn wide_transition(tables: &Tables, state: u32) -> (u32, u8) {
    let all = tables.wide_classes.iter().map(|class| transition(tables, state, class));
    let agreed = all.reduce(|one, other| match (one.0 == other.0, one.1 == other.1) {
        (true, true) => one,
        (false, true) => (DEAD, one.1),
        (_, false) => (DEAD, UNSURE),
    });
    agreed.unwrap_or((DEAD, UNSURE))
}

/// The code for a token that stops in `state`, before a character of `class`.
fn ending(tables: &Tables, state: u32, class: u32) -> u8 {
    let choices = tables.choices(state).map(|(rule, ahead)| (rule, tables.step(ahead, class)));
    match { choices }.find(|&(_, ahead)| ahead != DEAD) {
        Some((rule, ahead)) if ahead == tables.holds => match tables.role(rule) {
            role if role & role::SILENT != 0 => SKIPPED,
            role if role & role::EFFECT != 0 => UNSURE,
            _ => rule.min(UNSURE.into()) as u8,
        },
        _ => UNSURE,
    }
}
