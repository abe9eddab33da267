//! The careful engine: longest match as the grammar reference states it, from the flat table.
//!
//! It runs the automaton until that dies, noting each point where a rule accepts and its look-ahead
//! holds, and falls back to the last of them. The [`Memo`] keeps that linear in time.
//!
//! To see whether a run has met an entry of the memo, all entries must be moved along with it, and there
//! can be one for each state. So the run goes ahead alone, and a *replay* repeats it beside the entries,
//! with no more steps than the run has made on cycles and in look-aheads. So the memo never costs much
//! more than having none.

mod back_reference;
mod memo;
mod room;
mod stretch;

pub use back_reference::{BackReference, BackReferences, Trial};
pub use memo::Memo;
#[cfg(feature = "build")]
pub use room::IN_SLOT as MEMO_ENTRIES_IN_SLOT;

use super::tables::{mark, Tables, DEAD};
use super::{Input, STUCK};
use memo::Automaton;
use stretch::{Halt, Point, Stretch};

/// A run makes at least this many steps on cycles between two turns of its replay.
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
    /// Unless `rule` is `STUCK`, it counts as an empty match. Then a scan that fails is noted in the memo.
    #[inline]
    pub fn new(state: u32, at: usize, rule: u32) -> Self {
        let point = Point { state, at };
        let best = (rule != STUCK).then_some((rule, point));
        Progress { point, best, look_ahead: None, scouted: point }
    }
}

pub enum Answer {
    /// A rule, and its token's end.
    Token(u32, usize),
    /// The end of an error token.
    Error(usize),
    NeedsInput(Progress),
}

/// What a scan has found, and what that took.
pub struct Report {
    pub answer: Answer,
    /// The last offset at which it read a character or found the input's end. No new entry of the
    /// memo goes further.
    pub looked: usize,
    pub steps: usize,
}

/// Lexes the token at `start`, which is before the end of the input.
pub fn scan(
    tables: &Tables,
    input: Input,
    start: usize,
    progress: Progress,
    memo: &mut Memo,
) -> Report {
    let mut scan = Scan { tables, input, start, memo, looked: start, steps: 1 };
    let answer = scan.longest_match(progress);
    Report { answer, looked: scan.looked, steps: scan.steps }
}

struct Scan<'a> {
    tables: &'a Tables<'a>,
    input: Input<'a>,
    start: usize,
    memo: &'a mut Memo,
    looked: usize,
    steps: usize,
}

/// The repetition of a run beside the memo's entries.
struct Replay {
    automaton: Automaton,
    stretch: Stretch,
    /// The effort of the run ahead at the last turn.
    paid: usize,
}

impl Scan<'_> {
    #[inline]
    fn longest_match(&mut self, progress: Progress) -> Answer {
        let tables = self.tables;
        let Progress { point, mut best, mut look_ahead, scouted } = progress;
        let mut stretch = Stretch { to: point, ..Stretch::new(best.map_or(point, |(_, end)| end)) };
        let mut replay = Replay {
            automaton: tables.fingerprint as usize,
            stretch: Stretch::new(stretch.from),
            paid: 0,
        };
        // The first look-ahead that ran out of input, unless a longer match has made it moot.
        let mut undecided = None;
        loop {
            let (point, marks) = (stretch.to, tables.marks[stretch.to.state as usize]);
            if marks & mark::ASKS != 0 && (undecided.is_none() || marks & mark::ACCEPTS != 0) {
                let before = self.steps;
                match self.winner(point, look_ahead.take()) {
                    Ok(Some(rule)) => {
                        (best, undecided, stretch) =
                            (Some((rule, point)), None, Stretch::new(point));
                    }
                    Ok(None) => stretch.asked += self.steps - before,
                    Err(open) => {
                        undecided = Some(Progress { point, best, look_ahead: Some(open), scouted });
                        if scouted.at > point.at {
                            stretch.to = scouted;
                        }
                    }
                }
            }
            // Without a match yet, the scan goes on to measure the error, which consumes that text.
            if best.is_none() {
                replay.paid = stretch.effort();
            } else if self.take_turn(&mut replay, &stretch).is_some() {
                stretch = replay.stretch;
                break;
            }
            let accepted = stretch.from.at;
            let halt = self.go_on(&mut stretch, &replay);
            if stretch.from.at > accepted {
                let rule = tables.choices(stretch.from.state).next().map(|(rule, _)| rule);
                (best, undecided) = (rule.zip(Some(stretch.from)), None);
            }
            match halt {
                Halt::Paused => continue,
                Halt::EndOfInput if self.input.partial && !tables.is_dead_end(stretch.to.state) => {
                    let point = stretch.to;
                    undecided.get_or_insert(Progress { point, best, look_ahead: None, scouted });
                }
                _ => {}
            }
            break;
        }
        match (undecided, best) {
            (Some(progress), _) => Answer::NeedsInput(Progress { scouted: stretch.to, ..progress }),
            (None, Some((rule, end))) => {
                self.learn(replay.automaton, &stretch, false);
                Answer::Token(rule, end.at)
            }
            (None, None) => {
                let first = tables.class_at(self.input.bytes, self.start);
                Answer::Error(stretch.to.at.max(self.start + first.map_or(0, |(_, width)| width)))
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
        let mut stretch = Stretch::new(from);
        let mut replay = Replay { automaton: !tables.fingerprint as usize, stretch, paid: 0 };
        let verdict = loop {
            if stretch.to.state == DEAD || stretch.to.state == tables.holds {
                break stretch.to.state != DEAD;
            }
            if let Some(verdict) = self.take_turn(&mut replay, &stretch) {
                stretch = replay.stretch;
                break verdict;
            }
            match self.go_on(&mut stretch, &replay) {
                Halt::Paused => {}
                Halt::Dead => break false,
                Halt::EndOfInput if self.input.partial => return Err(stretch.to),
                Halt::EndOfInput => {
                    break tables.marks[stretch.to.state as usize] & mark::HOLDS_AT_END != 0;
                }
            }
        };
        self.learn(replay.automaton, &stretch, verdict);
        Ok(verdict)
    }

    /// The effort of a run at its replay's next turn.
    #[inline(always)]
    fn next_turn(&self, replay: &Replay) -> usize {
        if self.memo.len() == 0 {
            usize::MAX
        } else {
            replay.paid + TURN.max(self.memo.len() + 1)
        }
    }

    #[inline(always)]
    fn go_on(&mut self, stretch: &mut Stretch, replay: &Replay) -> Halt {
        let from = stretch.to.at;
        let halt = stretch.go_on(
            self.tables,
            self.input.bytes,
            self.next_turn(replay).saturating_sub(stretch.asked),
        );
        self.steps += stretch.to.at - from;
        self.looked = self.looked.max(stretch.to.at);
        halt
    }

    /// Lets the replay follow `ahead`, if it is its turn. Gives the verdict of an entry that it meets.
    #[inline(always)]
    fn take_turn(&mut self, replay: &mut Replay, ahead: &Stretch) -> Option<bool> {
        if replay.stretch.from.at != ahead.from.at {
            (replay.stretch, replay.paid) = (Stretch::new(ahead.from), 0);
        }
        if ahead.effort() < self.next_turn(replay) {
            return None;
        }
        self.follow(replay, ahead)
    }

    #[inline(never)]
    fn follow(
        &mut self,
        Replay { automaton, stretch, paid }: &mut Replay,
        ahead: &Stretch,
    ) -> Option<bool> {
        let (tables, price) = (self.tables, self.memo.len() + 1);
        if stretch.to.at == stretch.from.at {
            self.line_up(*automaton, stretch);
        }
        let goal = ahead.to.at.min(stretch.to.at + (ahead.effort() - *paid) / price);
        *paid = ahead.effort();
        while stretch.to.at < goal {
            let (class, width) = tables.class_at(self.input.bytes, stretch.to.at)?;
            stretch.to = Point {
                state: tables.cold_step(stretch.to.state, class),
                at: stretch.to.at + width,
            };
            if tables.marks[stretch.to.state as usize] & mark::LOOPS != 0 {
                stretch.looped += width;
            }
            self.steps += price;
            if let Some(verdict) = self.memo.replay(*automaton, tables, class, stretch.to) {
                return Some(verdict);
            }
        }
        None
    }

    fn line_up(&mut self, automaton: Automaton, stretch: &Stretch) {
        let Scan { tables, input, start, .. } = *self;
        self.steps += self.memo.line_up(automaton, tables, input.bytes, start, stretch.from.at);
    }

    #[inline(always)]
    fn learn(&mut self, automaton: Automaton, stretch: &Stretch, verdict: bool) {
        if stretch.is_worth_remembering() {
            self.line_up(automaton, stretch);
            self.steps += self.memo.learn(automaton, stretch, verdict);
        }
    }
}
