//! What generated code calls to get from a rule to its item. Conditions and layout must see what a
//! callback has given.

// Without optimization, each combinator would be a call for each token.
#![allow(clippy::manual_map, clippy::question_mark)]

use core::marker::PhantomData;

use crate::callback::Outcome;
use crate::engine::context::{Laid, Line};
use crate::engine::cursor::Place;
use crate::engine::{Machine, END, ERROR, STUCK};
use crate::errors::given;
use crate::lexicon::{last_of_error, Next, Stored};
use crate::watch::Asked;
use crate::{Lexer, Lexicon, Source};

type OutcomeOf<'s, T> = Outcome<T, <T as Lexicon<'s>>::Error>;
type CopyExtras<Extras> = Option<fn(&Extras) -> Extras>;

/// `Lexicon::lex` of a generated grammar.
#[inline(always)]
pub fn lex<'s, T: Lexicon<'s>>(lexer: &mut Lexer<'s, T>) -> Next<'s, T> {
    let Some(machine) = T::__machine() else { return None };
    loop {
        let rule = match machine.tables().is_simple {
            true => lexer.cursor.scan(&machine, lexer.source.__bytes()),
            false => match advance(lexer) {
                Some(rule) => rule,
                None => continue,
            },
        };
        // Written straight to the caller, this item needs no copy.
        if let Some(token) = T::__known_unit_token(rule) {
            return Some(Ok(token));
        }
        if machine.tables().is_simple && rule == STUCK {
            return lex_carefully(lexer);
        }
        if let Some(next) = act(lexer, rule) {
            return next;
        }
    }
}

/// Inside the loop of `lex`, the direct engine would load all its constants before each token.
#[inline(never)]
pub(crate) fn advance<'s, T: Lexicon<'s>>(lexer: &mut Lexer<'s, T>) -> Option<u32> {
    let Some(machine) = T::__machine() else { return Some(END) };
    lexer.cursor.advance(&machine, lexer.source.__bytes(), None)
}

/// Leaves all up to the next item to the careful engine. With no way back into `lex`, the optimizer can
/// jump from each of the direct engine's states straight to its action.
#[cold]
#[inline(never)]
fn lex_carefully<'s, T: Lexicon<'s>>(lexer: &mut Lexer<'s, T>) -> Next<'s, T> {
    let machine = T::__machine()?;
    loop {
        let rule = lexer.cursor.finish(machine.tables(), lexer.source.__bytes(), STUCK, None);
        if let Some(next) = rule.and_then(|rule| act(lexer, rule)) {
            return next;
        }
        lexer.cursor.place.start = lexer.cursor.place.end;
    }
}

/// What `next` gives for the current token, which `rule` matched, unless that token is skipped.
#[inline(always)]
pub fn act<'s, T: Lexicon<'s>>(lexer: &mut Lexer<'s, T>, rule: u32) -> Option<Next<'s, T>> {
    if T::__ONLY_UNIT_TOKENS {
        return Some(match T::__unit_token(rule) {
            Some(token) => Some(Ok(token)),
            None if rule == END => None,
            None => Some(given(lexer, rule, Err(Default::default()))),
        });
    }
    let next = T::__act(lexer, rule);
    // This lexer may be a callback's clone, whose items a stream does not see.
    if T::__HAS_CALLBACKS && matches!(next, Some(Some(Err(_)))) && rule != ERROR {
        lexer.cursor.watch.note(Asked::Rejection);
    }
    next
}

/// What `__act` returns for a token with no action. As an `Outcome` it would meet the callbacks' errors,
/// and be copied with their bytes.
#[inline(always)]
pub fn plain_item<T, Error>(token: T) -> Option<Option<Result<T, Error>>> {
    Some(Some(Ok(token)))
}

/// The token of a rule, in a table whose length is a power of two. `STUCK`, `ERROR` and `END` wrap
/// around to its last three entries, which are empty. A `match` may become a jump, which the processor
/// must predict, and this never does.
#[inline(always)]
pub fn unit_token<T: Stored>(tokens: &[Option<T>], rule: u32) -> Option<T> {
    match &tokens[rule as usize % tokens.len()] {
        Some(token) => Some(token.__duplicate()),
        None => None,
    }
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
    lexer.cursor.place.last_but_one
}

/// Makes the conditions on the last token see what an action has really given. `before` is from
/// [`last_but_one`].
#[inline(always)]
pub fn note_outcome<'s, T: Lexicon<'s>>(
    lexer: &mut Lexer<'s, T>,
    before: u16,
    is_trivia: bool,
    outcome: OutcomeOf<'s, T>,
) -> OutcomeOf<'s, T> {
    match &outcome {
        Outcome::Give(Ok(_)) if is_trivia => {}
        Outcome::Give(Ok(token)) => lexer.cursor.place.set_last(token.__class_as_last()),
        Outcome::Give(Err(_)) | Outcome::Reject => {
            lexer.cursor.place.set_last(last_of_error::<T>())
        }
        Outcome::Skip => lexer.cursor.place.set_last(before),
    }
    outcome
}

/// What to undo after a callback under layout. A line whose only matches are skipped is blank.
#[allow(clippy::large_enum_variant)] // It lives only on the stack, and there may be no heap.
pub enum Undo<Extras> {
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
) -> Result<Undo<T::Extras>, OutcomeOf<'s, T>> {
    let (machine, place) = (T::__machine(), &mut *lexer.cursor.place);
    let Some(tables) = machine.as_ref().map(Machine::tables) else { return Ok(Undo::Nothing) };
    let opening = place.layout.as_mut().filter(|layout| layout.line == Line::Opening);
    let (Some(rules), Some(layout)) = (&tables.layout, opening) else { return Ok(Undo::Nothing) };
    let undo = if let Laid::Kept = layout.begin_line(rules, place.start) {
        Undo::Line
    } else if may_skip {
        let mut later = Place::clone(place);
        later.end = later.start;
        set_line(place, Line::Begun);
        let extras = &lexer.extras;
        Undo::All(later, T::__COPY_EXTRAS.map(|copy| copy(extras)))
    } else {
        lexer.cursor.watch.note_reach(place.end);
        place.end = place.start;
        return Err(Outcome::Skip);
    };
    let is_error = place.follow_with_stack(tables, lexer.source.__bytes(), rule) == ERROR;
    match is_error {
        true => Err(close_line(lexer, undo, Outcome::Reject)),
        false => Ok(undo),
    }
}

/// Makes layout see what a callback has given.
#[inline(always)]
pub fn close_line<'s, T: Lexicon<'s>>(
    lexer: &mut Lexer<'s, T>,
    undo: Undo<T::Extras>,
    outcome: OutcomeOf<'s, T>,
) -> OutcomeOf<'s, T> {
    match (undo, &outcome) {
        (Undo::Line | Undo::All(..), Outcome::Skip) => {
            set_line(&mut lexer.cursor.place, Line::Blank)
        }
        (Undo::All(later, extras), _) => {
            // With more of a stream's text, the callback might have skipped.
            if let Outcome::Reject | Outcome::Give(Err(_)) = outcome {
                lexer.cursor.watch.note(Asked::Rejection);
            }
            lexer.cursor.return_to(later);
            extras.into_iter().for_each(|extras| lexer.extras = extras);
            return Outcome::Skip;
        }
        (_, Outcome::Give(Ok(token))) => {
            let layout = &mut lexer.cursor.place.layout;
            layout.iter_mut().for_each(|layout| layout.count_brackets(token.__role()));
        }
        _ => {}
    }
    outcome
}

#[inline(always)]
fn set_line(place: &mut Place, line: Line) {
    place.layout.iter_mut().for_each(|layout| layout.line = line);
}

/// `COPY` clones the extras if they are `Clone`: the inherent constant hides that of [`NoCopy`].
pub struct Copier<Extras>(PhantomData<Extras>);

impl<Extras: Clone> Copier<Extras> {
    pub const COPY: CopyExtras<Extras> = Some(Extras::clone);
}

pub trait NoCopy<Extras> {
    const COPY: CopyExtras<Extras> = None;
}

impl<Extras> NoCopy<Extras> for Copier<Extras> {}
