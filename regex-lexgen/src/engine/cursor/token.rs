//! From a match to a token: its closer, layout, the context that it leaves, and the end of the input.
//!
//! Most tokens are *plain*: they need only their change of context, and `advance` gives them with no call. All
//! others, from whichever engine, go through `finish`.

use super::matcher::{Match, Matcher, Wait, MARK};
use super::Cursor;
use crate::engine::context::Margin;
use crate::engine::tables::{role, Tables, BOM};
use crate::engine::{Machine, END, ERROR, STUCK};
use crate::fault::Why;
use crate::watch::Asked;

type Work = fn(&mut Matcher, &Tables, &[u8], &mut Match);

impl Cursor {
    /// Moves over the next token with the direct engine, and gives its rule, `ERROR` or `END`. Gives
    /// nothing if it has only got as far as a match that is skipped or put back.
    #[inline(always)]
    pub fn advance(&mut self, machine: &impl Machine, bytes: &[u8], wait: Wait) -> Option<u32> {
        let tables = machine.tables();
        let is_in_line = self.place.is_in_line(tables);
        if !is_in_line {
            if let Some(rule) = self.place.due_token(tables) {
                return Some(rule);
            }
        }
        let rule = self.scan(machine, bytes);
        if tables.is_plain(rule) && is_in_line && !self.place.has_odd_stack(tables) {
            self.place.follow_rule(tables, rule);
            return Some(rule);
        }
        self.finish(tables, bytes, rule, wait)
    }

    /// Moves over the direct engine's next match, and gives its rule, `ERROR`, `END` or `STUCK`.
    #[inline(always)]
    pub fn scan(&mut self, machine: &impl Machine, bytes: &[u8]) -> u32 {
        let (tables, at) = (machine.tables(), self.place.end);
        let (rule, start, end) =
            match tables.must_look_for_bom(bytes, at) || self.place.remembers(tables) {
                true => (STUCK, at, at),
                false => machine.scan(bytes, at, self.place.before(), &self.matcher.caution),
            };
        (self.place.start, self.place.end) = (start, end);
        self.matcher.count(end - at);
        rule
    }

    /// Makes a token of the match at `place`. Gives nothing if it is skipped, or must come later.
    /// For a token that is waiting, `rule` is `STUCK`.
    #[inline(always)]
    pub fn finish(
        &mut self,
        tables: &Tables,
        bytes: &[u8],
        mut rule: u32,
        mut wait: Wait,
    ) -> Option<u32> {
        if rule == STUCK {
            let work =
                tables.back_references.map_or(Matcher::carefully as Work, |_| Matcher::refer_back);
            rule = self.complete(tables, bytes, rule, wait.as_deref_mut(), work);
        }
        if !tables.fallback_stops.is_empty() && tables.role(rule) & role::FALLBACK != 0 {
            rule = self.fall_back(tables, bytes, rule, wait.as_deref_mut());
        }
        self.place.note_if_unmatched(tables, rule);
        if !tables.closers.is_empty() && tables.role(rule) & role::CLOSER != 0 {
            rule = match self.complete(tables, bytes, rule, wait, Matcher::close) {
                ERROR => self.place.fail(Why::Unclosed(rule)),
                closed => closed,
            };
        }
        let Cursor { watch, matcher, place } = self;
        match rule {
            END if matcher.caution.partial => watch.note(Asked::More),
            END => rule = place.last_token(tables),
            MARK => {
                place.origin = BOM.len() as u8;
                place.layout.iter_mut().for_each(|layout| layout.margin = Margin::at(BOM.len()));
                return None;
            }
            _ if tables.role(rule) & role::SILENT != 0 => return None,
            _ if tables.is_simple => {}
            _ => {
                // Layout may put the match back.
                watch.note_reach(place.end);
                return place.take(tables, bytes, rule);
            }
        }
        Some(rule)
    }

    #[cold]
    #[inline(never)]
    fn complete(
        &mut self,
        tables: &Tables,
        bytes: &[u8],
        rule: u32,
        wait: Wait,
        work: Work,
    ) -> u32 {
        let (before, start, end) = (self.place.before(), self.place.start, self.place.end);
        let mut found =
            Match { before, memory: self.place.memory(), rule, start, end, looked: 0, wait };
        work(&mut self.matcher, tables, bytes, &mut found);
        let Match { rule, end, looked, .. } = found;
        self.place.end = end;
        self.watch.note_reach(looked);
        rule
    }
}
