//! Hopcroft's minimization, in O(m log n) for m live edges and n states.
//!
//! States start in one block for each label. A block is split when only some of its states have an
//! edge on some class into another block, the *splitter*. Of the two halves, only the smaller need
//! become a splitter itself, which gives the logarithm. When nothing splits, each block is a state.

use super::dfa::Transition;
use super::{Dfa, StateId};
use crate::collections::{sort_by_key, Interner};

/// The smallest DFA with the same label after every text.
pub fn hopcroft(dfa: &Dfa) -> Dfa {
    let incoming = incoming_edges(dfa);
    let mut partition = Partition::new(first_blocks(dfa, &incoming));
    // Block 0 holds the states that accept nothing. It never splits, and need not be a splitter.
    let mut splitters: Vec<usize> = (1..partition.blocks.len()).collect();
    let mut sources = vec![Vec::new(); dfa.class_count];
    let mut classes = Vec::new();
    while let Some(splitter) = splitters.pop() {
        for &state in partition.members(splitter) {
            for &(source, transition) in &incoming[state.index()] {
                for class in transition.classes() {
                    if sources[class].is_empty() {
                        classes.push(class);
                    }
                    sources[class].push(source);
                }
            }
        }
        for class in classes.drain(..) {
            partition.split(&sources[class], &mut splitters);
            sources[class].clear();
        }
    }
    dfa.merged(&dfa.starts, &partition.block_of.into_iter().map(StateId::new).collect::<Vec<_>>())
}

fn incoming_edges(dfa: &Dfa) -> Vec<Vec<(StateId, Transition)>> {
    let mut incoming = vec![Vec::new(); dfa.state_count()];
    for state in dfa.live_states() {
        dfa.transitions(state)
            .iter()
            .for_each(|&transition| incoming[transition.target.index()].push((state, transition)));
    }
    incoming
}

/// Block 0 for the states that cannot reach an accepting one, and a block for each label, or none.
fn first_blocks(dfa: &Dfa, incoming: &[Vec<(StateId, Transition)>]) -> Vec<usize> {
    let mut labels = Interner::default();
    let mut block_of = vec![0; dfa.state_count()];
    let mut work: Vec<StateId> =
        dfa.states().filter(|&state| dfa.accept(state).is_some()).collect();
    while let Some(state) = work.pop() {
        if block_of[state.index()] == 0 {
            block_of[state.index()] = 1 + labels.intern(&dfa.accept(state)) as usize;
            let sources = incoming[state.index()].iter().map(|&(source, _)| source);
            work.extend(sources.filter(|source| block_of[source.index()] == 0));
        }
    }
    block_of
}

/// Each block is a stretch of `states`, so a split costs only as much as the states that it moves.
struct Partition {
    states: Vec<StateId>,
    position: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
}

/// During a split, the chosen states are in `start..chosen_end`.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    chosen_end: usize,
    end: usize,
}

impl Block {
    fn new(start: usize, end: usize) -> Self {
        Block { start, chosen_end: start, end }
    }
}

impl Partition {
    fn new(block_of: Vec<usize>) -> Self {
        let mut states: Vec<StateId> = (0..block_of.len()).map(StateId::new).collect();
        sort_by_key(&mut states, |state| block_of[state.index()]);
        let mut position = vec![0; states.len()];
        let mut blocks = Vec::<Block>::new();
        for (index, state) in states.iter().enumerate() {
            position[state.index()] = index;
            match blocks.get_mut(block_of[state.index()]) {
                Some(block) => block.end += 1,
                None => blocks.push(Block::new(index, index + 1)),
            }
        }
        Partition { states, position, block_of, blocks }
    }

    fn members(&self, block: usize) -> &[StateId] {
        &self.states[self.blocks[block].start..self.blocks[block].end]
    }

    /// Parts the `chosen` states from the rest of their blocks. Each smaller half is a new splitter.
    fn split(&mut self, chosen: &[StateId], splitters: &mut Vec<usize>) {
        let (states, position) = (&mut self.states[..], &mut self.position[..]);
        let mut touched = Vec::new();
        for &state in chosen {
            let index = self.block_of[state.index()];
            let block = &mut self.blocks[index];
            if block.chosen_end == block.start {
                touched.push(index);
            }
            let (from, to) = (position[state.index()], block.chosen_end);
            let displaced = states[to];
            (states[to], states[from]) = (state, displaced);
            (position[displaced.index()], position[state.index()]) = (from, to);
            block.chosen_end += 1;
        }
        for index in touched {
            let Block { start, chosen_end, end } = self.blocks[index];
            let (mut smaller, mut larger) =
                (Block::new(start, chosen_end), Block::new(chosen_end, end));
            if chosen_end - start > end - chosen_end {
                (smaller, larger) = (larger, smaller);
            }
            self.blocks[index] = larger;
            if smaller.start < smaller.end {
                let new = self.blocks.len();
                let moved = &states[smaller.start..smaller.end];
                moved.iter().for_each(|state| self.block_of[state.index()] = new);
                self.blocks.push(smaller);
                splitters.push(new);
            }
        }
    }
}
