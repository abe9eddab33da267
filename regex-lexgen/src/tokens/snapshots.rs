//! Places between tokens, from which lexing can start again or at which it can stop.

use alloc::vec::Vec;

use crate::LexerState;

/// A lexer's state after a stretch of tokens, and what those depend on.
pub struct Snapshot {
    /// How many tokens and bytes come before it. Among the later snapshots, how many come after it.
    pub index: usize,
    pub at: usize,
    pub state: LexerState,
    /// How far past the snapshot the lexer had looked.
    pub look_ahead: usize,
    /// Whether a callback in the stretch has asked where it is.
    pub is_pinned: bool,
}

/// The snapshots on either side of the last edit.
#[derive(Default)]
pub struct Snapshots {
    /// Each with the last offset that any token before it depends on.
    front: Vec<(Snapshot, usize)>,
    /// Last first. Each with whether any later stretch is pinned.
    back: Vec<(Snapshot, bool)>,
}

impl Snapshots {
    pub fn is_empty(&self) -> bool {
        self.front.is_empty()
    }

    pub fn push(&mut self, snapshot: Snapshot) {
        let reach = self.reach_with(snapshot.at, &snapshot);
        self.front.push((snapshot, reach));
    }

    fn reach_with(&self, at: usize, snapshot: &Snapshot) -> usize {
        at.saturating_add(snapshot.look_ahead).max(self.front.last().map_or(0, |(_, reach)| *reach))
    }

    /// Divides the snapshots after the last one that an edit `at` this offset leaves alone, and gives
    /// that. There are `count` tokens in `len` bytes.
    pub fn part(&mut self, at: usize, count: usize, len: usize) -> &Snapshot {
        let mirror = |snapshot: Snapshot| Snapshot {
            index: count - snapshot.index,
            at: len - snapshot.at,
            ..snapshot
        };
        while self
            .back
            .last()
            .is_some_and(|(snapshot, _)| self.reach_with(len - snapshot.at, snapshot) < at)
        {
            self.back.pop().into_iter().for_each(|(snapshot, _)| self.push(mirror(snapshot)));
        }
        let kept = self.front.iter().rposition(|(_, reach)| *reach < at).unwrap_or(0) + 1;
        for (snapshot, _) in self.front.drain(kept..).rev() {
            let is_pinned = self.back.last().is_some_and(|(next, later)| next.is_pinned || *later);
            self.back.push((mirror(snapshot), is_pinned));
        }
        &self.front[kept - 1].0
    }

    /// Drops the snapshots that a lexer has passed, which has `left` bytes to go. If it is at one and
    /// may stop there, takes that too, and gives the number of tokens after it.
    pub fn meet(&mut self, left: usize, state: impl Fn() -> LexerState) -> Option<usize> {
        while self.back.pop_if(|(snapshot, _)| snapshot.at > left).is_some() {}
        let fits = |(snapshot, is_pinned): &mut (Snapshot, bool)| {
            snapshot.at == left && !*is_pinned && snapshot.state == state()
        };
        self.back.pop_if(fits).map(|(snapshot, _)| snapshot.index)
    }

    /// Drops the later snapshots, since the lexer has gone on to the end.
    pub fn pass_all(&mut self) {
        self.back.clear();
    }
}
