//! Reading and changing a lexer's mode from code.

use crate::{Lexer, Lexicon};

/// A token enum whose grammar has modes. The derive implements it.
pub trait Modal {
    /// The enum of modes that the derive adds: `TokenMode` for `Token`.
    type Mode: Copy + PartialEq + 'static;

    /// Every mode, in the order of the tables.
    #[doc(hidden)]
    const __MODES: &'static [Self::Mode];
}

impl<'source, Token: Lexicon<'source> + Modal> Lexer<'source, Token> {
    /// The mode in which the next token is lexed.
    pub fn mode(&self) -> Token::Mode {
        Token::__MODES[usize::from(self.cursor.place().context.mode())]
    }

    /// How many pushes have not been popped.
    pub fn mode_depth(&self) -> usize {
        self.cursor.place().suspended.len()
    }

    /// Replaces the current mode, as `goto` does.
    pub fn set_mode(&mut self, mode: Token::Mode) {
        self.cursor.place_mut().set_mode(number::<Token>(mode));
    }

    /// Enters a mode, as `push` does. Past the limit on depth it changes nothing and gives `false`.
    pub fn push_mode(&mut self, mode: Token::Mode) -> bool {
        let has_room = self.cursor.place_mut().suspend_mode();
        if has_room {
            self.set_mode(mode);
        }
        has_room
    }

    /// Returns to the mode before the last push, if there was one.
    pub fn pop_mode(&mut self) {
        self.cursor.place_mut().pop_mode();
    }
}

fn number<Token: Modal>(mode: Token::Mode) -> u16 {
    let index = Token::__MODES.iter().position(|&known| known == mode);
    index.expect("the derive lists every mode") as u16
}
