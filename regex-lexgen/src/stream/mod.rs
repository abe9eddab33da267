//! Lexing from a reader.
//!
//! A window holds the text from the current token on. A partial lexer takes every certain token
//! from it, and then waits, keeping its state, while the window grows.

mod callbacks;
mod window;

use std::format;
use std::io::{self, ErrorKind, Read};
use std::ops::Range;
use std::panic::AssertUnwindSafe;
use std::string::String;

use crate::engine::context::Line;
use crate::engine::cursor::Cursor;
use crate::engine::END;
use crate::{Lexicon, Source};
use callbacks::Habits;
use window::{Text, Window};

const DEFAULT_MAX_TOKEN_LEN: usize = 16 << 20;
/// The room for the character that shows where a token ends.
const LONGEST_CHAR: usize = 4;

/// Tokens from any [`Read`], in memory bounded by the longest token.
///
/// The tokens are those of the iterator, and each comes as soon as it is certain. They cannot borrow
/// from the source. In callbacks, spans count from the start of the stream. From a file or a slice,
/// `remainder` has at least [`max_token_len`](Self::max_token_len) bytes, and from a reader that
/// pauses it has what has come. A callback that finds too little there should fail, or `bump` to the
/// end: the stream then reads on and runs it again, or else gives an `io::Error`.
///
/// ```
/// use regex_lexgen::{Lexer, Stream};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
///     Int(u32),
/// }
///
/// let mut stream = Stream::<Token, _>::new("12 345".as_bytes());
/// assert_eq!(stream.next_token()?, Some((Ok(Token::Int(12)), 0..2)));
/// assert_eq!(stream.next_token()?, Some((Ok(Token::Int(345)), 3..6)));
/// assert_eq!(stream.next_token()?, None);
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Stream<Token: Streamed, R> {
    reader: R,
    window: Window<Token::Text>,
    cursor: Cursor,
    /// Lent to a `Lexer` for each callback.
    extras: Option<Token::State>,
    max_token_len: usize,
    habits: Habits,
    /// A match whose callback waits for a reader that has failed.
    held: Option<u32>,
    /// The reader's error on text that no token needed yet.
    postponed: Option<AssertUnwindSafe<io::Error>>,
    /// Whether the caller has been told of the end of the input.
    has_ended: bool,
}

type Item<Token> = Result<Token, <Token as Streamed>::Failure>;

impl<Token: Streamed, R: Read> Stream<Token, R> {
    /// A stream at the start of `reader`. It does its own buffering.
    pub fn new(reader: R) -> Self
    where
        Token::State: Default,
    {
        Self::with_extras(reader, Default::default())
    }

    /// Like [`new`](Self::new), with these extras.
    pub fn with_extras(reader: R, extras: Token::State) -> Self {
        Stream {
            reader,
            window: Window::new(),
            cursor: Cursor::new(0..0, true),
            extras: Some(extras),
            max_token_len: DEFAULT_MAX_TOKEN_LEN,
            habits: Habits::default(),
            held: None,
            postponed: None,
            has_ended: false,
        }
    }

    /// Sets the most bytes that a token or skip may take, with what must be read to find its end.
    /// The default is 16 MiB.
    #[must_use]
    pub fn max_token_len(mut self, bytes: usize) -> Self {
        self.max_token_len = bytes;
        self
    }

    /// The extras, as the callbacks up to the last token left them.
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
    /// `InvalidData`, whose message has the offset.
    #[inline]
    pub fn next_token(&mut self) -> io::Result<Option<(Item<Token>, Range<u64>)>> {
        let is_held = <Token as Lexicon<'static>>::__HAS_CALLBACKS && self.held.is_some();
        let rule = if is_held { self.held.take().unwrap_or(END) } else { self.advance() };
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
        let (cursor, window) = (&mut self.cursor, &self.window);
        Token::__machine().map_or(
            END,
            #[inline(always)]
            |machine| cursor.advance(&machine, || window.text().__bytes()),
        )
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
        matches!(self.cursor.place().layout.line, Line::Due(..))
    }

    /// Ends the stream at the current token. `fault` gets its offset and the limit.
    #[cold]
    fn refuse(&mut self, fault: fn(u64, usize) -> String) -> io::Error {
        let fault = fault(self.window.absolute(self.cursor.span().start), self.max_token_len);
        self.cursor = Cursor::new(0..0, true);
        self.window.fail(fault.clone());
        io::Error::new(ErrorKind::InvalidData, fault)
    }

    /// Reads more, once the window has no certain token. Gives `false` at the end of the input.
    #[inline(never)]
    fn grow(&mut self) -> io::Result<bool> {
        self.cursor.begin_token();
        if !self.cursor.is_partial() {
            if !std::mem::replace(&mut self.has_ended, true) {
                return Ok(false);
            }
            self.has_ended = false;
            self.cursor.restart(self.window.text().__bytes(), 0, true);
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
        let is_open = self.window.read(&mut self.reader, room)?;
        self.cursor.input_grew(is_open);
        Ok(())
    }

    /// Drops the text before the current token, but for the character that a condition may ask for.
    fn drop_lexed(&mut self) {
        let (text, place) = (self.window.text(), self.cursor.place());
        let is_short =
            |&start: &usize| start <= place.start && place.start - start <= self.max_token_len;
        let needed = place.layout.indentation().filter(is_short).unwrap_or(place.start);
        let done = (0..needed).rfind(|&at| text.is_boundary(at)).unwrap_or(0);
        // Moving no more than is dropped keeps the total work linear.
        if done > 0 && done >= text.len() - done && self.may_drop(done) {
            self.cursor.restart(text.__bytes(), done, self.cursor.is_partial());
            self.window.drop_front(done);
        }
    }
}

/// How many steps all engines have taken for this stream. Only debug builds count.
pub fn steps<Token: Streamed, R>(stream: &Stream<Token, R>) -> usize {
    stream.cursor.tally.steps()
}

fn too_long(start: u64, most: usize) -> String {
    format!(
        "the token at byte {start} is too long: the limit is {most} bytes (see `max_token_len`)"
    )
}

/// A token enum that does not borrow from its source.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot come from a `Stream`",
    note = "it must derive `Lexer`, and must not borrow from the source"
)]
pub trait Streamed:
    for<'s> Lexicon<
    's,
    Source = <Self as Streamed>::Text,
    Extras = <Self as Streamed>::State,
    Error = <Self as Streamed>::Failure,
>
{
    type Text: Text + ?Sized;
    type State;
    type Failure;
}

impl<Token, T: Text + ?Sized, State, Failure> Streamed for Token
where
    Token: for<'s> Lexicon<'s, Source = T, Extras = State, Error = Failure>,
{
    type Text = T;
    type State = State;
    type Failure = Failure;
}
