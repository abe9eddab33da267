//! A lexer's place in its source, and what its engines remember.
//!
//! [`engines`] says which engine finds the next match, and [`token`] makes a token of it.

mod engines;
mod modes;
mod place;
mod tally;
mod token;

use core::ops::Range;

use super::block::{self, Folded, Head, Queue, Ready};
use super::careful::Facts;
use super::context::Layout;
use super::pool::Lease;
use super::Machine;
use engines::Engine;
pub use place::Place;
pub use tally::Tally;

/// A `Place`, with what the engines have learnt of the text after it.
///
/// Its numbers come before its lists, which start out unwritten. Where the two alternate, the
/// optimizer builds a new cursor in pieces and then copies it.
#[repr(C)]
pub struct Cursor {
    /// It is trusted only while the engine is `Block`.
    head: Head,
    queue: Option<Lease<Queue>>,
    /// The furthest that a match has read, where that is more than a character past its token.
    looked: usize,
    pub tally: Tally,
    place: Place,
    engine: Engine,
    facts: Facts,
    partial: bool,
}

/// The block engine's table, if the grammar has one and the target has room for that engine.
#[inline(always)]
fn folded(machine: &impl Machine) -> Option<&Folded<'_>> {
    machine.folded().filter(|_| block::ENABLED)
}

impl Cursor {
    /// A cursor whose current token is `span`. With `partial`, more text may follow the input.
    #[inline(always)]
    pub fn new(span: Range<usize>, partial: bool) -> Self {
        Self::at(Place::new(span), partial)
    }

    /// A cursor at the start of a whole text of `len` bytes.
    #[inline(always)]
    pub fn for_text(len: usize) -> Self {
        Self::within(len, Place::new(0..0), false)
    }

    #[inline(always)]
    pub fn at(place: Place, partial: bool) -> Self {
        Self::within(usize::MAX, place, partial)
    }

    #[inline(always)]
    fn within(len: usize, place: Place, partial: bool) -> Self {
        Cursor {
            engine: Engine::Direct { until: block::first_try(place.end, len) },
            place,
            partial,
            head: Head::PAUSED,
            queue: None,
            facts: Facts::default(),
            looked: 0,
            tally: Tally::default(),
        }
    }

    /// Moves over the plain tokens that the block engine has ready, up to the next error. Gives
    /// them, with the rule of each code. No callback may be waiting for any rule.
    #[inline(always)]
    pub fn take_ready<'a>(
        &'a mut self,
        machine: &'a impl Machine,
    ) -> Option<(Ready<'a>, &'a [u32])> {
        let (tables, folded, queue) = (machine.tables(), folded(machine)?, self.queue.as_mut()?);
        if self.head.code < folded.first_token || !self.place.is_ordinary(tables) {
            return None;
        }
        let ready = queue.take_ready(folded, &mut self.head);
        if !tables.is_simple {
            for &code in ready.codes {
                self.place.follow_rule(tables, folded.rules[usize::from(code)]);
            }
        }
        self.place.end = ready.base + usize::from(*ready.ends.last()?);
        self.tally.pop(ready.codes.len());
        Some((ready, folded.rules))
    }

    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.place.start..self.place.end
    }

    #[inline]
    pub fn place(&self) -> &Place {
        &self.place
    }

    /// The place, for a change after which the next token may not be the one that the engines expect.
    #[inline]
    pub fn place_mut(&mut self) -> &mut Place {
        self.stop_waiting();
        self.head.pause();
        &mut self.place
    }

    /// The layout, on which no engine depends.
    #[inline(always)]
    pub fn layout(&mut self) -> &mut Layout {
        &mut self.place.layout
    }

    /// Goes back to `place`, and leaves that without its stacks.
    #[inline(always)]
    pub fn return_to(&mut self, place: &mut Place) {
        self.looked = self.looked.max(self.place.end);
        place.hand_to(self.place_mut());
    }

    /// No token so far depends on text past the character at this offset.
    #[inline]
    pub fn reach(&self) -> usize {
        self.looked.max(self.place.end)
    }

    /// Whether partial input has run out in a token.
    #[inline]
    pub fn is_waiting(&self) -> bool {
        matches!(self.engine, Engine::Waiting(_))
    }

    /// A cursor for another grammar. It keeps the facts, for the time when the lexer comes back.
    #[inline(always)]
    pub fn morph(self) -> Cursor {
        let place = Place { origin: self.place.origin, ..Place::new(self.span()) };
        let mut next = Cursor { tally: self.tally, ..Cursor::at(place, self.partial) };
        if let Engine::Careful { .. } = self.engine {
            (next.engine, next.facts) = (self.engine, self.facts);
        }
        next
    }

    #[inline]
    pub fn is_partial(&self) -> bool {
        self.partial
    }

    /// Makes the current token an empty one at its end.
    #[inline]
    pub fn begin_token(&mut self) {
        self.place.start = self.place.end;
    }

    /// Notes the class of the last token, when a callback has decided what that is.
    #[inline(always)]
    pub fn note_last(&mut self, last: u16) {
        if last != self.place.context.last() {
            self.place_mut().set_last(last);
        }
    }

    /// Finds the place in the queue now, which is quicker than leaving that to the next token.
    #[inline(always)]
    pub fn rejoin_queue(&mut self, machine: &impl Machine) {
        if let (Some(folded), Some(queue), Engine::Block) =
            (folded(machine), &mut self.queue, &self.engine)
        {
            queue.seek(folded, &mut self.head, self.place.end, self.place.context);
        }
    }

    /// Whether `light_copy` leaves out nothing that a clone needs.
    #[inline(always)]
    pub fn is_light(&self) -> bool {
        !self.place.has_stacks() && self.facts.is_empty()
    }

    /// A copy without the stacks, the facts or the queue, which takes only a few stores.
    #[inline(always)]
    pub fn light_copy(&self) -> Cursor {
        Cursor::at(self.place.without_stacks(), self.partial)
    }

    /// A copy without the queue.
    pub fn full_copy(&self) -> Cursor {
        let mut copy = Cursor::at(self.place.clone(), self.partial);
        if !self.facts.is_empty() {
            copy.engine = Engine::Careful { until: self.facts.horizon() };
            copy.facts = self.facts.clone();
        }
        copy
    }

    /// Gives a new cursor, for a callback, this one's place and none of its bulky memory.
    #[inline(always)]
    pub fn lend(&mut self, lent: &mut Cursor) {
        (lent.partial, lent.engine) = (self.partial, Engine::Direct { until: usize::MAX });
        self.place.hand_to(&mut lent.place);
    }

    /// Goes on from where the callback left the cursor that was lent to it.
    #[inline(always)]
    pub fn take_back(&mut self, lent: &mut Cursor) {
        let course = |place: &Place| (place.end, place.context);
        if course(&lent.place) != course(&self.place) {
            self.place_mut();
        }
        lent.place.hand_to(&mut self.place);
    }

    /// Notes that a stream has read: the input is longer, or else complete.
    pub fn input_grew(&mut self, partial: bool) {
        self.partial = partial;
        if let Engine::Direct { until } = &mut self.engine {
            *until = self.place.end.min(*until);
        }
    }

    /// Starts the engines afresh, since a stream drops the first `len` of these bytes, or has more
    /// after what was their end. It keeps the character before the token, so offset 0 is never again
    /// taken for the start of the text.
    pub fn restart(&mut self, bytes: &[u8], len: usize, partial: bool) {
        let mut place = self.place.clone();
        place.layout.rebase(bytes, place.start, len);
        (place.start, place.end) = (place.start - len, place.end - len);
        if len > 0 {
            place.origin = 0;
        }
        *self = Cursor { tally: self.tally, ..Cursor::at(place, partial) };
    }
}
