//! Callbacks in a stream, which see a window where the iterator's see the whole source.
//!
//! A callback runs again with more text whenever its lexer, or a clone or morph of it, has reached the
//! end of the window. To make that rare, the stream reads ahead as long as the reader does not pause.

use std::format;
use std::io::{self, Read};
use std::mem::{needs_drop, replace};
use std::panic::AssertUnwindSafe;
use std::string::String;

use super::window::READ_SIZE;
use super::{too_long, Item, Stream, Streamed};
use crate::actions::act;
use crate::engine::cursor::{Cursor, Place};
use crate::engine::tables::role;
use crate::engine::{Machine, ERROR};
use crate::errors::moved;
use crate::fault::Why;
use crate::watch::{Asked, Watch};
use crate::{Lexer, Lexicon};

/// A callback that asks for the whole source before this offset gets it from then on.
const KEPT_AT_FIRST: usize = 1 << 20;
/// A callback that peeks seldom reaches the window's end from further away than this.
const NEAR_THE_END: usize = 256;

/// What a callback has lacked.
#[derive(PartialEq)]
enum MissingText {
    Nothing,
    /// It has taken the remainder and rejected its token, or has seen less of it than it should.
    Remainder,
    /// It has run into the end of the window.
    End,
}

type NextOrSkip<Token> = Option<Option<Item<Token>>>;

impl<Token: Streamed, R: Read> Stream<Token, R> {
    const HAS_CALLBACKS: bool = <Token as Lexicon<'static>>::__HAS_CALLBACKS;
    /// Extras that own memory could be dear to clone for each token.
    pub(super) const CAN_UNDO: bool =
        <Token as Lexicon<'static>>::__COPY_EXTRAS.is_some() && !needs_drop::<Token::State>();

    /// Makes the item of a rule with a field or callback, or of an error.
    #[inline(always)]
    pub(super) fn act(&mut self, mut rule: u32) -> io::Result<NextOrSkip<Token>> {
        loop {
            if Self::HAS_CALLBACKS && self.should_read_ahead() {
                self.read_ahead(rule)?;
            }
            let extras = if Self::HAS_CALLBACKS { self.copy_of_extras() } else { None };
            let (next, place) = self.run(rule)?;
            let missing = self.missing(rule, &next, &place);
            if missing != MissingText::Nothing && self.read_on(&missing, extras.is_some())? {
                self.extras = extras;
                self.fail_if_the_reader_has(rule)?;
                continue;
            }
            let Place { end, context, .. } = *self.cursor.place;
            if (place.end, place.context) != (end, context) {
                self.engine.pause();
            }
            *self.cursor.place = Self::copy(&place);
            // Only a `bump` can want more than a whole input. The iterator would panic.
            if !Self::HAS_CALLBACKS
                || !self.watch.has(Asked::More)
                || self.cursor.is_partial()
                || Self::is_error(rule)
            {
                return Ok(next);
            }
            self.cursor.place.set_last(crate::lexicon::last_of_error::<Token>());
            rule = self.cursor.place.fail(Why::Unclosed(rule));
        }
    }

    #[inline(always)]
    fn is_error(rule: u32) -> bool {
        let role = Token::__machine().map_or(0, |machine| machine.tables().role(rule));
        rule == ERROR || role & role::ERROR != 0
    }

    #[inline(always)]
    fn copy(place: &Place) -> Place {
        crate::lexer::copy::<Token>(place)
    }

    #[inline(always)]
    fn copy_of_extras(&self) -> Option<Token::State> {
        // A file's last read looks like a pause. Its last callbacks must not fail for that.
        let is_worth_it = Self::CAN_UNDO
            || (self.window.may_have_ended
                && self.window.len() - self.cursor.place.end < NEAR_THE_END);
        let copy = <Token as Lexicon<'static>>::__COPY_EXTRAS.filter(|_| is_worth_it)?;
        self.extras.as_ref().map(copy)
    }

    /// Gives the action's item, and the place at which it has left its lexer. The `Lexer` cannot be
    /// kept, since it borrows the window.
    #[inline(always)]
    fn run(&mut self, rule: u32) -> io::Result<(NextOrSkip<Token>, Place)> {
        let Some(extras) = self.extras.take() else { return Err(self.refuse(has_panicked)) };
        let (source, own) = (self.window.text(), &mut self.cursor);
        let mut cursor = Cursor::new(Self::copy(&own.place), own.is_partial());
        if Self::HAS_CALLBACKS {
            self.watch.clear_all();
            *cursor.matcher = own.matcher.take();
            *cursor.watch = replace(&mut *own.watch, Watch::NONE);
        }
        let mut lexer = Lexer { source, extras, cursor };
        let mut next = act(&mut lexer, rule);
        let as_diagnostic = <Token as Lexicon<'static>>::__AS_DIAGNOSTIC;
        if !Self::HAS_CALLBACKS && as_diagnostic.is_some() {
            // Without the watch, the lexer has counted from the window's start.
            let base = self.window.offset as usize;
            next = next.map(|next| next.map(|item| moved(item, as_diagnostic, base)));
        }
        let (is_elsewhere, lent) = (!core::ptr::eq(source, lexer.source), &mut lexer.cursor);
        self.extras = Some(lexer.extras);
        if Self::HAS_CALLBACKS {
            if lent.watch.is_on() {
                (*own.matcher, *own.watch) =
                    (lent.matcher.take(), replace(&mut *lent.watch, Watch::NONE));
            } else {
                *own.watch = self.watch.clone();
            }
            self.keeps_source |= self.watch.has(Asked::Source);
            if is_elsewhere || (self.keeps_source && self.window.offset > 0) {
                let fault = if is_elsewhere { has_another_source } else { source_is_gone };
                drop(lexer.cursor);
                return Err(self.refuse(fault));
            }
        }
        Ok((next, Self::copy(&lent.place)))
    }

    #[inline(always)]
    fn missing(&mut self, rule: u32, next: &NextOrSkip<Token>, place: &Place) -> MissingText {
        if !Self::HAS_CALLBACKS || !self.cursor.is_partial() || matches!(next, Some(None)) {
            return MissingText::Nothing;
        }
        let has = |what| self.watch.has(what);
        let has_text = has(Asked::Ahead) || has(Asked::Source);
        if has(Asked::More) || (has_text && self.watch.reach().max(place.end) >= self.window.len())
        {
            return MissingText::End;
        }
        // An error's own callback rejects nothing, and takes the source only to find its line.
        let is_rejected =
            (has_text && has(Asked::Rejection)) || (rule == ERROR && has(Asked::Ahead));
        let is_first = has_text && !replace(&mut self.reads_far, true);
        match is_rejected || (is_first && self.should_read_ahead()) {
            true => MissingText::Remainder,
            false => MissingText::Nothing,
        }
    }

    /// Whether the reader is not pausing, and callbacks may want more than the window has.
    #[inline(always)]
    fn should_read_ahead(&self) -> bool {
        let unwanted =
            if self.reads_far { 0 } else { self.max_token_len.saturating_sub(READ_SIZE) };
        self.room(self.cursor.place.end) > unwanted
            && self.interactive.map_or(self.window.is_flowing, |interactive| !interactive)
            && self.cursor.is_partial()
            && self.window.fault.is_none()
    }

    #[inline(never)]
    fn read_ahead(&mut self, rule: u32) -> io::Result<()> {
        self.drop_lexed();
        while self.postponed.is_none() && self.should_read_ahead() {
            self.postponed = self.read(READ_SIZE).err().map(AssertUnwindSafe);
        }
        // Otherwise the error counts as a pause.
        if self.interactive == Some(false) {
            self.fail_if_the_reader_has(rule)?;
        }
        Ok(())
    }

    /// Gives the reader's error, if there is one. The callback of `rule` then runs in the next call.
    fn fail_if_the_reader_has(&mut self, rule: u32) -> io::Result<()> {
        let Some(AssertUnwindSafe(error)) = self.postponed.take() else { return Ok(()) };
        self.held = Some(rule);
        Err(error)
    }

    /// Reads more for a callback that has lacked text. Gives whether it runs again.
    #[cold]
    fn read_on(&mut self, missing: &MissingText, has_copy: bool) -> io::Result<bool> {
        let has_room = self.room(self.cursor.place.end) > 0;
        if !has_room && *missing == MissingText::Remainder {
            return Ok(false);
        }
        self.reads_far = true;
        self.postponed = self.read(READ_SIZE).err().map(AssertUnwindSafe);
        match self.cursor.is_partial() {
            // It has seen all the text. Only a lexer that was waiting for more would now do otherwise.
            false if !self.watch.has(Asked::More) => Ok(false),
            false if has_copy => Ok(true),
            true if !has_room => Err(self.refuse(too_long)),
            true if Self::CAN_UNDO => Ok(true),
            _ => Err(self.refuse(cannot_run_again)),
        }
    }

    /// Whether no callback is known to want the first `len` bytes of the window.
    pub(super) fn may_drop(&self, len: usize) -> bool {
        let is_early = self.window.offset == 0 && len <= KEPT_AT_FIRST;
        !Self::HAS_CALLBACKS || !(self.keeps_source || is_early)
    }
}

fn cannot_run_again(start: u64, _: usize) -> String {
    format!(
        "the callback at byte {start} needs more text than the reader had given, and cannot run \
         again, since its extras are not `Clone` or own memory: use `interactive(false)`"
    )
}

fn source_is_gone(start: u64, _: usize) -> String {
    format!(
        "the callback at byte {start} asked for `source()`, whose start the stream has dropped: \
         use `slice()` and `remainder()`"
    )
}

fn has_another_source(start: u64, _: usize) -> String {
    format!("the callback at byte {start} replaced its lexer by one for another source")
}

pub(super) fn has_panicked(start: u64, _: usize) -> String {
    format!("the stream cannot go on at byte {start}, since a callback has panicked")
}
