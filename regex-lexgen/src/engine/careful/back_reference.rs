//! Matching the rules with `\k<name>`: a *head*, a text that the stack remembers, and a *tail*.
//!
//! Wherever the head accepts and the text follows, a run of the tail begins. One state stands for all
//! those runs, so the input is read once for the head and once for the tail.

use super::{Memo, Point, Scan};
use crate::engine::context::memory::{recall, Opener};
use crate::engine::context::Before;
use crate::engine::tables::{Tables, DEAD};
use crate::engine::Input;

/// All rules that repeat a group, and all that remember one.
#[derive(Clone, Copy)]
pub struct BackReferences<'a>(pub &'a [BackReference<'a>], pub &'a [Opener<'a>]);

/// One rule. Its states are among those of the `Tables`.
#[derive(Clone, Copy)]
pub struct BackReference<'a> {
    pub rule: u32,
    /// The number of its group's name.
    pub name: u8,
    /// By [`Tables::index`], its place among these rules. The highest wins, and at 0 it is absent.
    pub ranks: &'a [u32],
    /// The head's first state at the start of the text, and after each class if that matters.
    pub starts: &'a [u32],
    /// Likewise for the tail, where a column of `joins` starts.
    pub columns: &'a [u32],
    /// The tail's state once a new run has joined it. A live state's row counts from `row_base`.
    pub joins: &'a [u32],
    pub row_base: u32,
}

/// How far the rules have been tried at one offset. It can go on when more input comes.
#[derive(Clone, Copy, Default)]
pub struct Trial {
    tried: usize,
    /// The head and the tail of the next rule, once that has begun.
    points: Option<(Point, Point)>,
    look_ahead: Option<(usize, Point)>,
    /// The end, rank and rule of the best match so far.
    pub best: Option<(usize, u32, u32)>,
    /// The end of the longest text that could have become a match.
    pub viable: usize,
    pub looked: usize,
    pub steps: usize,
}

impl Trial {
    /// Tries the rules at `start`, with the groups in `memory`. Gives nothing if it needs more input.
    pub fn go_on(
        &mut self,
        tables: &Tables,
        input: Input,
        (start, before, memory): (usize, Before, &[u8]),
        memo: &mut Memo,
    ) -> Option<()> {
        let mut scan = Scan { tables, input, start, memo, looked: self.looked, steps: 0 };
        let rules = tables.back_references.map_or(&[][..], |all| all.0);
        let outcome = rules[self.tried..].iter().try_for_each(|rule| {
            let rank = rule.ranks[tables.index(before.context)];
            if let Some(text) = recall(memory, rule.name).filter(|_| rank != 0) {
                self.try_rule(&mut scan, rule, (rank, text, before.origin.into()))?;
            }
            (self.tried, self.points) = (self.tried + 1, None);
            Some(())
        });
        (self.looked, self.steps) = (scan.looked, scan.steps);
        outcome
    }

    /// Whatever it does before it runs out of input can be done twice.
    fn try_rule(
        &mut self,
        scan: &mut Scan,
        rule: &BackReference,
        (rank, text, origin): (u32, &[u8], usize),
    ) -> Option<()> {
        let Scan { tables, input: Input { bytes, partial }, start, .. } = *scan;
        let after = |row: &[u32], at: usize| {
            let class = (at > origin).then(|| 1 + tables.class_before(bytes, at) as usize);
            *row.get(class.unwrap_or(0)).unwrap_or(&row[0])
        };
        let first = |state| Point { state, at: start };
        let (head, tail) =
            self.points.get_or_insert((first(after(rule.starts, start)), first(DEAD)));
        loop {
            let mut join = None;
            if head.state != DEAD && scan.winner(*head, None).ok()?.is_some() {
                let same = text.iter().zip(&bytes[head.at..]).take_while(|(a, b)| a == b).count();
                let end = head.at + same;
                if same < text.len() && end == bytes.len() && partial {
                    return None;
                }
                (scan.looked, scan.steps) = (scan.looked.max(end), scan.steps + same);
                self.viable = self.viable.max(tables.start_of_character(bytes, end));
                join = (same == text.len()).then_some(end);
            }
            while tail.state != DEAD && join.map_or(head.state == DEAD, |at| tail.at < at) {
                let verdict = scan.winner(*tail, self.look_ahead.take());
                self.look_ahead = verdict.err();
                if verdict.ok()?.is_some() && tail.at > start {
                    self.best = self.best.max(Some((tail.at, rank, rule.rule)));
                }
                scan.step(tail)?;
                self.viable = self.viable.max(tail.at);
            }
            if let Some(at) = join {
                let row = tail.state.saturating_sub(rule.row_base);
                *tail = Point { state: rule.joins[(after(rule.columns, at) + row) as usize], at };
            } else if head.state == DEAD {
                return Some(());
            }
            scan.step(head)?;
            self.viable = self.viable.max(head.at);
        }
    }
}

impl Scan<'_> {
    /// Moves a point over one character, or leaves it dead where it is.
    fn step(&mut self, point: &mut Point) -> Option<()> {
        (self.looked, self.steps) = (self.looked.max(point.at), self.steps + 1);
        let (state, width) = match self.tables.class_at(self.input.bytes, point.at) {
            Some((class, width)) => (self.tables.cold_step(point.state, class), width),
            None if self.input.partial && !self.tables.is_dead_end(point.state) => return None,
            None => (DEAD, 0),
        };
        *point = Point { state, at: point.at + if state == DEAD { 0 } else { width } };
        Some(())
    }
}
