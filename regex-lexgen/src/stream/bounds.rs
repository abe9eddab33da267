//! What a `Stream` asks of its token enum, in steps that let rustc name what is lacking.

use super::window::Text;
use crate::Lexicon;

/// A token enum with its types, named without the source's lifetime.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot come from a `Stream`",
    note = "it must derive `Lexer`"
)]
pub trait Typed {
    type Text: Text + ?Sized;
    type State;
    type Failure;
}

impl<Token: Lexicon<'static, Source: Text>> Typed for Token {
    type Text = Token::Source;
    type State = Token::Extras;
    type Failure = Token::Error;
}

/// A token enum that does not borrow from its source.
pub trait Streamed:
    Typed + for<'s> Lexicon<'s, Source = Self::Text, Extras = Self::State, Error = Self::Failure>
{
}

impl<Token> Streamed for Token where
    Token: Typed
        + for<'s> Lexicon<'s, Source = Self::Text, Extras = Self::State, Error = Self::Failure>
{
}

/// The same, for the constructors. With one impl, rustc would take it and then find it "not general
/// enough". A second `Way`, which no type has, makes it try both first, and give this message.
#[diagnostic::on_unimplemented(
    message = "`{Self}` borrows from its source, so it cannot come from a `Stream`",
    label = "a stream drops its text as it reads on",
    note = "let the fields own their text, as `String` does, and remove the enum's lifetime"
)]
pub trait Owned<Way>: Streamed {}

#[diagnostic::do_not_recommend]
impl<Token: Streamed> Owned<()> for Token {}

pub trait Never {}

#[diagnostic::do_not_recommend]
impl<Token: Streamed + Never> Owned<bool> for Token {}
