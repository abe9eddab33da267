//! The values of named fields.

use core::cell::Cell;

use crate::engine::groups::Groups;
use crate::fault::{Part, Why};
use crate::fields::Field;
use crate::{Lexer, Lexicon, Source};

/// The groups of the current token.
pub struct Parts<'source, Text: ?Sized, const REGISTERS: usize> {
    source: &'source Text,
    groups: &'static Groups<'static>,
    registers: [usize; REGISTERS],
    rule: u32,
    start: usize,
    unparsed: Cell<Option<Why>>,
}

impl<'source, Text, const REGISTERS: usize> Parts<'source, Text, REGISTERS>
where
    Text: Source + ?Sized,
{
    /// Finds the groups, and gives the token that `make` makes of them.
    #[inline]
    pub fn token<T: Lexicon<'source, Source = Text>>(
        lexer: &mut Lexer<'source, T>,
        rule: u32,
        groups: &'static Groups<'static>,
        make: impl FnOnce(&Self) -> Option<T>,
    ) -> Option<T> {
        let (source, start, unparsed) = (lexer.source, lexer.cursor.place.start, Cell::new(None));
        let mut parts = Parts { source, groups, registers: [0; REGISTERS], rule, start, unparsed };
        let origin = lexer.cursor.place.origin.into();
        groups.run(parts.source.__bytes(), origin, lexer.cursor.span(), &mut parts.registers);
        make(&parts).or_else(|| {
            lexer.cursor.place.fail(parts.unparsed.get()?);
            None
        })
    }

    /// The value of a group that always takes part, unless its text does not parse.
    #[inline(always)]
    pub fn required<F: Field<Text::Slice<'source>, Way>, Way>(&self, group: usize) -> Option<F> {
        self.optional(group)?
    }

    /// The same for any group.
    #[inline(always)]
    pub fn optional<F: Field<Text::Slice<'source>, Way>, Way>(
        &self,
        group: usize,
    ) -> Option<Option<F>> {
        match self.groups.get(group, &self.registers) {
            Some(span) => F::from_text(self.source.slice(span.clone())?).map(Some).or_else(|| {
                let part = Part::new(span.start - self.start..span.end - self.start);
                self.unparsed.set(Some(Why::field::<F>(self.rule, part)));
                None
            }),
            None => Some(None),
        }
    }
}
