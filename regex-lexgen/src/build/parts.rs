//! The named fields of a token, for a grammar that has not been compiled.

use std::ops::Range;
use std::vec;
use std::vec::Vec;

use regex_lexgen_compiler::plan::GroupTables;

use crate::engine::groups::Groups;

/// The plan's tables as the run time takes them.
pub fn borrow(tables: &GroupTables) -> Groups<'_> {
    Groups {
        utf8: tables.utf8,
        bounds: &tables.bounds,
        byte_classes: &tables.byte_classes,
        wide_classes: &tables.wide_classes,
        starts: &tables.starts,
        states: &tables.states,
        cells: &tables.cells,
        endings: &tables.endings,
        steps: &tables.steps,
        assignments: &tables.assignments,
    }
}

/// Where each group lies in `source`, if it takes part in the match at `span`. The text starts
/// at `origin`.
pub fn parts(
    tables: &GroupTables,
    source: &[u8],
    origin: usize,
    span: Range<usize>,
) -> Vec<Option<Range<usize>>> {
    let (groups, mut registers) = (borrow(tables), vec![0; tables.registers]);
    groups.run(source, origin, span, &mut registers);
    (0..tables.bounds.len()).map(|group| groups.get(group, &registers)).collect()
}
