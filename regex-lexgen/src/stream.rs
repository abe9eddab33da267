//! Lexing from a reader.
//!
//! A window holds the text from the current token on. A partial lexer takes every certain token
//! from it, and then waits, keeping its state, while the window grows.

use std::io::{self, ErrorKind, Read};
use std::ops::Range;
use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use crate::engine::cursor::Cursor;
use crate::{Lexer, Lexicon};

const READ_SIZE: usize = 128 << 10;
const DEFAULT_MAX_TOKEN_LEN: usize = 16 << 20;
/// The room for the character that shows where a token ends.
const LONGEST_CHAR: usize = 4;

/// Tokens from any [`Read`], in memory bounded by the longest token.
///
/// The tokens are the same however the reads are cut, and each comes as soon as it is certain. They
/// cannot borrow from the source, and callbacks see only their own token reliably: spans count from
/// the start of a window, and `remainder` ends where the reads have got to.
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
    /// What was read last. It starts with `carried` bytes that are not yet a whole character.
    chunk: Vec<u8>,
    carried: usize,
    window: <Token::Text as Text>::Window,
    /// The offset of the window in the stream.
    offset: u64,
    cursor: Cursor,
    /// Lent to a `Lexer` for each callback.
    extras: Option<Token::State>,
    max_token_len: usize,
    /// Why the stream cannot go on after the tokens in the window.
    fault: Option<String>,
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
            chunk: vec![0; READ_SIZE],
            carried: 0,
            window: Default::default(),
            offset: 0,
            cursor: Cursor::new(0..0, true),
            extras: Some(extras),
            max_token_len: DEFAULT_MAX_TOKEN_LEN,
            fault: None,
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

    /// The next item with its span, or `None` at the end of the input.
    ///
    /// # Errors
    ///
    /// The reader's errors pass through, and the call can be repeated without loss; `Interrupted` is
    /// retried here. Invalid UTF-8 and a token past the size limit end the stream with
    /// `InvalidData`, whose message has the offset.
    #[inline]
    pub fn next_token(&mut self) -> io::Result<Option<(Item<Token>, Range<u64>)>> {
        let rule = self.advance();
        let item = if <Token as Lexicon<'static>>::__ONLY_UNIT_TOKENS {
            match Token::__unit_token(rule) {
                Some(token) if self.token_fits() => Some(Ok(token)),
                _ => self.rare_item(rule)?,
            }
        } else {
            self.item_from(rule)?
        };
        let span = self.cursor.span();
        Ok(item.map(|item| (item, self.offset + span.start as u64..self.offset + span.end as u64)))
    }

    #[inline(always)]
    fn advance(&mut self) -> u32 {
        Token::__advance(&mut self.cursor, &Text::view(&self.window))
    }

    #[inline(always)]
    fn token_fits(&self) -> bool {
        let span = self.cursor.span();
        span.end - span.start <= self.max_token_len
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
                Some(token) => Some(Some(Ok(token))),
                None => self.act(rule),
            };
            match next {
                Some(Some(item)) if self.token_fits() => return Ok(Some(item)),
                Some(Some(_)) => self.refuse(),
                Some(None) if !self.grow()? => return Ok(None),
                _ => {}
            }
            rule = self.advance();
        }
    }

    /// Runs a rule's callback. Its `Lexer` cannot be kept, since that borrows the window.
    #[inline(always)]
    fn act(&mut self, rule: u32) -> Option<Option<Item<Token>>> {
        let extras = self.extras.take().expect("a callback panicked");
        let mut lexer = Lexer::with_extras(Text::view(&self.window), extras);
        self.cursor.lend(&mut lexer.cursor);
        let next = Token::__act(&mut lexer, rule);
        self.cursor.take_back(&mut lexer.cursor);
        self.extras = Some(lexer.extras);
        next
    }

    /// Ends the stream at a token that is too long.
    #[cold]
    fn refuse(&mut self) {
        let start = self.offset + self.cursor.span().start as u64;
        self.fault = Some(too_long(start, self.max_token_len));
        self.cursor = Cursor::new(0..0, true);
        self.window = Default::default();
    }

    /// Reads more, once the window has no certain token. Gives `false` at the end of the input.
    #[inline(never)]
    fn grow(&mut self) -> io::Result<bool> {
        if let Some(fault) = &self.fault {
            return Err(io::Error::new(ErrorKind::InvalidData, fault.clone()));
        }
        let is_open = self.cursor.is_partial();
        if is_open {
            self.read()?;
        }
        Ok(is_open)
    }

    /// Adds one read to the window, or notes why there can be no more.
    fn read(&mut self) -> io::Result<()> {
        let len = crate::Source::len(Token::Text::view(&self.window));
        let done = self.cursor.oldest_needed();
        let room = self.max_token_len.saturating_add(LONGEST_CHAR).saturating_sub(len - done);
        if room == 0 {
            self.fault = Some(too_long(self.offset + done as u64, self.max_token_len));
            return Ok(());
        }
        let end_of_window = self.offset + len as u64;
        // A condition may ask for the character before.
        let text = Token::Text::view(&self.window);
        let done = (0..done).rfind(|&at| crate::Source::is_boundary(text, at)).unwrap_or(0);
        // Moving no more than is dropped keeps the total work linear.
        if done > 0 && done >= len - done {
            Token::Text::drop_front(&mut self.window, done);
            self.cursor.drop_front(done);
            self.offset += done as u64;
        }
        let space = &mut self.chunk[self.carried..READ_SIZE.min(room.saturating_add(self.carried))];
        let count = loop {
            match self.reader.read(space) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        let filled = self.carried + count;
        let (taken, invalid) = Token::Text::append(&mut self.window, &self.chunk[..filled]);
        self.chunk.copy_within(taken..filled, 0);
        self.carried = filled - taken;
        if invalid || (count == 0 && self.carried > 0) {
            self.fault = Some(format!("invalid UTF-8 at byte {}", end_of_window + taken as u64));
        } else {
            self.cursor.input_grew(count > 0);
        }
        Ok(())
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

/// A source that can grow at its end and shrink at its front.
pub trait Text: crate::Source + 'static {
    type Window: Default;

    fn view(window: &Self::Window) -> &Self;
    /// Appends the valid start of `bytes`. Gives its length, and whether the rest can never be valid.
    fn append(window: &mut Self::Window, bytes: &[u8]) -> (usize, bool);
    fn drop_front(window: &mut Self::Window, len: usize);
}

impl Text for str {
    type Window = String;

    fn view(window: &String) -> &str {
        window
    }

    fn append(window: &mut String, bytes: &[u8]) -> (usize, bool) {
        match std::str::from_utf8(bytes) {
            Ok(text) => {
                window.push_str(text);
                (text.len(), false)
            }
            Err(error) => {
                let (taken, _) = Self::append(window, &bytes[..error.valid_up_to()]);
                (taken, error.error_len().is_some())
            }
        }
    }

    fn drop_front(window: &mut String, len: usize) {
        window.drain(..len);
    }
}

impl Text for [u8] {
    type Window = Vec<u8>;

    fn view(window: &Vec<u8>) -> &[u8] {
        window
    }

    fn append(window: &mut Vec<u8>, bytes: &[u8]) -> (usize, bool) {
        window.extend_from_slice(bytes);
        (bytes.len(), false)
    }

    fn drop_front(window: &mut Vec<u8>, len: usize) {
        window.drain(..len);
    }
}
