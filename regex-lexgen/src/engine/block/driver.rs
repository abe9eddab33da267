//! Giving a cursor its matches from the queue, for as long as that can be trusted and pays.

use super::pace::{self, Advice};
use super::queue::{Head, Lease, Queue, Ready};
use super::Folded;
use crate::engine::context::ContextChange;
use crate::engine::cursor::{Cursor, Place, Wait};
use crate::engine::vectors::HAS_VECTORS;
use crate::engine::{Machine, IS_TUNED};

/// The block engine as a bulk call owns it. Whatever moves the cursor after a token of its own must
/// [`pause`](Self::pause) it.
pub struct BlockEngine {
    head: Head,
    /// Up to this offset, the tokens are the direct engine's.
    rests_until: usize,
    queue: Option<Lease>,
    /// How many matches it has given. Only debug builds count, for the tests.
    pub given: usize,
}

/// The table, if the grammar has one and this build uses it.
#[inline(always)]
fn folded(machine: &impl Machine) -> Option<&Folded<'_>> {
    if IS_TUNED && HAS_VECTORS {
        machine.folded()
    } else {
        None
    }
}

impl BlockEngine {
    /// An engine whose first block starts after `at`. A lane would take a byte order mark for an error.
    #[inline(always)]
    pub fn after(at: usize) -> Self {
        BlockEngine { head: Head::PAUSED, rests_until: at.saturating_add(1), queue: None, given: 0 }
    }

    /// Whether this grammar has it in this build. That is a constant.
    #[inline(always)]
    pub fn is_on(machine: &impl Machine) -> bool {
        folded(machine).is_some()
    }

    /// Whether it could be of any use for this many bytes.
    #[inline(always)]
    pub fn may_pay(machine: &impl Machine, len: usize) -> bool {
        Self::is_on(machine) && pace::is_worth_starting(len)
    }

    /// Notes that something else has moved the cursor or changed its context.
    #[inline(always)]
    pub fn pause(&mut self) {
        self.head.pause();
    }

    /// Notes that the text has grown at its end.
    pub fn wake(&mut self, at: usize) {
        if self.rests_until == usize::MAX {
            self.rests_until = at;
        }
    }

    /// Whether the token at `at` is the direct engine's in any case.
    #[inline(always)]
    pub fn rests(&mut self, at: usize) -> bool {
        if at < self.rests_until {
            self.pause();
        }
        at < self.rests_until
    }

    /// Moves over the next token and gives its rule, if that is a plain one and ready.
    #[inline(always)]
    pub fn pop_plain(&mut self, machine: &impl Machine, place: &mut Place) -> Option<u32> {
        let (tables, folded) = (machine.tables(), folded(machine)?);
        let code = self.head.code as usize;
        if code < folded.first_plain as usize || !place.is_ordinary(tables) {
            return None;
        }
        let rule = *folded.rules.get(code)?;
        (place.start, place.end, self.head) = self.queue.as_ref()?.pop(self.head);
        place.note_if_unmatched(tables, rule);
        if let Some(&ContextChange(kept, set)) = folded.context_changes.get(code) {
            place.follow(tables, ContextChange(kept & folded.kept, set));
        }
        place.count_brackets(tables, rule);
        self.given += usize::from(cfg!(debug_assertions));
        Some(rule)
    }

    /// Moves over the plain tokens that are ready, up to the next error. Gives them, with the rule of
    /// each code. No callback may be waiting for any rule.
    #[inline(always)]
    pub fn take_ready<'a>(
        &'a mut self,
        machine: &'a impl Machine,
        place: &mut Place,
    ) -> Option<(Ready<'a>, &'a [u32])> {
        let (tables, folded) = (machine.tables(), folded(machine)?);
        if self.head.code < folded.first_token || !place.is_ordinary(tables) {
            return None;
        }
        let ready = self.queue.as_mut()?.take_ready(folded, &mut self.head);
        if !tables.is_simple {
            for &code in ready.codes {
                place.follow_rule(tables, folded.rules[usize::from(code)]);
            }
        }
        place.end = ready.base + usize::from(*ready.ends.last()?);
        self.given += usize::from(cfg!(debug_assertions)) * ready.codes.len();
        Some((ready, folded.rules))
    }

    /// Moves over the next token of any kind and gives its rule, unless it is the direct engine's.
    #[inline(always)]
    pub fn advance(
        &mut self,
        machine: &impl Machine,
        bytes: &[u8],
        cursor: &mut Cursor,
        mut wait: Wait,
    ) -> Option<u32> {
        let (tables, folded) = (machine.tables(), folded(machine)?);
        if self.rests(cursor.place.end) {
            return None;
        }
        loop {
            if let Some(rule) = cursor.place.due_token(tables) {
                if tables.lasts > 1 {
                    self.pause();
                }
                return Some(rule);
            }
            if !self.head.is_trusted() {
                self.join(machine, bytes, &cursor.place);
            }
            let (head, queue) = (self.head, self.queue.as_mut()?);
            let rule = *folded.rules.get(head.code as usize).filter(|_| head.is_trusted())?;
            (cursor.place.start, cursor.place.end, self.head) = queue.pop(self.head);
            let given = cursor.finish(tables, bytes, rule, wait.as_deref_mut());
            // The lane has only guessed what such a token does.
            let Place { end, context, .. } = *cursor.place;
            if !queue.agrees(folded, self.head, end, context) {
                queue.seek(folded, &mut self.head, end, context);
            }
            self.given += usize::from(cfg!(debug_assertions));
            if given.is_some() {
                return given;
            }
        }
    }

    /// Finds the place in the queue, or lexes a new block if that is likely to pay.
    #[inline(never)]
    fn join(&mut self, machine: &impl Machine, bytes: &[u8], place: &Place) {
        let (Some(folded), at, context) = (machine.folded(), place.end, place.context) else {
            return;
        };
        if machine.tables().must_look_for_bom(bytes, at) {
            return;
        }
        if self.queue.is_none() && pace::is_worth_starting(bytes.len() - at) {
            self.queue = Queue::lease(context);
        }
        let Some(queue) = &mut self.queue else { return self.rests_until = usize::MAX };
        if queue.seek(folded, &mut self.head, at, context) {
            return self.rests_until = queue.note_break(self.head, at);
        }
        match queue.retire(machine, bytes, at) {
            Advice::Fill(len) => {
                let entry = machine.tables().entry(place.before(), bytes, at);
                self.head = queue.fill(machine, (context, entry), bytes, at, len);
            }
            Advice::Rest(until) => (self.head, self.rests_until) = (Head::PAUSED, until),
        }
    }
}
