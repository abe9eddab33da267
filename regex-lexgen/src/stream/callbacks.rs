//! Callbacks in a stream, which see a window where the iterator's see the whole source.
//!
//! The stream reads ahead for them only as long as that cannot block, and watches what they ask. If one
//! may have needed more than it saw, it is undone, and runs again after another read.

use std::format;
use std::io::{self, Read};
use std::mem::needs_drop;
use std::panic::AssertUnwindSafe;
use std::string::String;

use super::window::READ_SIZE;
use super::{too_long, Item, Stream, Streamed, DEFAULT_MAX_TOKEN_LEN};
use crate::engine::cursor::Cursor;
use crate::watch::{Asked, Watch};
use crate::{Lexer, Lexicon};

/// A callback that asks for the whole source before this offset gets it from then on.
const KEPT_AT_FIRST: usize = 1 << 20;

/// What callbacks have done so far.
#[derive(Default)]
pub struct Habits {
    look_ahead: bool,
    bump: bool,
    take_source: bool,
}

/// Whether a callback would have done the same with more text.
#[derive(PartialEq)]
enum Doubt {
    None,
    /// It is the first to look ahead, for which the stream had not read far.
    Slight,
    /// It has looked ahead, and failed.
    Failed,
    /// It has run into the end of the window.
    Grave,
}

type Next<Token> = Option<Option<Item<Token>>>;

impl<Token: Streamed, R: Read> Stream<Token, R> {
    const HAS_CALLBACKS: bool = <Token as Lexicon<'static>>::__HAS_CALLBACKS;

    /// Makes the item of a rule with a field or callback, or of an error.
    #[inline(always)]
    pub(super) fn act(&mut self, rule: u32) -> io::Result<Next<Token>> {
        if !Self::HAS_CALLBACKS {
            return Ok(self.run(rule).0);
        }
        loop {
            if self.window.is_flowing && self.lacks() > 0 {
                self.read_ahead();
            }
            // Extras that own memory could be dear to clone for each token.
            let copy = <Token as Lexicon<'static>>::__COPY_EXTRAS;
            let extras = copy.filter(|_| !needs_drop::<Token::State>()).zip(self.extras.as_ref());
            let (extras, mut place) =
                (extras.map(|(copy, it)| copy(it)), self.cursor.place().clone());
            let (next, doubt) = self.run(rule);
            if self.habits.take_source && self.window.offset > 0 {
                return Err(self.refuse(source_is_gone));
            }
            if doubt == Doubt::None || !self.read_on(doubt, place.end, extras.is_some())? {
                return Ok(next);
            }
            self.cursor.return_to(&mut place);
            self.extras = extras;
            if self.postponed.is_some() {
                self.held = Some(rule);
                self.read(0)?;
            }
        }
    }

    /// The `Lexer` cannot be kept, since it borrows the window.
    #[inline(always)]
    fn run(&mut self, rule: u32) -> (Next<Token>, Doubt) {
        let extras = self.extras.take().expect("a callback panicked");
        let mut lexer = Lexer::from_parts(self.window.text(), Cursor::new(0..0, false), extras);
        lexer.watch = Watch::on_window(self.window.offset as usize);
        let end = self.cursor.span().end;
        self.cursor.lend(&mut lexer.cursor);
        let next = Token::__act(&mut lexer, rule);
        let is_waiting = lexer.cursor.is_waiting();
        self.cursor.take_back(&mut lexer.cursor);
        self.extras = Some(lexer.extras);
        if !Self::HAS_CALLBACKS {
            return (next, Doubt::None);
        }

        let (span, len, asked) = (self.cursor.span(), self.window.len(), lexer.watch);
        self.habits.bump |= span.end > end;
        self.habits.take_source |= asked.has(Asked::Source);
        let has_looked = asked.has(Asked::Ahead) || asked.has(Asked::Source);
        let is_first = has_looked && !std::mem::replace(&mut self.habits.look_ahead, true);
        let has_lexed_all = is_waiting || (span.start == len && end < len);
        let doubt = match next {
            Some(None) => Doubt::None,
            _ if !self.cursor.is_partial() => Doubt::None,
            _ if asked.has(Asked::More) || has_lexed_all || (has_looked && span.end == len) => {
                Doubt::Grave
            }
            Some(Some(Err(_))) if asked.has(Asked::Ahead) => Doubt::Failed,
            _ if is_first && self.window.is_flowing => Doubt::Slight,
            _ => Doubt::None,
        };
        (next, doubt)
    }

    /// How much less than callbacks may want the window has after the current token.
    #[inline(always)]
    fn lacks(&self) -> usize {
        let room = self.room(self.cursor.span().end);
        let unwanted =
            if self.habits.look_ahead { 0 } else { self.max_token_len.saturating_sub(READ_SIZE) };
        room.saturating_sub(unwanted)
    }

    #[inline(never)]
    fn read_ahead(&mut self) {
        self.drop_lexed();
        while self.window.is_flowing && self.window.fault.is_none() && self.lacks() > 0 {
            self.postponed = self.read(READ_SIZE).err().map(AssertUnwindSafe);
        }
    }

    /// Settles a doubt about the callback of a match that ends at `end`. Gives whether it runs again.
    #[cold]
    fn read_on(&mut self, doubt: Doubt, end: usize, can_undo: bool) -> io::Result<bool> {
        let has_room = self.room(end) > 0;
        match doubt {
            Doubt::Slight => return Ok(can_undo && has_room),
            // Callbacks that have never made a token longer are not looking for its end so far away.
            Doubt::Failed
                if !has_room
                    && !self.habits.bump
                    && self.max_token_len == DEFAULT_MAX_TOKEN_LEN =>
            {
                return Ok(false)
            }
            _ => {}
        }
        self.postponed = self.read(READ_SIZE).err().map(AssertUnwindSafe);
        match self.cursor.is_partial() {
            false => Ok(false),
            true if !has_room && doubt == Doubt::Grave => Err(self.refuse(too_long)),
            true if !has_room => Err(self.refuse(looked_too_far)),
            true if !can_undo => Err(self.refuse(cannot_run_again)),
            true => Ok(true),
        }
    }

    /// Whether no callback is known to want the first `len` bytes of the window.
    pub(super) fn may_drop(&self, len: usize) -> bool {
        let is_early = self.window.offset == 0 && len <= KEPT_AT_FIRST;
        !Self::HAS_CALLBACKS || !(self.habits.take_source || is_early)
    }
}

fn looked_too_far(start: u64, most: usize) -> String {
    format!(
        "the callback at byte {start} failed after looking ahead, and may need more than the limit \
         of {most} bytes (see `max_token_len`)"
    )
}

fn cannot_run_again(start: u64, _: usize) -> String {
    format!(
        "the callback at byte {start} needs more text than the reader had given, and cannot run \
         again, since its extras are not `Clone` or own memory"
    )
}

fn source_is_gone(start: u64, _: usize) -> String {
    format!(
        "the callback at byte {start} asked for `source()`, whose start the stream has dropped: \
         use `slice()` and `remainder()`"
    )
}
