//! A lexer's place in its source, and what its engines remember.

mod dispatch;
mod memory;
mod place;

use core::ops::Range;

use super::block::{self, Head, Ready};
use super::careful::Progress;
use super::context::closers::Search;
use super::context::Modes;
use memory::Memory;
pub use place::Place;

/// A `Place`, with what the engines have learnt of the text after it.
pub struct Cursor {
    pub(super) place: Place,
    partial: bool,
    /// Whether offset 0 is the start of the text, where a byte order mark may stand.
    at_origin: bool,
    /// Up to here the direct engine runs, and no one asks whether another should.
    direct_until: usize,
    /// Up to here only the careful engine runs.
    careful_until: usize,
    waiting: Option<Waiting>,
    memory: Memory,
    head: Head,
    #[cfg(debug_assertions)]
    steps: usize,
}

/// How far a token had got when partial input ran out, so that no text is scanned twice.
#[derive(Clone, Copy)]
enum Waiting {
    Match(Progress),
    Closer { rule: u32, opener_end: usize, search: Search },
}

impl Cursor {
    /// A cursor whose current token is `span`. With `partial`, more text may follow the input.
    #[inline(always)]
    pub fn new(span: Range<usize>, partial: bool) -> Self {
        Self::at(Place::new(span), partial)
    }

    #[inline(always)]
    fn at(place: Place, partial: bool) -> Self {
        Cursor {
            direct_until: place.end + block::WARM_UP,
            place,
            partial,
            at_origin: true,
            careful_until: 0,
            waiting: None,
            memory: Memory::Empty,
            head: Head::START,
            #[cfg(debug_assertions)]
            steps: 0,
        }
    }

    /// Moves over all the tokens that the block engine has ready, and gives them.
    #[inline]
    pub fn take_ready(&mut self) -> Option<Ready<'_>> {
        let Memory::Queue(queue) = &self.memory else { return None };
        if !self.head.is_trusted() || self.place.layout.is_in_use() {
            return None;
        }
        let ready = queue.take_ready(&mut self.head);
        self.place.end = ready.base + usize::from(*ready.ends.last()?);
        Some(ready)
    }

    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.place.start..self.place.end
    }

    #[inline]
    pub fn place(&self) -> &Place {
        &self.place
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

    #[inline]
    pub fn move_end(&mut self, end: usize) {
        self.leave_course();
        self.place.end = end;
    }

    #[inline(always)]
    pub fn return_to(&mut self, place: &mut Place) {
        self.leave_course();
        place.hand_to(&mut self.place);
        let Place { end, modes, layout, .. } = &self.place;
        match &mut self.memory {
            _ if *end < self.careful_until => self.direct_until = 0,
            // With layout, the next match need not start at the end of the current token.
            Memory::Queue(queue) if modes.current == 0 && !layout.is_in_use() => {
                queue.seek(&mut self.head, *end);
            }
            _ => {}
        }
    }

    pub fn modes_mut(&mut self) -> &mut Modes {
        self.leave_course();
        &mut self.place.modes
    }

    /// Notes that the next token may not be the one that the engines expect.
    #[inline]
    fn leave_course(&mut self) {
        self.waiting = None;
        self.head.pause();
    }

    /// Whether `light_copy` leaves out nothing that a clone needs.
    #[inline(always)]
    pub fn is_light(&self) -> bool {
        !self.place.has_stacks() && self.memory.facts().is_none()
    }

    /// A copy without the stacks, the facts or the queue, which takes only a few stores.
    #[inline(always)]
    pub fn light_copy(&self) -> Cursor {
        let mut copy = Cursor::at(self.place.without_stacks(), self.partial);
        copy.at_origin = self.at_origin;
        copy
    }

    /// A copy without the queue.
    pub fn full_copy(&self) -> Cursor {
        let mut copy = self.light_copy();
        copy.place = self.place.clone();
        if let Some(facts) = self.memory.facts() {
            (copy.direct_until, copy.careful_until) = (0, facts.horizon());
            copy.memory = Memory::Facts(facts.clone());
        }
        copy
    }

    /// Gives a new cursor, for a callback, this one's place and none of its bulky memory.
    #[inline(always)]
    pub fn lend(&mut self, lent: &mut Cursor) {
        (lent.partial, lent.at_origin) = (self.partial, self.at_origin);
        lent.direct_until = usize::MAX;
        self.place.hand_to(&mut lent.place);
    }

    /// Goes on from where the callback left the cursor that was lent to it.
    #[inline(always)]
    pub fn take_back(&mut self, lent: &mut Cursor) {
        let course = |place: &Place| (place.end, place.modes.current);
        if course(&lent.place) != course(&self.place) {
            self.leave_course();
        }
        lent.place.hand_to(&mut self.place);
    }

    /// The first offset that lexing may still look at.
    pub fn oldest_needed(&self) -> usize {
        self.place.layout.oldest_needed(self.place.end)
    }

    /// Notes that a stream has read: the input is longer, or else complete.
    pub fn input_grew(&mut self, partial: bool) {
        self.partial = partial;
        self.direct_until = self.direct_until.min(self.place.end);
    }

    /// Notes that a stream has dropped the first `len` bytes of the input.
    pub fn drop_front(&mut self, len: usize) {
        let mut place = self.place.clone();
        place.end -= len;
        place.start = place.end;
        place.layout.drop_front(len);
        let steps = self.steps();
        *self = Cursor { at_origin: false, ..Cursor::at(place, self.partial) };
        self.count(steps);
    }

    #[inline(always)]
    fn count(&mut self, _steps: usize) {
        #[cfg(debug_assertions)]
        {
            self.steps += _steps;
        }
    }

    /// How many steps all engines have taken. Only debug builds count.
    pub fn steps(&self) -> usize {
        #[cfg(debug_assertions)]
        return self.steps;
        #[cfg(not(debug_assertions))]
        0
    }
}
