//! From a match to a token: its closer, layout, the context that it leaves, and the end of the input.
//!
//! Most tokens are *plain*: they need only their sequel, and `advance` gives them with no call. All
//! others, from whichever engine, go through `finish`.

use super::Cursor;
use crate::engine::careful::{Outcome, Progress};
use crate::engine::context::closers::{self, Search};
use crate::engine::context::Margin;
use crate::engine::tables::{role, Tables, BOM};
use crate::engine::{Machine, END, ERROR, STUCK};
use crate::watch::Asked;

/// How far a token had got when partial input ran out. With it, no text is read twice.
#[derive(Clone, Copy)]
pub enum Waiting {
    Match(Progress),
    Closer { rule: u32, opener_end: usize, search: Search },
}

/// Where a stream keeps that. Other input never grows.
pub type Wait<'a> = Option<&'a mut Option<Waiting>>;

impl Cursor {
    /// Moves over the next token, and gives its rule, `ERROR` or `END`.
    #[inline(always)]
    pub fn advance(&mut self, machine: &impl Machine, bytes: &[u8], mut wait: Wait) -> u32 {
        let tables = machine.tables();
        loop {
            if !tables.is_simple && !self.place.is_in_line(tables) {
                if let Some(rule) = self.place.due_token(tables) {
                    return rule;
                }
            }
            let rule = self.matcher.directly(machine, bytes, &mut self.place);
            if tables.is_simple {
                if rule != STUCK {
                    return rule;
                }
            } else if tables.is_plain(rule) && self.place.is_ordinary(tables) {
                self.place.follow_rule(tables, rule);
                return rule;
            }
            if let Some(rule) = self.finish(machine, bytes, rule, wait.as_deref_mut()) {
                return rule;
            }
        }
    }

    /// Makes a token of the match at `place`. Gives nothing if it is skipped, or must come later.
    /// For a token that is waiting, `rule` is `STUCK`.
    #[inline(always)]
    pub fn finish(
        &mut self,
        machine: &impl Machine,
        bytes: &[u8],
        mut rule: u32,
        wait: Wait,
    ) -> Option<u32> {
        let tables = machine.tables();
        if rule == STUCK || tables.role(rule) & role::CLOSER != 0 {
            rule = self.complete(machine, bytes, rule, wait)?;
        }
        if rule == END {
            return Some(if self.is_partial() { END } else { self.place.last_token(tables) });
        }
        let end = self.place.end;
        let given = self.place.take(tables, bytes, rule);
        if tables.layout.is_some() && given.is_none() {
            self.watch.note_reach(end);
        }
        given
    }

    /// Finds the end of a match that the fast engines cannot. Gives nothing for a silent skip.
    #[cold]
    #[inline(never)]
    fn complete(
        &mut self,
        machine: &impl Machine,
        bytes: &[u8],
        rule: u32,
        mut wait: Wait,
    ) -> Option<u32> {
        let tables = machine.tables();
        let (mut found, mut search) = (Ok(rule), None);
        match wait.as_mut().and_then(|waiting| waiting.take()) {
            Some(Waiting::Closer { rule, opener_end, search: begun }) => {
                (found, self.place.end, search) = (Ok(rule), opener_end, Some(begun));
            }
            Some(Waiting::Match(progress)) => found = self.settle(tables, bytes, Some(progress))?,
            None if rule == STUCK => found = self.settle(tables, bytes, None)?,
            None => {}
        }
        // Where the grammar is a constant with no closer, their search is not linked.
        if let (Ok(rule), false) = (found, tables.closers.is_empty()) {
            if tables.role(rule) & role::CLOSER != 0 {
                found =
                    self.close(tables, bytes, rule, search.unwrap_or(Search::new(self.place.end)));
            }
        }
        let rule = found.unwrap_or_else(|waiting| {
            wait.into_iter().for_each(|slot| *slot = Some(waiting));
            self.place.end = self.place.start;
            END
        });
        if rule == END && self.is_partial() {
            self.watch.note(Asked::More);
        }
        Some(rule)
    }

    /// Leaves the match at `place.start` to the careful engine.
    #[inline]
    fn settle(
        &mut self,
        tables: &Tables,
        bytes: &[u8],
        resumed: Option<Progress>,
    ) -> Option<Result<u32, Waiting>> {
        if self.place.start == bytes.len() {
            return Some(Ok(END));
        }
        let (outcome, looked) = self.matcher.carefully(tables, bytes, &self.place, resumed);
        let is_forced = tables.must_look_for_bom(bytes, self.place.start);
        self.watch.note_reach(if is_forced { looked.max(BOM.len()) } else { looked });
        let (partial, place) = (self.is_partial(), &mut self.place);
        let may_skip = is_forced || (tables.skips_bom && matches!(outcome, Outcome::Error(_)));
        let rule;
        (rule, place.end) = match outcome {
            _ if may_skip && place.start == 0 && bytes.starts_with(BOM) => {
                (place.origin, place.end) = (BOM.len() as u8, BOM.len());
                place.layout.iter_mut().for_each(|layout| layout.margin = Margin::at(BOM.len()));
                return None;
            }
            _ if is_forced && partial && BOM.starts_with(bytes) => (END, 0),
            Outcome::NeedsInput(progress) => return Some(Err(Waiting::Match(progress))),
            Outcome::Token(rule, end) => (rule, end),
            Outcome::Error(end) => (ERROR, end),
        };
        (tables.role(rule) & role::SILENT == 0).then_some(Ok(rule))
    }

    /// Makes the token go on to its closer, or else to the end of the input.
    #[inline]
    fn close(
        &mut self,
        tables: &Tables,
        bytes: &[u8],
        rule: u32,
        mut search: Search,
    ) -> Result<u32, Waiting> {
        let (_, extent, unclosed) =
            &tables.closers[tables.closers.partition_point(|closer| closer.0 < rule)];
        let (opener, from) = (self.span(), search.at);
        let (origin, partial) = (self.place.origin.into(), self.is_partial());
        let closed = closers::find(extent, bytes, origin, opener.clone(), &mut search, partial);
        self.matcher.count(search.at - from);
        if closed.is_none() && partial {
            return Err(Waiting::Closer { rule, opener_end: opener.end, search });
        }
        self.place.end = closed.unwrap_or(bytes.len());
        self.watch.note_reach(self.place.end + extent.look_ahead());
        Ok(closed.map_or(*unclosed, |_| rule))
    }
}
