//! Reading and changing a lexer's mode from code.

use crate::engine::cursor::Place;
use crate::engine::Machine;
use crate::{Lexer, Lexicon};

/// A token enum whose grammar has modes. The derive implements it, and the lexer then has
/// [`mode`](Lexer::mode), [`set_mode`](Lexer::set_mode), [`push_mode`](Lexer::push_mode) and
/// [`pop_mode`](Lexer::pop_mode).
///
/// Rules change the mode with their options `push`, `pop` and `goto`. These methods are for a parser or a
/// callback that knows more than the rules do. `manual_modes` names the modes that no rule enters.
///
/// ```
/// use regex_lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(manual_modes(Raw))]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
///     #[regex(".+", mode = Raw)]
///     Line,
/// }
///
/// let mut lexer = Token::lexer("echo one two");
/// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
/// assert!(lexer.push_mode(TokenMode::Raw));
/// assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(Token::Line)), " one two"));
/// lexer.pop_mode();
/// assert_eq!((lexer.mode(), lexer.mode_depth()), (TokenMode::Main, 0));
/// ```
pub trait Modal {
    /// The enum of modes that the derive adds: `TokenMode` for `Token`.
    type Mode: Copy + PartialEq + 'static;

    /// Every mode, in the order of the tables.
    #[doc(hidden)]
    const __MODES: &'static [Self::Mode];
}

impl<'source, Token: Lexicon<'source> + Modal> Lexer<'source, Token> {
    /// The mode in which the next token is lexed. [`Modal`] has an example of these methods.
    pub fn mode(&self) -> Token::Mode {
        Token::__MODES[usize::from(self.cursor.place.context.mode())]
    }

    /// How many pushes have not been popped.
    pub fn mode_depth(&self) -> usize {
        Token::__machine().map_or(0, |machine| self.cursor.place.depth(machine.tables()))
    }

    /// Replaces the current mode, as `goto` does.
    pub fn set_mode(&mut self, mode: Token::Mode) {
        self.change_modes(|place| place.set_mode(number::<Token>(mode)));
    }

    /// Enters a mode, as `push` does. Past the limit on depth it changes nothing and gives `false`.
    pub fn push_mode(&mut self, mode: Token::Mode) -> bool {
        self.change_modes(|place| {
            let has_room = place.suspend_mode();
            if has_room {
                place.set_mode(number::<Token>(mode));
            }
            has_room
        })
    }

    /// Returns to the mode before the last push, if there was one.
    pub fn pop_mode(&mut self) {
        self.change_modes(|place| {
            let mode = place.resumed_mode();
            place.set_mode(mode);
        });
    }

    #[inline]
    fn change_modes<R>(&mut self, change: impl FnOnce(&mut Place) -> R) -> R {
        let place = &mut self.cursor.place;
        match Token::__machine() {
            Some(machine) => place.with_stack(machine.tables(), change),
            None => change(place),
        }
    }
}

fn number<Token: Modal>(mode: Token::Mode) -> u16 {
    let index = Token::__MODES.iter().position(|&known| known == mode);
    index.expect("the derive lists every mode") as u16
}
