//! The careful engine's inner loop: a run of the automaton since it last accepted.

use crate::engine::tables::{mark, Tables, DEAD};

/// A run of no more bytes than this on cycles is cheaper to repeat than to remember.
const SHORT: usize = 32;

/// A state of the automaton at an offset.
#[derive(Clone, Copy)]
pub struct Point {
    pub state: u32,
    pub at: usize,
}

/// A stretch of text in which no rule has accepted, or no look-ahead has been decided.
#[derive(Clone, Copy)]
pub struct Stretch {
    pub from: Point,
    pub to: Point,
    /// How many of its bytes led to a state on a cycle.
    pub looped: usize,
    /// How many steps the look-aheads on its way have taken.
    pub asked: usize,
}

/// Why [`Stretch::go_on`] came back.
pub enum Halt {
    /// It has reached a marked state, or has looped as far as it may.
    Paused,
    /// The next character leads to the dead state.
    Dead,
    EndOfInput,
}

impl Stretch {
    #[inline(always)]
    pub fn new(from: Point) -> Self {
        Stretch { from, to: from, looped: 0, asked: 0 }
    }

    /// The steps that meeting an entry of the memo could save a later run.
    #[inline(always)]
    pub fn effort(&self) -> usize {
        self.looped + self.asked
    }

    /// Off the cycles a run passes each state once at most. One that is mostly off them is no longer
    /// than the grammar allows, and nearly no later run could meet it.
    #[inline]
    pub fn is_worth_remembering(&self) -> bool {
        self.looped > SHORT && self.looped > (self.to.at - self.from.at) / 2
    }

    /// Takes one step or more. Where a rule accepts without a condition, the run starts afresh.
    #[inline(never)]
    pub fn go_on(&mut self, tables: &Tables, bytes: &[u8], most_looped: usize) -> Halt {
        let (marks, mut stretch) = (tables.marks, *self);
        // For each byte, a state that it is known to leave as it is. On such a self-loop, no look-up
        // need wait for the one before it.
        let mut keeps = [DEAD as u16; 256];
        let halt = loop {
            let Some((class, mut width)) = tables.class_at(bytes, stretch.to.at) else {
                break Halt::EndOfInput;
            };
            let state = tables.step(stretch.to.state, class);
            let marks = marks[state as usize];
            if marks & mark::DEAD != 0 {
                break Halt::Dead;
            }
            if state == stretch.to.state && state <= 0xFFFF && width == 1 && marks & mark::ASKS == 0
            {
                keeps[usize::from(bytes[stretch.to.at])] = state as u16;
                let rest = bytes[stretch.to.at + 1..]
                    .iter()
                    .take(most_looped.saturating_sub(stretch.looped));
                width += rest.take_while(|&&byte| keeps[usize::from(byte)] == state as u16).count();
            }
            stretch.to = Point { state, at: stretch.to.at + width };
            if marks == mark::ACCEPTS {
                stretch = Stretch::new(stretch.to);
            } else if marks != 0 {
                stretch.looped += if marks & mark::LOOPS != 0 { width } else { 0 };
                if marks & (mark::ASKS | mark::HOLDS) != 0 || stretch.looped >= most_looped {
                    break Halt::Paused;
                }
            }
        };
        *self = stretch;
        halt
    }
}
