impl<'s, T: Lexicon<'s>> Lexer<'s, T> {
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Lexer { source, span: 0..0, extras }
    }
    pub fn source(&self) -> &'s T::Source { self.source }
    pub fn remainder(&self) -> &'s T::Source {
        &self.source[self.span.end..self.source.as_ref().len()]
    }
    /// Makes the token longer. It panics if the token would end in a character or past the source.
    pub fn bump(&mut self, bytes: usize) {
        self.span.end += self.remainder()[0..bytes].as_ref().len();
    }
    /// Goes on from here with another grammar.
    pub fn morph<U>(self) -> Lexer<'s, U>
    where
        U: Lexicon<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        Lexer { source: self.source, span: self.span, extras: self.extras.into() }
    }
}

impl<'s, T: Lexicon<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    fn clone(&self) -> Self {
        Lexer { source: self.source, span: self.span(), extras: self.extras.clone() }
    }
}

/// Runs a closure, and so tells it the type of its parameter.
pub fn call<'l, 's, T: Lexicon<'s>, R>(
    lexer: &'l mut Lexer<'s, T>,
    callback: impl FnOnce(&'l mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}
