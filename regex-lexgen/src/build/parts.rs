//! The named fields of a token, for a grammar that has not been compiled.

use std::ops::Range;
use std::vec;
use std::vec::Vec;

use regex_lexgen_compiler::plan::GroupTables;

use super::lend::Lend;

/// Where each group lies in `source`, if it takes part in the match at `span`. The text starts
/// at `origin`.
pub fn parts(
    tables: &GroupTables,
    source: &[u8],
    origin: usize,
    span: Range<usize>,
) -> Vec<Option<Range<usize>>> {
    let (groups, mut registers) = (tables.lend(), vec![0; tables.registers]);
    groups.run(source, origin, span, &mut registers);
    (0..tables.bounds.len()).map(|group| groups.get(group, &registers)).collect()
}
