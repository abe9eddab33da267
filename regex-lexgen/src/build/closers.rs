//! A rule's closer, in the form that the run time takes.

use std::ops::Range;

use regex_lexgen_compiler::grammar::{self, Rule};
use regex_lexgen_compiler::plan::GroupTables;

use crate::engine::context::closers::{CloserPlace, Extent};
use crate::engine::context::memory::OpenerGroup;

impl OpenerGroup for GroupTables {
    fn find(&self, bytes: &[u8], origin: usize, opener: Range<usize>) -> Option<Range<usize>> {
        super::parts::parts(self, bytes, origin, opener).pop()?
    }
}

pub fn extent<'a>(rule: &'a Rule, group: &'a GroupTables) -> Extent<'a> {
    match &rule.extent {
        grammar::Extent::Match => Extent::Match,
        grammar::Extent::Nested { open, close } => Extent::Nested { open, close },
        grammar::Extent::Until { before, repeats_group, after, place } => {
            let place = match place {
                grammar::CloserPlace::Anywhere => CloserPlace::Anywhere,
                grammar::CloserPlace::Line => CloserPlace::Line,
                grammar::CloserPlace::IndentedLine => CloserPlace::IndentedLine,
            };
            Extent::Until { before, group: repeats_group.then_some(group), after, place }
        }
    }
}
