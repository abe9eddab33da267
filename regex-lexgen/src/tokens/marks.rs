//! Places between tokens, from which lexing can start again or at which it can stop.

use alloc::vec::Vec;

use crate::LexerState;

/// A lexer's state after a stretch of tokens, and what those depend on.
pub struct Mark {
    /// How many tokens and bytes come before it. Among the later marks, how many come after it.
    pub index: usize,
    pub at: usize,
    pub state: LexerState,
    /// How far past the mark the lexer had looked.
    pub look_ahead: usize,
    /// Whether a callback in the stretch has asked where it is.
    pub is_pinned: bool,
}

/// The marks on either side of the last edit.
#[derive(Default)]
pub struct Marks {
    /// Each with the last offset that any token before it depends on.
    front: Vec<(Mark, usize)>,
    /// Last first. Each with whether any later stretch is pinned.
    back: Vec<(Mark, bool)>,
}

impl Marks {
    pub fn is_empty(&self) -> bool {
        self.front.is_empty()
    }

    pub fn push(&mut self, mark: Mark) {
        let reach = self.reach_with(mark.at, &mark);
        self.front.push((mark, reach));
    }

    fn reach_with(&self, at: usize, mark: &Mark) -> usize {
        at.saturating_add(mark.look_ahead).max(self.front.last().map_or(0, |(_, reach)| *reach))
    }

    /// Divides the marks after the last one that an edit `at` this offset leaves alone, and gives
    /// that. There are `count` tokens in `len` bytes.
    pub fn part(&mut self, at: usize, count: usize, len: usize) -> &Mark {
        let mirror = |mark: Mark| Mark { index: count - mark.index, at: len - mark.at, ..mark };
        while self.back.last().is_some_and(|(mark, _)| self.reach_with(len - mark.at, mark) < at) {
            self.back.pop().into_iter().for_each(|(mark, _)| self.push(mirror(mark)));
        }
        let kept = self.front.iter().rposition(|(_, reach)| *reach < at).unwrap_or(0) + 1;
        for (mark, _) in self.front.drain(kept..).rev() {
            let is_pinned = self.back.last().is_some_and(|(next, later)| next.is_pinned || *later);
            self.back.push((mirror(mark), is_pinned));
        }
        &self.front[kept - 1].0
    }

    /// Drops the marks that a lexer has passed, which has `left` bytes to go. If it is at one and
    /// may stop there, takes that too, and gives the number of tokens after it.
    pub fn meet(&mut self, left: usize, state: impl Fn() -> LexerState) -> Option<usize> {
        while self.back.pop_if(|(mark, _)| mark.at > left).is_some() {}
        let fits = |(mark, is_pinned): &mut (Mark, bool)| {
            mark.at == left && !*is_pinned && mark.state == state()
        };
        self.back.pop_if(fits).map(|(mark, _)| mark.index)
    }

    /// Drops the later marks, since the lexer has gone on to the end.
    pub fn pass_all(&mut self) {
        self.back.clear();
    }
}
