pub type Span = core::ops::Range<usize>;
pub type Item<'s, T> = Result<T, <T as Lexicon<'s>>::Error>;
pub type Next<'s, T> = Option<Item<'s, T>>;

/// A token enum.
pub trait Lexicon<'s>: Sized {
    type Extras;
    type Source: core::ops::Index<Span, Output = Self::Source> + AsRef<[u8]> + ?Sized + 's;
    type Error;
    fn lex(lexer: &mut Lexer<'s, Self>) -> Next<'s, Self>;
}

/// An iterator over the tokens of a source.
pub struct Lexer<'s, T: Lexicon<'s>> { source: &'s T::Source, span: Span, pub extras: T::Extras }

impl<'s, T: Lexicon<'s>> Lexer<'s, T> {
    pub fn new(source: &'s T::Source) -> Self where T::Extras: Default {
        Lexer { source, span: 0..0, extras: Default::default() }
    }
    pub fn span(&self) -> Span { self.span.clone() }
    pub fn slice(&self) -> &'s T::Source { &self.source[self.span()] }
    pub fn spanned(mut self) -> impl Iterator<Item = (Item<'s, T>, Span)> + use<'s, T> {
        core::iter::from_fn(move || Some((self.next()?, self.span())))
    }
    /// Moves over the match that `scan` finds, and gives its rule.
    pub fn advance<R>(&mut self, scan: fn(&T::Source, usize) -> Option<(R, usize)>) -> Option<R> {
        self.span.start = self.span.end;
        scan(self.source, self.span.start).map(|(rule, end)| { self.span.end = end; rule })
    }
}

impl<'s, T: Lexicon<'s>> Iterator for Lexer<'s, T> {
    type Item = Item<'s, T>;
    fn next(&mut self) -> Next<'s, T> { T::lex(self) }
}
