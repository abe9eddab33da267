//! How generated code makes an error item.

use core::marker::PhantomData;

use crate::engine::Machine;
use crate::fault::{Part, Why};
use crate::watch::Asked;
use crate::{Diagnostic, Lexer, Lexicon};

/// Notes that the item of `rule` is an error. It comes before the error callback.
#[inline(always)]
pub fn note_error<'s, T: Lexicon<'s>>(lexer: &mut Lexer<'s, T>, rule: u32) {
    let is_simple = T::__machine().is_some_and(|machine| machine.tables().is_simple);
    lexer.cursor.place.give_error(rule, !(is_simple && T::__ONLY_UNIT_TOKENS));
}

/// Notes that the whole token does not parse as an `F`.
#[inline(always)]
pub fn note_unparsed<'s, T: Lexicon<'s>, F>(lexer: &mut Lexer<'s, T>, rule: u32) {
    lexer.cursor.place.fail(Why::field::<F>(rule, Part::WHOLE));
}

/// The error to give, once it has been noted. A default `Diagnostic` becomes the token's own.
#[inline(always)]
pub fn filled_in<'s, T: Lexicon<'s>>(lexer: &Lexer<'s, T>, mut error: T::Error) -> T::Error {
    if let Some(as_diagnostic) = T::__AS_DIAGNOSTIC {
        let (given, own) = (as_diagnostic(&mut error), lexer.movable_diagnostic());
        if *given == Diagnostic::default() {
            *given = own;
            // This lexer may be a callback's clone, whose error ends up where `relex` cannot move it.
            lexer.cursor.watch.note(Asked::MovablePlace);
        } else if *given != own {
            // It is another lexer's, so nothing says how an edit moves it.
            lexer.cursor.watch.note(Asked::Place);
        }
    }
    error
}

/// The item that a callback of `rule` has given.
#[inline(always)]
pub fn given<'s, T: Lexicon<'s>>(
    lexer: &mut Lexer<'s, T>,
    rule: u32,
    item: Result<T, T::Error>,
) -> Result<T, T::Error> {
    match item {
        Ok(token) => {
            if T::__HAS_CALLBACKS {
                // The callback may have lexed on, and met an error where its token now starts.
                lexer.cursor.place.fault = None;
            }
            Ok(token)
        }
        Err(error) => {
            note_error(lexer, rule);
            Err(filled_in(lexer, error))
        }
    }
}

/// If an error type is `Diagnostic`, the function that says so to the compiler.
pub type AsDiagnostic<Error> = Option<fn(&mut Error) -> &mut Diagnostic>;

/// Knows `Diagnostic` under any name: the inherent constant hides that of [`NoDiagnostic`].
pub struct ErrorType<Error>(PhantomData<Error>);

impl ErrorType<Diagnostic> {
    pub const AS_DIAGNOSTIC: AsDiagnostic<Diagnostic> = Some(|itself| itself);
}

pub trait NoDiagnostic<Error> {
    const AS_DIAGNOSTIC: AsDiagnostic<Error> = None;
}

impl<Error> NoDiagnostic<Error> for ErrorType<Error> {}

/// Moves the item's error by `distance`, if that is a `Diagnostic`.
#[cfg(feature = "alloc")]
#[inline]
pub fn moved<Token, Error>(
    mut item: Result<Token, Error>,
    as_diagnostic: AsDiagnostic<Error>,
    distance: usize,
) -> Result<Token, Error> {
    if let (Some(as_diagnostic), Err(error)) = (as_diagnostic, &mut item) {
        let diagnostic = as_diagnostic(error);
        *diagnostic = diagnostic.moved(distance);
    }
    item
}
