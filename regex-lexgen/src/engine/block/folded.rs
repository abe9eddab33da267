//! The transition table with the restart after each token folded in.
//!
//! It is worked out from the flat table on first use, so it takes no room in the executable.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicU32};

use super::lanes::{Cells, Lanes, CELLS, COLUMNS, ROWS};
use super::{LOST, NO_END, SKIPPED, UNSURE};
use crate::engine::tables::{role, Tables, DEAD};

/// Filling the table of pairs pays once the input has this many bytes for each cell.
const BYTES_PER_PAIR_CELL: usize = 4;

/// A row for each state, and a column for each class and one for the later bytes of a character. The
/// dead state's row means that the lane has lost track.
///
/// For a small grammar a second table follows, with a column for each pair of columns, which halves
/// the steps.
pub struct FoldedTable {
    singles_filled: AtomicBool,
    pairs_filled: AtomicBool,
    cells: Cells,
}

/// One of the two tables, filled.
pub struct Steps<'a> {
    cells: &'a Cells,
    start: u16,
    /// For the table of pairs, what the first column of a pair is multiplied by.
    pub pair_width: Option<u8>,
}

impl Steps<'_> {
    #[inline(always)]
    pub fn run(&self, lanes: &mut Lanes) {
        match self.pair_width {
            Some(_) => lanes.run::<2>(self.cells, self.start),
            None => lanes.run::<1>(self.cells, self.start),
        }
    }
}

impl FoldedTable {
    /// A table that is yet to be filled. It is all zeros, and only the pages that are filled take memory.
    pub const fn unfilled() -> Self {
        FoldedTable {
            singles_filled: AtomicBool::new(false),
            pairs_filled: AtomicBool::new(false),
            cells: [const { AtomicU32::new(0) }; CELLS],
        }
    }

    /// The table to use on an input of `len` bytes. Threads may fill it at the same time, since
    /// they write the same values.
    #[inline(always)]
    pub(super) fn steps(&self, tables: &Tables, len: usize) -> Steps<'_> {
        let width = tables.class_count + usize::from(tables.utf8);
        let singles = width * tables.holds as usize;
        let (cells, start) = (&self.cells, tables.starts[0] as usize * width);
        if !self.singles_filled.load(Acquire) {
            fill_singles(&cells[..singles], tables, width);
            self.singles_filled.store(true, Release);
        }
        let pairs = singles * width;
        let fit = singles + pairs <= ROWS && width * width <= COLUMNS && tables.wide_trie.is_none();
        let has_pairs = self.pairs_filled.load(Acquire);
        if !fit || !has_pairs && len < BYTES_PER_PAIR_CELL * pairs {
            return Steps { cells, start: start as u16, pair_width: None };
        }
        if !has_pairs {
            fill_pairs(&cells[singles..][..pairs], &cells[..singles], width);
            self.pairs_filled.store(true, Release);
        }
        Steps { cells, start: (singles + start * width) as u16, pair_width: Some(width as u8) }
    }
}

#[cold]
fn fill_singles(cells: &[AtomicU32], tables: &Tables, width: usize) {
    let folder = Folder { tables, refuge: refuge(tables) };
    for (state, row) in (0..).zip(cells.chunks(width)) {
        for (column, cell) in row.iter().enumerate() {
            // The first byte of a character makes the whole transition.
            let is_class = column < tables.class_count;
            let (next, code) =
                if is_class { folder.transition(state, column as u32) } else { (state, NO_END) };
            cell.store((next * width as u32) << 16 | u32::from(code), Relaxed);
        }
    }
}

#[cold]
fn fill_pairs(pairs: &[AtomicU32], singles: &[AtomicU32], width: usize) {
    for (first, pairs) in singles.iter().zip(pairs.chunks(width)) {
        let first = first.load(Relaxed);
        for (second, pair) in singles[(first >> 16) as usize..].iter().zip(pairs) {
            let second = second.load(Relaxed);
            let row = singles.len() as u32 + (second >> 16) * width as u32;
            pair.store(row << 16 | (second & 0xFF) << 8 | first & 0xFF, Relaxed);
        }
    }
}

/// Where a lane goes after an error, which mostly means that it started inside a string: the state
/// that is inside one, if the grammar has just one such.
fn refuge(tables: &Tables) -> u32 {
    let classes = 0..tables.class_count as u32;
    let is_inside = |&state: &u32| {
        let loops = classes.clone().filter(|&class| tables.cold_step(state, class) == state);
        tables.choices(state).next().is_none() && 4 * loops.count() >= 3 * classes.len()
    };
    let mut inside = (1..tables.holds).filter(is_inside);
    inside.next().filter(|_| inside.next().is_none()).unwrap_or(DEAD)
}

struct Folder<'a> {
    tables: &'a Tables<'a>,
    refuge: u32,
}

impl Folder<'_> {
    fn transition(&self, state: u32, class: u32) -> (u32, u8) {
        let tables = self.tables;
        match (tables.cold_step(state, class), tables.cold_step(tables.starts[0], class)) {
            (DEAD, DEAD) if self.refuge != DEAD => (self.refuge, LOST),
            (DEAD, DEAD) if state == DEAD => (DEAD, NO_END),
            (DEAD, restarted) => (restarted, self.ending(state, class)),
            (next, _) => (next, NO_END),
        }
    }

    /// The code for a token that stops in `state`, before a character of `class`.
    fn ending(&self, state: u32, class: u32) -> u8 {
        let tables = self.tables;
        let choices =
            tables.choices(state).map(|(rule, ahead)| (rule, tables.cold_step(ahead, class)));
        match { choices }.find(|&(_, ahead)| ahead != DEAD) {
            Some((rule, ahead)) if ahead == tables.holds => match tables.role(rule) {
                role if role & role::SILENT != 0 => SKIPPED,
                role if role & role::EFFECT != 0 || rule >= LOST.into() => UNSURE,
                _ => rule as u8,
            },
            _ => UNSURE,
        }
    }
}
