//! A rule's closer, in the form that the run time takes.

use regex_lexgen_compiler::grammar::{self, Rule};

use crate::engine::context::closers::{CloserPlace, Extent};

pub fn extent(rule: &Rule) -> Extent<'_> {
    match &rule.extent {
        grammar::Extent::Match => Extent::Match,
        grammar::Extent::Nested { open, close } => Extent::Nested { open, close },
        grammar::Extent::Until { before, margins, after, place } => {
            let place = match place {
                grammar::CloserPlace::Anywhere => CloserPlace::Anywhere,
                grammar::CloserPlace::Line => CloserPlace::Line,
                grammar::CloserPlace::IndentedLine => CloserPlace::IndentedLine,
            };
            Extent::Until { before, margins: *margins, after, place }
        }
    }
}
