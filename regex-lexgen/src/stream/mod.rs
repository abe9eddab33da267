//! Lexing from a reader.
//!
//! A window holds the text from the current token on. A partial lexer takes every certain token
//! from it, and then waits, keeping its state, while the window grows.

mod bounds;
mod callbacks;
mod window;

use std::format;
use std::io::{self, ErrorKind, Read};
use std::ops::Range;
use std::panic::AssertUnwindSafe;
use std::string::String;

use crate::engine::block::BlockEngine;
use crate::engine::context::Line;
use crate::engine::cursor::{Cursor, Matcher, Place, Waiting};
use crate::engine::{Caution, Machine, END, STUCK};
use crate::watch::Watch;
use crate::{Lexicon, Source};
use bounds::{Owned, Streamed, Typed};
use window::Window;

const DEFAULT_MAX_TOKEN_LEN: usize = 16 << 20;
/// The room for the character that shows where a token ends.
const LONGEST_CHAR: usize = 4;

/// Tokens from any [`Read`], in memory bounded by the longest token. It needs the feature `std`.
///
/// The tokens are those of the iterator, and each comes as soon as it is certain. They cannot borrow
/// from the source. In callbacks, spans count from the start of the stream. A callback that reaches
/// the end of what has been read runs again with more text: see [`interactive`](Self::interactive).
///
/// ```
/// use regex_lexgen::{Lexer, Stream};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[0-9]+")]
///     Int(u32),
/// }
///
/// let mut stream = Stream::<Token, _>::new("12 345".as_bytes());
/// assert_eq!(stream.next_token()?, Some((Ok(Token::Int(12)), 0..2)));
/// assert_eq!(stream.next_token()?, Some((Ok(Token::Int(345)), 3..6)));
/// assert_eq!(stream.next_token()?, None);
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Stream<Token: Typed, R> {
    reader: R,
    window: Window<Token::Text>,
    cursor: Cursor,
    engine: BlockEngine,
    waiting: Option<Waiting>,
    watch: Watch,
    /// Lent to a `Lexer` for each callback. They are gone if one has panicked.
    extras: Option<Token::State>,
    max_token_len: usize,
    interactive: Option<bool>,
    /// Whether to read as far ahead of each callback as a token may be long.
    reads_far: bool,
    /// Whether a callback has asked for the whole source.
    keeps_source: bool,
    /// A match whose callback waits for a reader that has failed.
    held: Option<u32>,
    /// The reader's error on text that no token needed yet.
    postponed: Option<AssertUnwindSafe<io::Error>>,
    /// Whether the caller has been told of the end of the input.
    has_ended: bool,
}

type Item<Token> = Result<Token, <Token as Typed>::Failure>;

impl<Token: Typed, R: Read> Stream<Token, R> {
    /// A stream at the start of `reader`. It does its own buffering.
    pub fn new<Way>(reader: R) -> Self
    where
        Token: Owned<Way>,
        Token::State: Default,
    {
        Self::with_extras(reader, Default::default())
    }

    /// Like [`new`](Self::new), with these extras.
    pub fn with_extras<Way>(reader: R, extras: Token::State) -> Self
    where
        Token: Owned<Way>,
    {
        let (watch, mut cursor) = (Watch::new(true), Cursor::new(Place::new(0..0), true));
        *cursor.watch = watch.clone();
        Stream {
            reader,
            window: Window::new(),
            cursor,
            engine: BlockEngine::after(0),
            waiting: None,
            watch,
            extras: Some(extras),
            max_token_len: DEFAULT_MAX_TOKEN_LEN,
            interactive: None,
            reads_far: !Self::CAN_UNDO,
            keeps_source: false,
            held: None,
            postponed: None,
            has_ended: false,
        }
    }
}

impl<Token: Streamed, R: Read> Stream<Token, R> {
    /// Sets the most bytes that a token or skip may take, with what must be read to find its end.
    /// The default is 16 MiB.
    ///
    /// ```
    /// use regex_lexgen::{Lexer, Stream};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut stream = Stream::<Token, _>::new(std::io::repeat(b'a')).max_token_len(1024);
    /// assert_eq!(stream.next_token().unwrap_err().kind(), std::io::ErrorKind::InvalidData);
    /// ```
    #[must_use]
    pub fn max_token_len(mut self, bytes: usize) -> Self {
        self.max_token_len = bytes;
        self
    }

    /// Says whether the reader may pause, as a terminal does.
    ///
    /// With `true`, it is asked for more only when no token can be given. A callback's `remainder` has
    /// what has come so far. With `false`, the stream reads ahead, and `remainder` has all the rest of
    /// the input or [`max_token_len`](Self::max_token_len) bytes of it. Without this call, a read that
    /// does not fill the buffer counts as a pause.
    #[must_use]
    pub fn interactive(mut self, may_pause: bool) -> Self {
        self.interactive = Some(may_pause);
        self
    }

    /// The extras, as the callbacks up to the last token left them.
    ///
    /// # Panics
    ///
    /// If a callback has panicked.
    pub fn extras(&self) -> &Token::State {
        self.extras.as_ref().expect("a callback panicked")
    }

    /// The reader.
    pub fn get_ref(&self) -> &R {
        &self.reader
    }

    /// The reader. What is read from it directly, the stream does not see.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.reader
    }

    /// Gives the reader back. Text that has been read but not lexed is lost; after `None` there is none.
    pub fn into_inner(self) -> R {
        self.reader
    }

    /// The next item with its span, or `None` at the end of the input. A call after that reads again,
    /// and goes on if the reader does.
    ///
    /// # Errors
    ///
    /// The reader's errors pass through, and the call can be repeated without loss; `Interrupted` is
    /// retried here. Invalid UTF-8 and a token past the size limit end the stream with
    /// `InvalidData`, whose message has the offset. So does a call after a callback has panicked.
    #[inline]
    pub fn next_token(&mut self) -> io::Result<Option<(Item<Token>, Range<u64>)>> {
        let rule = match <Token as Lexicon<'static>>::__ONLY_UNIT_TOKENS
            || (self.held.is_none() && self.extras.is_some())
        {
            true => self.advance(),
            false => self.held.take().ok_or_else(|| self.refuse(callbacks::has_panicked))?,
        };
        let item = if <Token as Lexicon<'static>>::__ONLY_UNIT_TOKENS {
            match Token::__unit_token(rule) {
                Some(token) if self.token_fits() => Some(Ok(token)),
                _ => self.rare_item(rule)?,
            }
        } else {
            self.item_from(rule)?
        };
        let Range { start, end } = self.cursor.span();
        Ok(item.map(|item| (item, self.window.absolute(start)..self.window.absolute(end))))
    }

    #[inline(always)]
    fn advance(&mut self) -> u32 {
        let Some(machine) = Token::__machine() else { return END };
        // While a token waits, the block engine is paused.
        match self.engine.pop_plain(&machine, &mut self.cursor.place) {
            Some(rule) => rule,
            None => self.advance_over_any(&machine),
        }
    }

    #[inline(never)]
    fn advance_over_any(&mut self, machine: &impl Machine) -> u32 {
        let (bytes, waiting) = (self.window.text().__bytes(), &mut self.waiting);
        let found = match waiting {
            Some(_) => self.cursor.finish(machine.tables(), bytes, STUCK, Some(waiting)),
            None => self.engine.advance(machine, bytes, &mut self.cursor, Some(waiting)),
        };
        if waiting.is_some() {
            self.engine.pause();
        }
        if let Some(rule) = found {
            return rule;
        }
        loop {
            if let Some(rule) = self.cursor.advance(machine, bytes, Some(waiting)) {
                return rule;
            }
        }
    }

    #[inline(always)]
    fn token_fits(&self) -> bool {
        let span = self.cursor.span();
        span.end.wrapping_sub(span.start) <= self.max_token_len
    }

    /// With just one call for all that is rare, the optimizer keeps the cursor in registers.
    #[cold]
    #[inline(never)]
    fn rare_item(&mut self, rule: u32) -> io::Result<Option<Item<Token>>> {
        self.item_from(rule)
    }

    /// The item for the current token, which `rule` matched. If it gives none, the next one's.
    #[inline(always)]
    fn item_from(&mut self, mut rule: u32) -> io::Result<Option<Item<Token>>> {
        loop {
            let next = match Token::__unit_token(rule) {
                // An indent needs no text, however many skips it covers.
                Some(token) if self.token_fits() || self.is_indent() => return Ok(Some(Ok(token))),
                None if rule == END && Token::__machine().is_some() => Some(None),
                None if self.token_fits() => self.act(rule)?,
                _ => return Err(self.refuse(too_long)),
            };
            match next {
                Some(Some(item)) if self.token_fits() => return Ok(Some(item)),
                Some(Some(_)) => return Err(self.refuse(too_long)),
                Some(None) if !self.grow()? => return Ok(None),
                _ => {}
            }
            rule = self.advance();
        }
    }

    fn is_indent(&self) -> bool {
        matches!(&self.cursor.place.layout, Some(layout) if matches!(layout.line, Line::Due { .. }))
    }

    /// Ends the stream at the current token. `fault` gets its offset and the limit.
    #[cold]
    fn refuse(&mut self, fault: fn(u64, usize) -> String) -> io::Error {
        let start = self.window.absolute(self.cursor.place.start);
        let fault = match &self.window.fault {
            Some(earlier) if self.window.len() == 0 => earlier.clone(),
            _ => fault(start, self.max_token_len),
        };
        *self.cursor.place = Place::new(0..0);
        self.restart(0, true);
        self.window.fail(fault.clone());
        io::Error::new(ErrorKind::InvalidData, fault)
    }

    /// Reads more, once the window has no certain token. Gives `false` at the end of the input.
    #[inline(never)]
    fn grow(&mut self) -> io::Result<bool> {
        self.cursor.place.start = self.cursor.place.end;
        if !self.cursor.is_partial() {
            if !std::mem::replace(&mut self.has_ended, true) {
                return Ok(false);
            }
            self.has_ended = false;
            self.restart(0, true);
        }
        let room = self.room(self.cursor.span().end);
        if room == 0 && self.window.fault.is_none() {
            return Err(self.refuse(too_long));
        }
        self.drop_lexed();
        self.read(room).map(|()| true)
    }

    /// How many more bytes a token may take that starts `at` this offset.
    fn room(&self, at: usize) -> usize {
        self.max_token_len.saturating_add(LONGEST_CHAR).saturating_sub(self.window.len() - at)
    }

    fn read(&mut self, room: usize) -> io::Result<()> {
        if let Some(fault) = &self.window.fault {
            return Err(io::Error::new(ErrorKind::InvalidData, fault.clone()));
        }
        if let Some(AssertUnwindSafe(error)) = self.postponed.take() {
            return Err(error);
        }
        self.cursor.matcher.caution.partial = self.window.read(&mut self.reader, room)?;
        self.engine.wake(self.cursor.place.end.max(1));
        Ok(())
    }

    /// Drops the text before the current token, but for the character that a condition may ask for.
    fn drop_lexed(&mut self) {
        let (text, place) = (self.window.text(), &self.cursor.place);
        let is_short =
            |&start: &usize| start <= place.start && place.start - start <= self.max_token_len;
        let needed = place
            .layout
            .as_ref()
            .and_then(|layout| layout.indentation())
            .filter(is_short)
            .unwrap_or(place.start);
        let done = (0..needed).rfind(|&at| text.is_boundary(at)).unwrap_or(0);
        // Moving no more than is dropped keeps the total work linear.
        if done > 0 && done >= text.len() - done && self.may_drop(done) {
            self.restart(done, self.cursor.is_partial());
            self.window.drop_front(done);
            self.watch.set_base(self.window.offset as usize);
        }
    }

    /// Starts the engines afresh, since the window loses its first `len` bytes, or has more after what
    /// was its end. It keeps the character before the token, so offset 0 is never again taken for the
    /// start of the text.
    fn restart(&mut self, len: usize, partial: bool) {
        let (machine, Cursor { place, matcher, .. }) = (Token::__machine(), &mut self.cursor);
        let rules = machine.as_ref().and_then(|machine| machine.tables().layout.as_ref());
        let place = &mut **place;
        if let (Some(rules), Some(layout)) = (rules, &mut place.layout) {
            layout.rebase(rules, self.window.text().__bytes(), place.start, len);
        }
        place.drop_front(len);
        if len > 0 {
            place.origin = 0;
        }
        let caution = Caution { partial, wary: false };
        **matcher = Matcher { caution, steps: matcher.steps, ..Matcher::default() };
        (self.engine, self.waiting) = (BlockEngine::after(place.end), None);
    }
}

/// How many steps the direct and careful engines have taken for this stream. Only debug builds count.
pub fn steps<Token: Streamed, R>(stream: &Stream<Token, R>) -> usize {
    stream.cursor.matcher.steps as usize
}

fn too_long(start: u64, most: usize) -> String {
    format!(
        "the token at byte {start} is too long: the limit is {most} bytes (see `max_token_len`)"
    )
}
