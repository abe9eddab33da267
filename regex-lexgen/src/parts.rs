//! The values of named fields.

use crate::engine::groups::Groups;
use crate::fields::Field;
use crate::{Lexer, Lexicon, Source};

/// The groups of the current token.
pub struct Parts<'source, Text: ?Sized, const REGISTERS: usize> {
    source: &'source Text,
    groups: &'static Groups<'static>,
    registers: [usize; REGISTERS],
}

impl<'source, Text, const REGISTERS: usize> Parts<'source, Text, REGISTERS>
where
    Text: Source + ?Sized,
{
    /// Finds the groups, and gives the token that `make` makes of them.
    #[inline]
    pub fn token<T: Lexicon<'source, Source = Text>>(
        lexer: &Lexer<'source, T>,
        groups: &'static Groups<'static>,
        make: impl FnOnce(&Self) -> Option<T>,
    ) -> Option<T> {
        let mut parts = Parts { source: lexer.source, groups, registers: [0; REGISTERS] };
        let origin = lexer.cursor.place.origin.into();
        groups.run(parts.source.__bytes(), origin, lexer.cursor.span(), &mut parts.registers);
        make(&parts)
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
            Some(span) => F::from_text(self.source.slice(span)?).map(Some),
            None => Some(None),
        }
    }
}
