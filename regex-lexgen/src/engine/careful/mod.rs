//! The careful engine: longest match as the grammar reference states it, from the flat table.
//!
//! It runs the automaton until that dies, noting each point where a rule accepts and its look-ahead
//! holds, and falls back to the last of them. [`Facts`] keep that linear in time.
//!
//! To see whether a run has met a fact, all facts must be moved along with it, and there can be one
//! for each state. So the run goes ahead alone, and a *chase* repeats it beside the facts, with no
//! more steps than the run has made on cycles and in look-aheads. So facts never cost much more than
//! having none.

mod back_reference;
mod facts;
mod room;
mod run;

pub use back_reference::{BackReference, BackReferences, Trial};
pub use facts::Facts;
#[cfg(feature = "build")]
pub use room::IN_SLOT as FACTS_IN_SLOT;

use super::tables::{mark, Tables, DEAD};
use super::{Input, STUCK};
use facts::Automaton;
use run::{Halt, Point, Run};

/// A run makes at least this many steps on cycles between two turns of its chase.
const TURN: usize = 8;

/// How far the scan of one token has got.
#[derive(Clone, Copy)]
pub struct Progress {
    point: Point,
    /// The last rule that accepted, and where.
    pub best: Option<(u32, Point)>,
    /// If the input ran out in a look-ahead from `point`: which choice it belongs to, and where it is.
    look_ahead: Option<(usize, Point)>,
    /// How far the automaton has run past that look-ahead without finding a certain match.
    scouted: Point,
}

impl Progress {
    /// Unless `rule` is `STUCK`, it counts as an empty match. Then a scan that fails leaves facts.
    #[inline]
    pub fn new(state: u32, at: usize, rule: u32) -> Self {
        let point = Point { state, at };
        let best = (rule != STUCK).then_some((rule, point));
        Progress { point, best, look_ahead: None, scouted: point }
    }
}

pub enum Outcome {
    /// A rule, and its token's end.
    Token(u32, usize),
    /// The end of an error token.
    Error(usize),
    NeedsInput(Progress),
}

/// What a scan has found, and what that took.
pub struct Report {
    pub outcome: Outcome,
    /// The last offset at which it read a character or found the input's end. No new fact goes
    /// further.
    pub looked: usize,
    pub steps: usize,
}

/// Lexes the token at `start`, which is before the end of the input.
pub fn scan(
    tables: &Tables,
    input: Input,
    start: usize,
    progress: Progress,
    facts: &mut Facts,
) -> Report {
    let mut scan = Scan { tables, input, start, facts, looked: start, steps: 1 };
    let outcome = scan.longest_match(progress);
    Report { outcome, looked: scan.looked, steps: scan.steps }
}

struct Scan<'a> {
    tables: &'a Tables<'a>,
    input: Input<'a>,
    start: usize,
    facts: &'a mut Facts,
    looked: usize,
    steps: usize,
}

/// The repetition of a run beside the facts.
struct Chase {
    automaton: Automaton,
    run: Run,
    /// The effort of the run ahead at the last turn.
    paid: usize,
}

impl Scan<'_> {
    #[inline]
    fn longest_match(&mut self, progress: Progress) -> Outcome {
        let tables = self.tables;
        let Progress { point, mut best, mut look_ahead, scouted } = progress;
        let mut run = Run { to: point, ..Run::new(best.map_or(point, |(_, end)| end)) };
        let mut chase =
            Chase { automaton: tables.fingerprint as usize, run: Run::new(run.from), paid: 0 };
        // The first look-ahead that ran out of input, unless a longer match has made it moot.
        let mut undecided = None;
        loop {
            let (point, marks) = (run.to, tables.marks[run.to.state as usize]);
            if marks & mark::ASKS != 0 && (undecided.is_none() || marks & mark::ACCEPTS != 0) {
                let before = self.steps;
                match self.winner(point, look_ahead.take()) {
                    Ok(Some(rule)) => {
                        (best, undecided, run) = (Some((rule, point)), None, Run::new(point));
                    }
                    Ok(None) => run.asked += self.steps - before,
                    Err(open) => {
                        undecided = Some(Progress { point, best, look_ahead: Some(open), scouted });
                        if scouted.at > point.at {
                            run.to = scouted;
                        }
                    }
                }
            }
            // Without a match yet, the scan goes on to measure the error, which consumes that text.
            if best.is_none() {
                chase.paid = run.effort();
            } else if self.take_turn(&mut chase, &run).is_some() {
                run = chase.run;
                break;
            }
            let accepted = run.from.at;
            let halt = self.go_on(&mut run, &chase);
            if run.from.at > accepted {
                let rule = tables.choices(run.from.state).next().map(|(rule, _)| rule);
                (best, undecided) = (rule.zip(Some(run.from)), None);
            }
            match halt {
                Halt::Paused => continue,
                Halt::EndOfInput if self.input.partial && !tables.is_dead_end(run.to.state) => {
                    let point = run.to;
                    undecided.get_or_insert(Progress { point, best, look_ahead: None, scouted });
                }
                _ => {}
            }
            break;
        }
        match (undecided, best) {
            (Some(progress), _) => Outcome::NeedsInput(Progress { scouted: run.to, ..progress }),
            (None, Some((rule, end))) => {
                self.learn(chase.automaton, &run, false);
                Outcome::Token(rule, end.at)
            }
            (None, None) => {
                let first = tables.class_at(self.input.bytes, self.start);
                Outcome::Error(run.to.at.max(self.start + first.map_or(0, |(_, width)| width)))
            }
        }
    }

    /// The best rule that ends at `point`, or the look-ahead that needs more input to tell.
    #[inline(never)]
    fn winner(
        &mut self,
        point: Point,
        resumed: Option<(usize, Point)>,
    ) -> Result<Option<u32>, (usize, Point)> {
        let tables = self.tables;
        for (index, (rule, state)) in tables.choices(point.state).enumerate() {
            let from = match resumed {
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
    #[inline]
    fn holds(&mut self, from: Point) -> Result<bool, Point> {
        let tables = self.tables;
        let mut run = Run::new(from);
        let mut chase = Chase { automaton: !tables.fingerprint as usize, run, paid: 0 };
        let verdict = loop {
            if run.to.state == DEAD || run.to.state == tables.holds {
                break run.to.state != DEAD;
            }
            if let Some(verdict) = self.take_turn(&mut chase, &run) {
                run = chase.run;
                break verdict;
            }
            match self.go_on(&mut run, &chase) {
                Halt::Paused => {}
                Halt::Dead => break false,
                Halt::EndOfInput if self.input.partial => return Err(run.to),
                Halt::EndOfInput => {
                    break tables.marks[run.to.state as usize] & mark::HOLDS_AT_END != 0;
                }
            }
        };
        self.learn(chase.automaton, &run, verdict);
        Ok(verdict)
    }

    /// The effort of a run at its chase's next turn.
    #[inline(always)]
    fn next_turn(&self, chase: &Chase) -> usize {
        if self.facts.len() == 0 {
            usize::MAX
        } else {
            chase.paid + TURN.max(self.facts.len() + 1)
        }
    }

    #[inline(always)]
    fn go_on(&mut self, run: &mut Run, chase: &Chase) -> Halt {
        let from = run.to.at;
        let halt = run.go_on(
            self.tables,
            self.input.bytes,
            self.next_turn(chase).saturating_sub(run.asked),
        );
        self.steps += run.to.at - from;
        self.looked = self.looked.max(run.to.at);
        halt
    }

    /// Lets the chase follow `ahead`, if it is its turn. Gives the verdict of a fact that it meets.
    #[inline(always)]
    fn take_turn(&mut self, chase: &mut Chase, ahead: &Run) -> Option<bool> {
        if chase.run.from.at != ahead.from.at {
            (chase.run, chase.paid) = (Run::new(ahead.from), 0);
        }
        if ahead.effort() < self.next_turn(chase) {
            return None;
        }
        self.follow(chase, ahead)
    }

    #[inline(never)]
    fn follow(&mut self, Chase { automaton, run, paid }: &mut Chase, ahead: &Run) -> Option<bool> {
        let (tables, price) = (self.tables, self.facts.len() + 1);
        if run.to.at == run.from.at {
            self.line_up(*automaton, run);
        }
        let goal = ahead.to.at.min(run.to.at + (ahead.effort() - *paid) / price);
        *paid = ahead.effort();
        while run.to.at < goal {
            let (class, width) = tables.class_at(self.input.bytes, run.to.at)?;
            run.to = Point { state: tables.cold_step(run.to.state, class), at: run.to.at + width };
            if tables.marks[run.to.state as usize] & mark::LOOPS != 0 {
                run.looped += width;
            }
            self.steps += price;
            if let Some(verdict) = self.facts.chase(*automaton, tables, class, run.to) {
                return Some(verdict);
            }
        }
        None
    }

    fn line_up(&mut self, automaton: Automaton, run: &Run) {
        let Scan { tables, input, start, .. } = *self;
        self.steps += self.facts.line_up(automaton, tables, input.bytes, start, run.from.at);
    }

    #[inline(always)]
    fn learn(&mut self, automaton: Automaton, run: &Run, verdict: bool) {
        if run.is_worth_remembering() {
            self.line_up(automaton, run);
            self.steps += self.facts.learn(automaton, run, verdict);
        }
    }
}
