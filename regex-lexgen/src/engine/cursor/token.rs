//! From a match to a token: its closer, layout, the context that it leaves, and the end of the input.
//!
//! Most tokens are *plain*: they need only their sequel, and `advance` gives them with no call.

use super::engines::{Engine, Waiting};
use super::Cursor;
use crate::engine::block::Head;
use crate::engine::context::closers::{self, Search};
use crate::engine::context::Sequel;
use crate::engine::tables::{role, Tables};
use crate::engine::{Machine, END, ERROR, STUCK};

impl Cursor {
    /// Moves over the next token, and gives its rule, `ERROR` or `END`.
    #[inline(always)]
    pub fn advance<'b>(&mut self, machine: &impl Machine, bytes: impl FnOnce() -> &'b [u8]) -> u32 {
        let (rule, start, end, head) = match self.plain_from_queue(machine) {
            Some(queued) => queued,
            None => self.unqueued(machine, bytes()),
        };
        // One store after all paths lets the optimizer keep these in registers for the caller.
        (self.place.start, self.place.end, self.head) = (start, end, head);
        rule
    }

    #[inline(always)]
    fn plain_from_queue(&mut self, machine: &impl Machine) -> Option<(u32, usize, usize, Head)> {
        let (tables, folded, code) = (machine.tables(), super::folded(machine)?, self.head.code);
        if code < folded.first_plain || !self.place.is_ordinary(tables) {
            return None;
        }
        let (rule, queue) = (*folded.rules.get(code as usize)?, self.queue.as_ref()?);
        let (start, end, head) = queue.pop(self.head);
        if let Some(&Sequel(kept, set)) = folded.sequels.get(code as usize) {
            self.place.follow(tables, Sequel(kept & folded.kept, set));
        }
        self.place.count_brackets(tables, rule);
        self.tally.pop(1);
        Some((rule, start, end, head))
    }

    #[inline(always)]
    fn unqueued(&mut self, machine: &impl Machine, bytes: &[u8]) -> (u32, usize, usize, Head) {
        let (tables, at) = (machine.tables(), self.place.end);
        if at >= bytes.len() && tables.layout.is_none() && tables.eof.is_empty() {
            return (END, at, at, Head::PAUSED);
        }
        let mut scanned = None;
        if matches!(self.engine, Engine::Direct { until } if at < until)
            && self.place.is_ordinary(tables)
        {
            let rule = self.scan_directly(machine, bytes);
            if tables.is_plain(rule) {
                self.place.follow_rule(tables, rule);
                return (rule, self.place.start, self.place.end, Head::PAUSED);
            }
            scanned = Some(rule);
        }
        (self.any_token(machine, bytes, scanned), self.place.start, self.place.end, self.head)
    }

    /// The next token of any kind. The direct engine may have `scanned` its match.
    #[inline(never)]
    fn any_token(&mut self, machine: &impl Machine, bytes: &[u8], mut scanned: Option<u32>) -> u32 {
        let tables = machine.tables();
        loop {
            if let Some(rule) = self.place.due_token(tables) {
                if tables.lasts > 1 {
                    self.check_course(machine);
                }
                return rule;
            }
            let rule = match scanned.take() {
                Some(rule) if rule != STUCK => rule,
                stuck => self.next_match(machine, bytes, stuck.is_some()),
            };
            let rule = match tables.role(rule) & role::CLOSER {
                0 => rule,
                _ => self.close(tables, bytes, rule),
            };
            if rule == END {
                return if self.partial { END } else { self.place.last_token(tables) };
            }
            let end = self.place.end;
            let given = self.place.take(tables, bytes, rule);
            if self.place.end < end {
                self.looked = self.looked.max(end);
                self.rejoin_queue(machine);
            } else {
                self.check_course(machine);
            }
            if let Some(rule) = given {
                return rule;
            }
        }
    }

    /// Stops trusting the queue if the lane has guessed wrong what a token does.
    #[inline(always)]
    fn check_course(&mut self, machine: &impl Machine) {
        let (Some(folded), Some(queue)) = (super::folded(machine), &self.queue) else { return };
        if !machine.tables().is_simple
            && !queue.agrees(folded, self.head, self.place.end, self.place.context)
        {
            self.head.pause();
        }
    }

    /// Makes the token go on to its closer. Gives `ERROR` if there is none, or `END` to wait for it.
    #[inline(never)]
    fn close(&mut self, tables: &Tables, bytes: &[u8], rule: u32) -> u32 {
        let (_, extent) = &tables.closers[tables.closers.partition_point(|closer| closer.0 < rule)];
        let opener = self.span();
        let mut search = match self.engine {
            Engine::Waiting(Waiting::Closer { search, .. }) => search,
            _ => Search::new(opener.end),
        };
        self.stop_waiting();
        let from = search.at;
        let closed = closers::find(extent, bytes, opener.clone(), &mut search, self.partial);
        self.tally.step(search.at - from);
        if closed.is_none() && self.partial {
            return self.wait(Waiting::Closer { rule, opener_end: opener.end, search });
        }
        self.place.end = closed.unwrap_or(bytes.len());
        self.looked = self.looked.max(self.place.end + extent.look_ahead());
        closed.map_or(ERROR, |_| rule)
    }
}
