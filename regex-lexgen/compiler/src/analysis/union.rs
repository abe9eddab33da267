//! One NFA for all rules: each context's start has an ε-edge to each rule that applies there.

use super::joiners::Joiner;
use super::pieces::{Language, Piece};
use super::{Blowup, Contexts, Ending};
use crate::automata::guards::{Guard, ALWAYS};
use crate::automata::thompson::Thompson;
use crate::automata::{Alphabet, Nfa, StateId, DEAD};
use crate::collections::Interner;
use crate::grammar::{Grammar, Last};

pub struct Union {
    /// Its labels are indices into `endings`.
    pub nfa: Nfa,
    pub endings: Vec<Ending>,
    /// The first state of each rule that is in the NFA, in order. Its other states follow that one.
    /// A rule is there more than once if it ranks or matches differently in some of its modes.
    pub entries: Vec<(StateId, usize)>,
}

/// The index of a piece, and a state of that piece.
type PieceState = (usize, StateId);

impl Union {
    pub(super) fn new(
        grammar: &Grammar,
        alphabet: &Alphabet,
        contexts: &Contexts,
        pieces: &[Piece],
    ) -> Self {
        let mut builder = Thompson::new(alphabet);
        let mut distinct = Interner::<Vec<PieceState>>::default();
        let mut in_mode = vec![Vec::new(); contexts.modes];
        for (index, piece) in pieces.iter().enumerate() {
            piece.modes.iter().for_each(|&mode| in_mode[mode].push(index));
        }
        for context in 0..contexts.count() {
            let (mode, last, behind) = contexts.parts(context);
            let class = contexts.class_in(behind);
            // No token comes before the start of the text, so rules cannot tie for want of that.
            let last = class.map_or(Last::Nothing, |_| contexts.last_in(last));
            let states =
                in_mode[mode].iter().map(|&index| (index, pieces[index].start_after(class)));
            let is_open = |&(index, start): &PieceState| {
                start != DEAD && pieces[index].follows(grammar, last)
            };
            let states: Vec<PieceState> = states.filter(is_open).collect();
            builder.nfa.starts.push(StateId(distinct.intern(&states)));
        }
        builder.nfa.states.resize_with(distinct.values.len(), Default::default);

        let (mut endings, mut entries) = (Interner::default(), Vec::new());
        for &Piece { rule, depth, ref language, joiner, .. } in pieces {
            entries.push((StateId::new(builder.nfa.states.len()), rule));
            let beats = joiner.and_then(Joiner::beaten);
            let mut label = |guard| endings.intern(&Ending { rule, guard, depth, beats });
            match language {
                Language::Regex(regex) => builder.add(regex, label(ALWAYS)),
                Language::Dfa(dfa) => builder.nfa.embed(dfa, |guard| label(Guard(guard))),
            };
        }
        for (start, states) in builder.nfa.states.iter_mut().zip(distinct.values) {
            let copy = |(piece, state): PieceState| StateId(entries[piece].0 .0 + state.0 - 1);
            start.epsilon = states.into_iter().map(copy).collect();
        }
        Union { nfa: builder.nfa, endings: endings.values, entries }
    }

    /// The rule that a state belongs to. The starts belong to none.
    pub fn rule_of(&self, state: StateId) -> Option<usize> {
        let after = self.entries.partition_point(|&(entry, _)| entry <= state);
        after.checked_sub(1).map(|index| self.entries[index].1)
    }

    /// The endings of the accepting states in a set.
    pub fn endings_in(&self, set: &[StateId]) -> Vec<Ending> {
        self.nfa.labels(set).into_iter().map(|label| self.endings[label as usize]).collect()
    }

    /// The rule that is in the most different situations among these sets of states.
    pub(crate) fn blame(&self, sets: &[Vec<StateId>]) -> usize {
        self.busiest_rule(sets).0
    }

    /// Why there are too many sets like these.
    pub(super) fn blowup(&self, sets: &[Vec<StateId>]) -> Blowup {
        match self.busiest_rule(sets) {
            (rule, true) => Blowup::Rule(rule),
            (rule, false) => Blowup::AllRules(rule),
        }
    }

    /// Also gives whether that rule alone tells a good share of the sets apart.
    fn busiest_rule(&self, sets: &[Vec<StateId>]) -> (usize, bool) {
        let mut situations = Interner::default();
        let (mut left, mut sampled) = (200_000usize, 0);
        for set in sets {
            sampled += 1;
            let parts = set.chunk_by(|&one, &other| self.rule_of(one) == self.rule_of(other));
            parts.for_each(|part| _ = situations.intern(&part));
            let Some(rest) = left.checked_sub(set.len()) else { break };
            left = rest;
        }
        let mut counts = vec![0; self.entries.last().map_or(0, |&(_, rule)| rule + 1)];
        for rule in situations.values.iter().filter_map(|part| self.rule_of(part[0])) {
            counts[rule] += 1;
        }
        let rule = (0..counts.len()).max_by_key(|&rule| counts[rule]).unwrap_or(0);
        let rivals = counts.iter().filter(|&&count| 2 * count > counts[rule]).count();
        (rule, counts.get(rule).is_some_and(|&count| 16 * count >= sampled && rivals <= 8))
    }
}
