//! The careful engine: longest match as the grammar reference states it, from the flat table.
//!
//! It runs the automaton until that dies, noting each point where a rule accepts and its look-ahead
//! holds, and falls back to the last of them. [`Facts`] keep that linear in time.

mod facts;

pub use facts::Facts;
#[cfg(feature = "build")]
pub use facts::INLINE as INLINE_FACTS;

use super::tables::{Tables, DEAD};
use super::Input;

/// A state of the automaton at an offset.
#[derive(Clone, Copy, PartialEq)]
struct Point {
    state: u32,
    at: usize,
}

/// How far the scan of one token has got.
#[derive(Clone, Copy)]
pub struct Progress {
    point: Point,
    /// The last rule that accepted, and where.
    best: Option<(u32, Point)>,
    /// If the input ran out in a look-ahead from `point`: which choice it belongs to, and where it is.
    look_ahead: Option<(usize, Point)>,
    /// How far the automaton has run past that look-ahead without finding a certain match.
    scouted: Point,
}

impl Progress {
    pub fn new(state: u32, at: usize) -> Self {
        let point = Point { state, at };
        Progress { point, best: None, look_ahead: None, scouted: point }
    }
}

pub enum Outcome {
    /// A rule, and its token's end.
    Token(u32, usize),
    /// The end of an error token.
    Error(usize),
    NeedsInput(Progress),
}

/// Lexes the token at `start`, which is before the end of the input. Also gives the steps taken.
pub fn scan(
    tables: &Tables,
    input: Input,
    start: usize,
    progress: Progress,
    facts: &mut Facts,
) -> (Outcome, usize) {
    let mut steps = 1 + facts.catch_up(tables, input.bytes, start);
    // A resumed scan goes without facts: bringing them along would cross the token again.
    let near = &mut Facts::default();
    if progress.point.at == start {
        near.copy_from(facts);
    }
    let mut scan = Scan { tables, input, near, steps: 0 };
    let outcome = scan.longest_match(start, progress);
    facts.adopt_new(scan.near);
    steps += scan.steps;
    (outcome, steps)
}

struct Scan<'a> {
    tables: &'a Tables<'a>,
    input: Input<'a>,
    /// The facts, moved along with the scan.
    near: &'a mut Facts,
    steps: usize,
}

impl Scan<'_> {
    fn longest_match(&mut self, start: usize, progress: Progress) -> Outcome {
        let Progress { mut point, mut best, mut look_ahead, scouted } = progress;
        // The first look-ahead that ran out of input, unless a longer match has made it moot.
        let mut undecided = None;
        loop {
            match self.winner(point, look_ahead.take(), undecided.is_some()) {
                Ok(Some(rule)) => (best, undecided) = (Some((rule, point)), None),
                Ok(None) => {}
                Err(open) => {
                    undecided = Some(Progress { point, best, look_ahead: Some(open), scouted });
                    if scouted.at > point.at {
                        point = scouted;
                    }
                }
            }
            // Without a match yet, the scan goes on to measure the error, which consumes that text.
            if best.is_some() && self.near.verdict(point).is_some() {
                break;
            }
            let Some((class, width)) = self.tables.class_at(self.input.bytes, point.at) else {
                if self.input.partial && !self.tables.is_dead_end(point.state) {
                    undecided.get_or_insert(Progress { point, best, look_ahead: None, scouted });
                }
                break;
            };
            let state = self.tables.step(point.state, class);
            if state == DEAD {
                break;
            }
            self.steps += 1 + self.near.catch_up(self.tables, self.input.bytes, point.at + width);
            point = Point { state, at: point.at + width };
        }
        match (undecided, best) {
            (Some(progress), _) => Outcome::NeedsInput(Progress { scouted: point, ..progress }),
            (None, Some((rule, end))) => {
                self.near.learn(end, point.at, false);
                Outcome::Token(rule, end.at)
            }
            (None, None) => {
                let first = self.tables.class_at(self.input.bytes, start);
                Outcome::Error(point.at.max(start + first.map_or(0, |(_, width)| width)))
            }
        }
    }

    /// The best rule that ends at `point`, or the look-ahead that needs more input to tell.
    #[inline]
    fn winner(
        &mut self,
        point: Point,
        resumed: Option<(usize, Point)>,
        only_unconditional: bool,
    ) -> Result<Option<u32>, (usize, Point)> {
        let tables = self.tables;
        for (index, (rule, state)) in tables.choices(point.state).enumerate() {
            let from = match resumed {
                _ if state == tables.holds => return Ok(Some(rule)),
                _ if only_unconditional => break,
                Some((open, _)) if index < open => continue,
                Some((open, reached)) if index == open => reached,
                _ => Point { state, at: point.at },
            };
            if self.holds(from).map_err(|reached| (index, reached))? {
                return Ok(Some(rule));
            }
        }
        Ok(None)
    }

    /// Runs a look-ahead to its verdict, or to the end of partial input.
    fn holds(&mut self, from: Point) -> Result<bool, Point> {
        let tables = self.tables;
        let far = &mut Facts::default();
        far.copy_from(self.near);
        let mut point = from;
        let verdict = loop {
            if point.state == DEAD || point.state == tables.holds {
                break point.state != DEAD;
            }
            if let Some(verdict) = far.verdict(point) {
                break verdict;
            }
            let Some((class, width)) = tables.class_at(self.input.bytes, point.at) else {
                if self.input.partial {
                    return Err(point);
                }
                break tables.holds_at_end[(point.state - tables.holds) as usize] != 0;
            };
            self.steps += 1 + far.catch_up(tables, self.input.bytes, point.at + width);
            point = Point { state: tables.cold_step(point.state, class), at: point.at + width };
        };
        self.near.learn(from, point.at, verdict);
        Ok(verdict)
    }
}
