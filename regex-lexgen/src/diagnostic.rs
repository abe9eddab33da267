//! Why a token is an error, and where.

use core::fmt::{self, Write};

use crate::Span;

/// Why a token is an error, and what to underline. It displays as a message for the author of the
/// text, such as ``number too large for `u8` ``. It owns no memory, and does not borrow the source.
///
/// With `#[lexer(error = Diagnostic)]`, each error item is one. With any other error type,
/// [`Lexer::diagnostic`](crate::Lexer::diagnostic) gives it after an error.
/// [`LineCounter`](crate::LineCounter) turns its span into a line and a column.
///
/// ```
/// use regex_lexgen::{values, Diagnostic, Lexer, Reason};
///
/// #[derive(Lexer, Debug)]
/// #[lexer(error = Diagnostic, skip " ")]
/// enum Token {
///     #[regex("[0-9]+", values::integer)]
///     Byte(u8),
/// }
///
/// let error = Token::lexer("255 256").find_map(Result::err).unwrap();
/// assert_eq!((error.reason(), error.span()), (Reason::OutOfRange, 4..7));
/// assert_eq!(error.to_string(), "number too large for `u8`");
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    start: usize,
    end: usize,
    cause: Cause,
}

/// The kind of a [`Diagnostic`].
///
/// ```
/// use regex_lexgen::{Diagnostic, Lexer, Reason};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(error = Diagnostic)]
/// enum Token {
///     #[regex("'[^']*'")]
///     Text,
/// }
///
/// // A prompt asks for another line if the input has only broken off.
/// let is_unfinished = |input| {
///     Token::lexer(input).filter_map(Result::err).any(|error| error.reason() == Reason::Unfinished)
/// };
/// assert!(is_unfinished("'one"));
/// assert!(!is_unfinished("'one'?"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// No token starts with this character. It is also the reason of the default diagnostic.
    Unexpected,
    /// A token broke off, or its closer is missing.
    Unfinished,
    /// A callback gave `None`, `false` or an error of its own.
    Rejected,
    /// A field's text does not parse.
    Invalid,
    /// A number does not fit its integer type.
    OutOfRange,
    /// An escape is unknown or malformed.
    BadEscape,
    /// A line's indentation fits no open block.
    Indentation,
    /// Modes or blocks nest deeper than their limit.
    TooDeep,
}

impl Diagnostic {
    #[inline]
    pub(crate) fn new(cause: Cause, span: Span) -> Self {
        Diagnostic { start: span.start, end: span.end, cause }
    }

    /// The bytes to underline: the error token, or the bad part of it. They count from the start of
    /// the source.
    #[inline]
    pub fn span(&self) -> Span {
        self.start..self.end
    }

    /// What kind of error it is.
    pub fn reason(&self) -> Reason {
        self.cause.reason()
    }

    /// The same error, `distance` bytes later. The sum wraps, so a negated distance goes back. The
    /// default diagnostic has no place, and stays as it is.
    #[inline]
    pub(crate) fn moved(self, distance: usize) -> Self {
        if let Cause::Unknown = self.cause {
            return self;
        }
        Self::new(self.cause, self.start.wrapping_add(distance)..self.end.wrapping_add(distance))
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.cause.fmt(f)
    }
}

impl fmt::Debug for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} at {:?}: {}", self.reason(), self.span(), self.cause)
    }
}

impl core::error::Error for Diagnostic {}

// With a second `From` for `()`, the compiler could no longer infer the error of `Ok(x)?`.
#[allow(clippy::from_over_into)]
impl Into<()> for Diagnostic {
    #[inline]
    fn into(self) {}
}

/// A [`Reason`] with all that its message needs.
///
/// A `Name` is that of a token's kind, or of a type. The second reference keeps it to one word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Cause<Name = &'static &'static str> {
    /// That of the default diagnostic.
    #[default]
    Unknown,
    /// No token starts with this character.
    Character(char),
    /// No token starts with this byte, which is no character.
    Byte(u8),
    /// A token broke off. It has a name if it can be of only one kind.
    Unfinished(Option<Name>),
    /// A callback refused a token of this kind.
    Rejected(Option<Name>),
    /// A field of a token of this kind does not parse.
    Invalid(Option<Name>),
    /// A literal does not parse, and this is the whole message.
    Malformed(Name),
    /// A number holds this character, which is no digit in this base.
    Digit(char, u8),
    /// A number is above the range of this type.
    TooLarge(Name),
    /// A number is below the range of this type.
    TooSmall(Name),
    /// This much of an escape was read after its backslash.
    Escape(Excerpt),
    /// A dedent matches no level.
    Dedent,
    /// A line's block depends on the width of a tab.
    Tabs,
    /// A stack is full.
    TooDeep,
    /// A group is too long for a mode to remember.
    LongDelimiter,
}

impl<Name> Cause<Name> {
    /// The same with another type of name.
    pub fn with_names<Other>(self, name: impl FnOnce(Name) -> Other) -> Cause<Other> {
        match self {
            Cause::Unknown => Cause::Unknown,
            Cause::Character(found) => Cause::Character(found),
            Cause::Byte(found) => Cause::Byte(found),
            Cause::Unfinished(kind) => Cause::Unfinished(kind.map(name)),
            Cause::Rejected(kind) => Cause::Rejected(kind.map(name)),
            Cause::Invalid(kind) => Cause::Invalid(kind.map(name)),
            Cause::Malformed(message) => Cause::Malformed(name(message)),
            Cause::Digit(found, base) => Cause::Digit(found, base),
            Cause::TooLarge(integer) => Cause::TooLarge(name(integer)),
            Cause::TooSmall(integer) => Cause::TooSmall(name(integer)),
            Cause::Escape(read) => Cause::Escape(read),
            Cause::Dedent => Cause::Dedent,
            Cause::Tabs => Cause::Tabs,
            Cause::TooDeep => Cause::TooDeep,
            Cause::LongDelimiter => Cause::LongDelimiter,
        }
    }

    /// Its kind.
    pub fn reason(&self) -> Reason {
        match self {
            Cause::Unknown | Cause::Character(_) | Cause::Byte(_) => Reason::Unexpected,
            Cause::Unfinished(_) => Reason::Unfinished,
            Cause::Rejected(_) => Reason::Rejected,
            Cause::Invalid(_) | Cause::Malformed(_) | Cause::Digit(..) => Reason::Invalid,
            Cause::TooLarge(_) | Cause::TooSmall(_) => Reason::OutOfRange,
            Cause::Escape(_) => Reason::BadEscape,
            Cause::Dedent | Cause::Tabs => Reason::Indentation,
            Cause::TooDeep => Reason::TooDeep,
            Cause::LongDelimiter => Reason::Invalid,
        }
    }
}

impl<Name: AsRef<str>> fmt::Display for Cause<Name> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Cause::Unknown => f.write_str("unexpected text"),
            Cause::Character(found) => write!(f, "unexpected character `{}`", Visible(*found)),
            Cause::Byte(found) => write!(f, "unexpected byte 0x{found:02X}"),
            Cause::Unfinished(kind) => write!(f, "unfinished {}", noun(kind)),
            Cause::Rejected(kind) | Cause::Invalid(kind) => write!(f, "invalid {}", noun(kind)),
            Cause::Malformed(message) => f.write_str(message.as_ref()),
            Cause::Digit(found, base) => {
                write!(f, "invalid digit `{}` in a number of base {base}", Visible(*found))
            }
            Cause::TooLarge(name) => write!(f, "number too large for `{}`", name.as_ref()),
            Cause::TooSmall(name) => write!(f, "number too small for `{}`", name.as_ref()),
            Cause::Escape(read) => write_escape(f, read.text()),
            Cause::Dedent => f.write_str("this indentation matches no outer level"),
            Cause::Tabs => f.write_str("this indentation depends on the width of a tab"),
            Cause::TooDeep => f.write_str("nested too deeply"),
            Cause::LongDelimiter => f.write_str("this delimiter is too long"),
        }
    }
}

/// A kind's name without the article that it may have for messages like "expected a name".
fn noun<Name: AsRef<str>>(kind: &Option<Name>) -> &str {
    let name = kind.as_ref().map_or("token", AsRef::as_ref);
    name.strip_prefix("a ").or_else(|| name.strip_prefix("an ")).unwrap_or(name)
}

fn write_escape(f: &mut fmt::Formatter<'_>, read: &str) -> fmt::Result {
    let mut chars = read.chars();
    match (chars.next(), chars.next()) {
        (None, _) => f.write_str("a backslash with nothing to escape"),
        (Some(only), None) if Visible(only).is_escaped() => {
            write!(f, "unknown escape: a backslash before `{}`", Visible(only))
        }
        (Some(only), None) if !"xuU".contains(only) => write!(f, "unknown escape `\\{only}`"),
        _ => {
            f.write_str("invalid escape `\\")?;
            read.chars().try_for_each(|one| write!(f, "{}", Visible(one)))?;
            f.write_char('`')
        }
    }
}

/// Displays a character as itself, or as Rust's escape if it could not be seen.
struct Visible(char);

impl Visible {
    fn is_escaped(&self) -> bool {
        !self.0.is_ascii_graphic() && self.0.escape_debug().len() > 1
    }
}

impl fmt::Display for Visible {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.is_escaped() {
            true => write!(f, "{}", self.0.escape_debug()),
            false => f.write_char(self.0),
        }
    }
}

/// The start of a text, in the room that a `Cause` has to spare.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Excerpt {
    len: u8,
    bytes: [u8; Excerpt::ROOM],
}

impl Excerpt {
    const ROOM: usize = 14;

    /// All of `text` if it fits, or else its start and `...`.
    pub fn new(text: &str) -> Self {
        let (mut len, mut bytes) = (text.len(), [b'.'; Self::ROOM]);
        let mut kept = len;
        if len > Self::ROOM {
            kept = (0..=Self::ROOM - 3).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
            len = kept + 3;
        }
        bytes[..kept].copy_from_slice(&text.as_bytes()[..kept]);
        Excerpt { len: len as u8, bytes }
    }

    fn text(&self) -> &str {
        core::str::from_utf8(&self.bytes[..self.len.into()]).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use std::string::ToString;

    use super::{Cause, Diagnostic, Excerpt};

    #[test]
    fn it_takes_at_most_32_bytes_in_a_result_too() {
        assert!(size_of::<Option<Result<u64, Diagnostic>>>() <= 32);
    }

    #[test]
    fn it_moves_both_ways_unless_it_is_the_default() {
        let error = Diagnostic::new(Cause::TooDeep, 5..7);
        assert_eq!(
            (error.moved(3).span(), error.moved(3usize.wrapping_neg()).span()),
            (8..10, 2..4)
        );
        assert_eq!(Diagnostic::default().moved(3), Diagnostic::default());
    }

    #[test]
    fn messages_name_what_they_can_and_hide_no_character() {
        for (cause, message) in [
            (Cause::Character('§'), "unexpected character `§`"),
            (Cause::Character('\''), "unexpected character `'`"),
            (Cause::Character('\n'), r"unexpected character `\n`"),
            (Cause::Character('\u{200B}'), r"unexpected character `\u{200b}`"),
            (Cause::Byte(0xFF), "unexpected byte 0xFF"),
            (Cause::Unfinished(Some("string literal")), "unfinished string literal"),
            (Cause::Unfinished(None), "unfinished token"),
            (Cause::Rejected(Some("a date")), "invalid date"),
            (Cause::Escape(Excerpt::new("\r")), r"unknown escape: a backslash before `\r`"),
            (Cause::Escape(Excerpt::new("N{中中中中中}")), r"invalid escape `\N{中中中...`"),
        ] {
            assert_eq!(cause.to_string(), message);
        }
    }
}
