//! winnow's traits, for a `TokenSlice` of [`Located`] tokens.

use core::fmt::Debug;

use winnow::error::{AddContext, ParserError, StrContext, StrContextValue};
use winnow::stream::{Location, Stream, TokenSlice};
use winnow::Parser;

use crate::{Kind, Kinded, Located};

impl<Token> Location for Located<Token> {
    fn previous_token_end(&self) -> usize {
        self.span.end
    }

    fn current_token_start(&self) -> usize {
        self.span.start
    }
}

type TokenInput<'t, Token> = TokenSlice<'t, Located<Token>>;

/// Takes one token of this kind. Any other stays in the input, and the error expects this kind.
/// It needs the feature `winnow`.
impl<'t, Token, Error> Parser<TokenInput<'t, Token>, &'t Located<Token>, Error> for Kind<Token>
where
    Token: Kinded + Clone + Debug,
    Error: ParserError<TokenInput<'t, Token>> + AddContext<TokenInput<'t, Token>, StrContext>,
{
    fn parse_next(
        &mut self,
        input: &mut TokenInput<'t, Token>,
    ) -> Result<&'t Located<Token>, Error> {
        if let Some(next) = input.peek_token().filter(|next| Kind::of(&next.token) == *self) {
            input.next_token();
            return Ok(next);
        }
        let expected = StrContext::Expected(StrContextValue::Description(self.name()));
        Err(Error::from_input(input).add_context(input, &input.checkpoint(), expected))
    }
}
