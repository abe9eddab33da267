//! To a DFA and back: the subset construction, and the choice of minimizer.

use super::automaton::ids;
use super::brzozowski::brzozowski;
use super::quotient::quotient;
use super::{Automaton, Error, Mode};
use crate::automata::hopcroft::hopcroft;
use crate::automata::subset::{subset_from, Subsets};
use crate::automata::{nfa, Dfa, Nfa, StateId, DEAD};
use crate::collections::Interner;

/// A way to find the minimal DFA. All give the same one, with the same numbers for its states.
///
/// ```
/// use regex_lexgen_compiler::toolkit::{Automaton, Minimizer};
///
/// let nfa = Automaton::from_regex("(a|b)*abb")?;
/// assert_eq!(nfa.minimize(Minimizer::Hopcroft)?.state_count(), 4);
/// assert_eq!(nfa.minimize(Minimizer::Quotient)?.state_count(), 4);
/// # Ok::<(), regex_lexgen_compiler::toolkit::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Minimizer {
    /// Splits blocks of states, in time O(n log n). The pipeline uses it.
    #[default]
    Hopcroft,
    /// Fills a table of the pairs of states that differ, in time O(n²), and merges the rest.
    Quotient,
    /// Reverses and determinizes, twice. It can take exponential time.
    Brzozowski,
}

impl Automaton {
    /// The subset construction. Each state of the result knows its [`subset`](super::State::subset).
    ///
    /// # Errors
    ///
    /// Past the [limit on states](Self::with_max_states).
    pub fn determinize(&self) -> Result<Self, Error> {
        let (Subsets { dfa, mut sets }, verdicts) = self.to_dfa()?;
        sets.remove(DEAD.index());
        Ok(Automaton { subsets: Some((self.names.clone(), sets)), ..self.with_dfa(&dfa, verdicts) })
    }

    /// The smallest DFA that accepts each text by the same rules.
    ///
    /// # Errors
    ///
    /// Past the [limit on states](Self::with_max_states), or the minimizer's own.
    pub fn minimize(&self, minimizer: Minimizer) -> Result<Self, Error> {
        let (Subsets { dfa, .. }, verdicts) = self.to_dfa()?;
        let minimal = match minimizer {
            Minimizer::Hopcroft => hopcroft(&dfa),
            Minimizer::Quotient => quotient(&dfa)?,
            Minimizer::Brzozowski => brzozowski(&dfa, self.environment.max_states)?,
        };
        Ok(self.with_dfa(&minimal, verdicts))
    }

    /// The DFA with a start for each mode, and the verdicts that its labels stand for.
    pub(super) fn to_dfa(&self) -> Result<(Subsets, Vec<Vec<usize>>), Error> {
        let max_states = self.environment.max_states;
        let starts: Vec<_> = self.modes.iter().map(|mode| ids(&mode.starts)).collect();
        let mut subsets = subset_from(&self.nfa, &starts, max_states).map_err(|_| {
            let advice = "use smaller counted repeats, stay with the NFA, or raise the limit";
            Error::too_large("the subset construction", max_states, advice)
        })?;
        let mut verdicts = Interner::default();
        for state in subsets.dfa.live_states() {
            let verdict = self.verdict(&subsets.sets[state.index()]);
            subsets.dfa.set_accept(state, (!verdict.is_empty()).then(|| verdicts.intern(&verdict)));
        }
        Ok((subsets, verdicts.values))
    }

    /// The live states of a DFA, with this automaton's alphabet, rules and modes.
    pub(super) fn with_dfa(&self, dfa: &Dfa, verdicts: Vec<Vec<usize>>) -> Self {
        let number = |state: StateId| state.index().checked_sub(1);
        let edge = |(target, classes): (StateId, Vec<_>)| nfa::Edge {
            classes: classes.into(),
            target: StateId(target.0 - 1),
        };
        let mut nfa = Nfa::new(dfa.class_count);
        nfa.states.extend(dfa.live_states().map(|state| nfa::State {
            edges: dfa.edges(state).into_iter().map(edge).collect(),
            accept: dfa.accept(state),
            ..nfa::State::default()
        }));
        let modes = self.modes.iter().zip(&dfa.starts).map(|(mode, &start)| Mode {
            name: mode.name.clone(),
            starts: number(start).into_iter().collect(),
        });
        Automaton::numbered(self.environment.clone(), nfa, verdicts, modes.collect())
    }
}
