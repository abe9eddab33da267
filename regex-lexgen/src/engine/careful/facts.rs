//! What keeps longest match linear in time.
//!
//! With the rules `a` and `a*b`, every `a` of a long run makes the automaton read to the run's end
//! in vain. Reps (1998) avoids that by remembering each failed pair of state and offset. The
//! automaton is deterministic, so one pair stands for all that follow it: a fact keeps just that
//! pair, and is moved along the input. A later run that meets it shares its fate, and can stop.
//!
//! No two facts are in one state at one offset, so their number depends on the grammar alone.

use super::Point;
use crate::engine::list::List;
use crate::engine::tables::Tables;

/// A run of no more bytes than this is cheaper to repeat than to remember.
const SHORT: usize = 32;

/// It takes a counted loop, such as `(a{200})*b`, to need more at once.
pub const INLINE: usize = if cfg!(target_pointer_width = "64") { 160 } else { 16 };

#[derive(Clone, Copy)]
struct Fact {
    point: Point,
    /// Where the run ended, or met an older fact.
    until: usize,
    /// For a look-ahead, whether it holds. For a token, `false`: no rule accepts any further.
    verdict: bool,
    /// Whether the current scan found it.
    new: bool,
}

/// The known outcomes of long runs of the automaton.
#[derive(Default)]
pub struct Facts(List<Fact, INLINE>);

impl Facts {
    #[inline(always)]
    fn all(&self) -> &[Fact] {
        if self.0.is_unused() {
            &[]
        } else {
            self.some()
        }
    }

    /// Out of line, to keep the engine small: there are seldom any facts.
    #[cold]
    #[inline(never)]
    fn some(&self) -> &[Fact] {
        &self.0
    }

    /// Notes the outcome of a run from `point` to `until`.
    #[inline]
    pub(super) fn learn(&mut self, point: Point, until: usize, verdict: bool) {
        if until - point.at > SHORT {
            self.0.push(Fact { point, until, verdict, new: true });
        }
    }

    /// The outcome of a run that has reached `point`, if it is known.
    #[inline]
    pub(super) fn verdict(&self, point: Point) -> Option<bool> {
        self.all().iter().find(|fact| fact.point == point).map(|fact| fact.verdict)
    }

    /// Moves every fact that stands before `at` up to it. Gives the steps taken.
    #[inline]
    pub(super) fn catch_up(&mut self, tables: &Tables, bytes: &[u8], at: usize) -> usize {
        if self.0.is_unused() {
            0
        } else {
            self.move_each(tables, bytes, at)
        }
    }

    #[cold]
    fn move_each(&mut self, tables: &Tables, bytes: &[u8], at: usize) -> usize {
        let mut steps = 0;
        self.0.retain(|Fact { point, until, .. }| {
            while point.at < at && at < *until {
                let Some((class, width)) = tables.class_at(bytes, point.at) else { break };
                *point =
                    Point { state: tables.cold_step(point.state, class), at: point.at + width };
                steps += 1;
            }
            at < *until
        });
        steps
    }

    /// Adds the facts of `other`. Unlike a clone, this touches none of the unused room.
    #[inline(never)]
    pub fn copy_from(&mut self, other: &Facts) {
        for &fact in other.all() {
            self.0.push(fact);
        }
    }

    /// Takes over what a scan has added to its copy.
    #[inline]
    pub(super) fn adopt_new(&mut self, copy: &Facts) {
        for fact in copy.all().iter().filter(|fact| fact.new) {
            self.0.push(Fact { new: false, ..*fact });
        }
    }

    /// The offset past which no fact says anything.
    #[inline]
    pub fn horizon(&self) -> usize {
        self.all().iter().map(|fact| fact.until).max().unwrap_or(0)
    }
}
