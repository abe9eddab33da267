//! What generated code calls to get from a rule to its item. Conditions and layout must see what a
//! callback has given.

use core::marker::PhantomData;

use crate::callback::Outcome;
use crate::engine::context::{Laid, Line};
use crate::engine::cursor::Place;
use crate::engine::{Machine, END, ERROR};
use crate::lexicon::{Next, Stored};
use crate::{Lexer, Lexicon, Source};

type Acted<'s, T> = Outcome<T, <T as Lexicon<'s>>::Error>;
type Copy<Extras> = Option<fn(&Extras) -> Extras>;

/// The `lex` of every derived grammar.
#[inline(always)]
pub fn lex<'s, T: Lexicon<'s>>(lexer: &mut Lexer<'s, T>) -> Next<'s, T> {
    let machine = T::__machine()?;
    loop {
        let source = &lexer.source;
        let rule = lexer.cursor.advance(&machine, || T::Source::__bytes(source));
        if let Some(next) = T::__act(lexer, rule) {
            return next;
        }
    }
}

/// What `next` gives for a rule with no field and no callback, for `ERROR` or for `END`.
///
/// The token is tested first, which leaves the usual case with one branch.
#[inline(always)]
pub fn unit_item<'s, T: Lexicon<'s>>(rule: u32, error: impl FnOnce() -> T::Error) -> Next<'s, T> {
    T::__unit_token(rule).map(Ok).or_else(|| (rule != END).then(|| Err(error())))
}

/// The token of a rule, in a table whose length is a power of two. `ERROR` and `END` wrap around to
/// its last two entries, which are empty. A `match` may become a jump, which the processor must predict,
/// and this never does.
#[inline(always)]
pub fn unit_token<T: Stored>(tokens: &[Option<T>], rule: u32) -> Option<T> {
    tokens[rule as usize % tokens.len()].as_ref().map(T::__duplicate)
}

/// Runs a callback. Passing through here tells a closure the type of its parameter.
#[inline(always)]
pub fn call<'l, 's, T: Lexicon<'s>, R>(
    lexer: &'l mut Lexer<'s, T>,
    callback: impl FnOnce(&'l mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

/// Ties the marker to a callback's return type, which layout asks about before the callback runs.
#[inline(always)]
pub fn returned<R>(_: PhantomData<R>, value: R) -> R {
    value
}

/// The class of the last token before the current one.
#[inline(always)]
pub fn last_but_one<'s, T: Lexicon<'s>>(lexer: &Lexer<'s, T>) -> u16 {
    lexer.cursor.place().last_but_one
}

/// Makes the conditions on the last token see what an action has really given. `before` is from
/// [`last_but_one`].
#[inline(always)]
pub fn note_outcome<'s, T: Lexicon<'s>>(
    lexer: &mut Lexer<'s, T>,
    before: u16,
    is_trivia: bool,
    outcome: Acted<'s, T>,
) -> Acted<'s, T> {
    match &outcome {
        Outcome::Give(Ok(_)) if is_trivia => {}
        Outcome::Give(Ok(token)) => lexer.cursor.note_last(token.__class_as_last()),
        Outcome::Give(Err(_)) | Outcome::Reject => lexer.cursor.note_last(0),
        Outcome::Skip => lexer.cursor.note_last(before),
    }
    outcome
}

/// What to undo after a callback under layout. A line whose only matches are skipped is blank.
#[allow(clippy::large_enum_variant)] // It lives only on the stack, and there may be no heap.
pub enum Trial<Extras> {
    Nothing,
    /// If it skips, the line is blank again.
    Line,
    /// Unless it skips, an indent or dedent comes first, and the callback runs again after that.
    All(Place, Option<Extras>),
}

/// Prepares for the callback of `rule` under layout. The error is the outcome if it must not run.
#[inline(always)]
pub fn open_line<'s, T: Lexicon<'s>>(
    lexer: &mut Lexer<'s, T>,
    rule: u32,
    may_skip: bool,
) -> Result<Trial<T::Extras>, Acted<'s, T>> {
    let machine = T::__machine().filter(|_| lexer.cursor.place().layout.line == Line::Opening);
    let Some(tables) = machine.as_ref().map(Machine::tables) else { return Ok(Trial::Nothing) };
    let Some(rules) = &tables.layout else { return Ok(Trial::Nothing) };
    let (place, extras) = (lexer.cursor.place_mut(), &lexer.extras);
    let trial = if may_skip && place.layout.is_shifted(rules) {
        Trial::All(place.clone(), T::__COPY_EXTRAS.map(|copy| copy(extras)))
    } else if let Laid::Later = place.layout.begin_line(rules, place.start) {
        place.end = place.start;
        return Err(Outcome::Skip);
    } else {
        Trial::Line
    };
    place.layout.line = Line::Begun;
    let is_error = place.follow_with_stack(tables, rule) == ERROR;
    lexer.rejoin_queue();
    match is_error {
        true => Err(close_line(lexer, trial, Outcome::Reject)),
        false => Ok(trial),
    }
}

/// Makes layout see what a callback has given.
#[inline(always)]
pub fn close_line<'s, T: Lexicon<'s>>(
    lexer: &mut Lexer<'s, T>,
    trial: Trial<T::Extras>,
    outcome: Acted<'s, T>,
) -> Acted<'s, T> {
    match (trial, &outcome) {
        (Trial::Line | Trial::All(..), Outcome::Skip) => lexer.cursor.layout().line = Line::Blank,
        (Trial::All(mut place, extras), _) => {
            (place.layout.line, place.end) = (Line::Shifted(place.start), place.start);
            lexer.cursor.return_to(&mut place);
            extras.into_iter().for_each(|extras| lexer.extras = extras);
            return Outcome::Skip;
        }
        (_, Outcome::Give(Ok(token))) => lexer.cursor.layout().count_brackets(token.__role()),
        _ => {}
    }
    outcome
}

/// `COPY` clones the extras if they are `Clone`: the inherent constant hides that of [`NoCopy`].
pub struct Copier<Extras>(PhantomData<Extras>);

impl<Extras: Clone> Copier<Extras> {
    pub const COPY: Copy<Extras> = Some(Extras::clone);
}

pub trait NoCopy<Extras> {
    const COPY: Copy<Extras> = None;
}

impl<Extras> NoCopy<Extras> for Copier<Extras> {}
