//! What a lexer notes of an error token, and how that becomes a [`Diagnostic`].
//!
//! The note is a few numbers, and a good token writes nothing: it only moves the span away from the
//! note's offset. The words are found when someone asks, so a program that never does links none.

use crate::diagnostic::{Cause, Diagnostic, Excerpt};
use crate::engine::context::{Before, Context};
use crate::engine::cursor::{Cursor, Place};
use crate::engine::tables::{role, Numbers, Tables, DEAD};
use crate::engine::{Machine, ERROR};
use crate::watch::Asked;
use crate::{Lexer, Lexicon, Source, Span};

/// The last error, or what may become one.
#[derive(Clone, Copy, PartialEq, Hash)]
pub struct Fault {
    /// Where its token starts. The bits are inverted until the error is given, since a callback may
    /// still make a good token of it.
    key: usize,
    why: Why,
}

/// What has gone wrong, as far as that is known at once. Each `u32` is a rule.
#[derive(Clone, Copy, PartialEq, Hash)]
pub enum Why {
    /// This rule's item is an error. With `ERROR`, no rule has matched in this context.
    Rule(u32, Context),
    /// The input has ended before the token did.
    Unclosed(u32),
    /// A field does not parse. The number is the rule times 16, plus the index of the field's type in
    /// `INTEGERS`. As two numbers, they would make every lexer a word larger.
    Field(u32, Part),
    Escape(Part),
    /// A callback of `values` has refused the whole token.
    Value(Cause),
    TooManyModes,
    LongDelimiter,
    // The tokens of these three are empty.
    TooManyBlocks,
    Dedent,
    Tabs,
}

/// A range that counts from a token's start.
#[derive(Clone, Copy, PartialEq, Hash)]
pub struct Part(u32, u32);

impl Part {
    pub const WHOLE: Part = Part(0, u32::MAX);

    #[inline]
    pub fn new(range: Span) -> Self {
        match range.end < u32::MAX as usize {
            true => Part(range.start as u32, range.end as u32),
            false => Part::WHOLE,
        }
    }

    fn of(self, token: Span) -> Span {
        let at = |offset: u32| token.start + token.len().min(offset as usize);
        at(self.0)..if self == Part::WHOLE { token.end } else { at(self.1) }
    }
}

macro_rules! integers {
    ($($index:literal $name:literal)*) => {
        const INTEGERS: &[&str] = &[$($name),*];

        impl Why {
            /// For a field of the type `F`. Its name is a constant, so the `match` leaves no code.
            #[inline(always)]
            pub fn field<F>(rule: u32, part: Part) -> Self {
                let index = match core::any::type_name::<F>() {
                    $($name => $index,)*
                    _ => 15,
                };
                Why::Field(16 * rule + index, part)
            }
        }
    };
}

integers!(0 "u8" 1 "u16" 2 "u32" 3 "u64" 4 "u128" 5 "usize" 6 "i8" 7 "i16" 8 "i32" 9 "i64" 10 "i128" 11 "isize");

impl Place {
    /// Notes why the current token is an error, and gives `ERROR`. Every reason passes through here.
    #[inline(always)]
    pub fn fail(&mut self, why: Why) -> u32 {
        self.fault = Some(Fault { key: !self.start, why });
        ERROR
    }

    /// Comes before a match changes the context. An error forgets the last token, which its reason needs.
    #[inline(always)]
    pub fn note_if_unmatched(&mut self, tables: &Tables, rule: u32) {
        if tables.lasts > 1 && rule == ERROR {
            self.fail(Why::Rule(ERROR, self.context));
        }
    }

    /// Notes that the item of `rule` is an error. A reason that has been noted for this token stays.
    #[inline(always)]
    pub fn give_error(&mut self, rule: u32, may_have_reason: bool) {
        match &mut self.fault {
            Some(fault) if may_have_reason && fault.key == !self.start => fault.key = self.start,
            fault => *fault = Some(Fault { key: self.start, why: Why::Rule(rule, self.context) }),
        }
    }

    /// Why the current token is an error, if it is one.
    #[inline(always)]
    pub fn why(&self) -> Option<Why> {
        let Fault { why, .. } = self.fault.filter(|fault| fault.key == self.start)?;
        // A line's first token starts where layout's error is.
        let is_empty = matches!(why, Why::TooManyBlocks | Why::Dedent | Why::Tabs);
        (!is_empty || self.start == self.end).then_some(why)
    }

    /// Counts the span from `len` bytes further on.
    #[cfg(feature = "std")]
    pub fn drop_front(&mut self, len: usize) {
        let is_open = self.fault.is_some_and(|fault| fault.key == !self.start);
        (self.start, self.end) = (self.start - len, self.end - len);
        self.fault = self.fault.filter(|_| is_open).map(|it| Fault { key: !self.start, ..it });
    }
}

/// An error token in its source.
pub struct ErrorToken<'a> {
    pub tables: &'a Tables<'a>,
    pub bytes: &'a [u8],
    pub origin: u8,
    pub span: Span,
}

impl ErrorToken<'_> {
    /// The cause, as far as the automaton tells it. `of_rule` names the kind of a rule's tokens, and
    /// `of_state` the only kind that a state can lead to.
    #[inline(always)]
    pub fn cause<Name>(
        &self,
        why: Why,
        of_rule: impl Fn(u32) -> Option<Name>,
        of_state: impl Fn(u32) -> Option<Name>,
    ) -> Cause<Name> {
        match why {
            Why::Rule(ERROR, context) => match self.last_state(context) {
                // A rule with `\k` has read these characters, and is not in the automaton.
                DEAD if self.tables.back_references.is_some() && self.has_several_characters() => {
                    Cause::Unfinished(None)
                }
                DEAD => self.unexpected(),
                state => Cause::Unfinished(of_state(state)),
            },
            Why::Rule(rule, _) if self.tables.role(rule) & role::ERROR == 0 => {
                Cause::Rejected(of_rule(rule))
            }
            Why::Rule(rule, _) | Why::Unclosed(rule) => Cause::Unfinished(of_rule(rule)),
            Why::Field(both, _) => Cause::Invalid(of_rule(both / 16)),
            Why::Escape(_) | Why::Value(_) => Cause::Invalid(None),
            Why::TooManyModes | Why::TooManyBlocks => Cause::TooDeep,
            Why::LongDelimiter => Cause::LongDelimiter,
            Why::Dedent => Cause::Dedent,
            Why::Tabs => Cause::Tabs,
        }
    }

    /// The state in which the automaton has stopped, or `DEAD` if it took no step.
    #[inline(always)]
    fn last_state(&self, context: Context) -> u32 {
        let ErrorToken { tables, origin, .. } = *self;
        let (bytes, mut at, mut last) = (&self.bytes[..self.span.end], self.span.start, DEAD);
        let mut state = tables.start(Before { context, origin }, bytes, at);
        while let Some((class, width)) = tables.class_at(bytes, at) {
            state = tables.step(state, class);
            if state == DEAD {
                break;
            }
            (last, at) = (state, at + width);
        }
        last
    }

    fn has_several_characters(&self) -> bool {
        let first = self.tables.class_at(self.bytes, self.span.start);
        first.is_some_and(|(_, width)| width < self.span.len())
    }

    #[inline(always)]
    fn unexpected<Name>(&self) -> Cause<Name> {
        match self.bytes[self.span.clone()] {
            [] => Cause::Unknown,
            [byte @ ..0x80, ..] => Cause::Character(byte.into()),
            [byte, ..] if !self.tables.utf8 => Cause::Byte(byte),
            ref text => valid_start(text).chars().next().map_or(Cause::Unknown, Cause::Character),
        }
    }

    #[inline(always)]
    fn diagnostic(&self, why: Why, names: &Names) -> Diagnostic {
        let of_rule = |rule: u32| names.0.get(rule as usize).filter(|name| !name.is_empty());
        let of_state = |state: u32| of_rule(names.1.get(state as usize).wrapping_sub(1));
        let span = match why {
            Why::Field(_, part) | Why::Escape(part) => part.of(self.span.clone()),
            _ => self.span.clone(),
        };
        let text = &self.bytes[span.clone()];
        let of_value = match why {
            Why::Field(both, _) => out_of_range(text, INTEGERS.get(both as usize % 16)),
            Why::Escape(_) => {
                Some(Cause::Escape(Excerpt::new(valid_start(text.get(1..).unwrap_or(text)))))
            }
            Why::Value(cause) => Some(cause),
            _ => None,
        };
        Diagnostic::new(of_value.unwrap_or_else(|| self.cause(why, of_rule, of_state)), span)
    }
}

fn valid_start(text: &[u8]) -> &str {
    text.utf8_chunks().next().map_or("", |chunk| chunk.valid())
}

/// The cause if `text`, which does not parse as this integer type, is a number all the same.
fn out_of_range(text: &[u8], integer: Option<&'static &'static str>) -> Option<Cause> {
    let digits = text.strip_prefix(b"-").or_else(|| text.strip_prefix(b"+")).unwrap_or(text);
    let is_number = digits.iter().all(u8::is_ascii_digit) && digits.iter().any(|&it| it != b'0');
    let name = integer.filter(|_| is_number)?;
    Some(if text[0] == b'-' { Cause::TooSmall(name) } else { Cause::TooLarge(name) })
}

/// What messages call each rule's tokens, or `""`. Then for each state that leads to only one kind of
/// token, a rule of that kind. These count from 1, and the other states have 0.
pub struct Names(pub &'static [&'static str], pub Numbers<'static>);

/// It takes no lexer, so that the optimizer may keep that in registers. Each grammar has a copy, in
/// which its tables are constants.
#[inline(never)]
fn explain<'s, T: Lexicon<'s>>(why: Why, bytes: &[u8], origin: u8, span: Span) -> Diagnostic {
    let Some(machine) = T::__machine() else { return Diagnostic::default() };
    ErrorToken { tables: machine.tables(), bytes, origin, span }
        .diagnostic(why, T::__NAMES_IN_ERRORS)
}

impl<'source, Token: Lexicon<'source>> Lexer<'source, Token> {
    /// Why the item just given is an error, whatever the error type. It also works in an error
    /// callback. After any other item, and after a `morph`, it is the default diagnostic.
    ///
    /// ```
    /// use regex_lexgen::{Lexer, Reason};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex(r#""[^"]*""#)]
    ///     StringLiteral,
    /// }
    ///
    /// let mut lex = Token::lexer("\"one");
    /// assert_eq!(lex.next(), Some(Err(())));
    /// assert_eq!(lex.diagnostic().reason(), Reason::Unfinished);
    /// assert_eq!(lex.diagnostic().to_string(), "unfinished string literal");
    /// ```
    #[inline]
    pub fn diagnostic(&self) -> Diagnostic {
        self.cursor.watch.note(Asked::Place);
        self.movable_diagnostic()
    }

    /// The same for a caller whose result `relex` can move.
    #[inline(always)]
    pub(crate) fn movable_diagnostic(&self) -> Diagnostic {
        let Cursor { place, watch, .. } = &self.cursor;
        let Some(why) = place.why() else { return Diagnostic::default() };
        let (bytes, span) = (self.source.__bytes(), self.cursor.span());
        explain::<Token>(why, bytes, place.origin, span).moved(watch.base())
    }
}
