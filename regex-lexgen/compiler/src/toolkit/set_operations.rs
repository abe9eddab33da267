//! Complement, intersection and difference of languages.
//!
//! The complement swaps the accepting and the other states of a complete DFA. The rest run two DFAs
//! side by side, and differ only in which pairs of states accept.

use std::rc::Rc;

use super::automaton::Environment;
use super::{Automaton, Error, Mode, Rule};
use crate::automata::hopcroft::hopcroft;
use crate::automata::product::{complement, product};
use crate::automata::subset::Subsets;
use crate::automata::{Alphabet, Dfa, TooLarge};

impl Automaton {
    /// A DFA for all texts, of any characters, that this automaton does not accept.
    ///
    /// # Errors
    ///
    /// Past the [limit on states](Self::with_max_states).
    pub fn complement(&self) -> Result<Self, Error> {
        let (Subsets { dfa, sets }, _) = self.to_dfa()?;
        let mut result = self.with_dfa(&complement(&dfa), vec![vec![0]]);
        result.environment.rules = vec![Rule::default()];
        result.subsets = Some((self.names.clone(), sets));
        // The states keep the subset construction's numbers, and what was dead now accepts.
        result.names.rotate_right(1);
        Ok(result.trimmed())
    }

    /// A DFA for the texts that both automata accept.
    ///
    /// # Errors
    ///
    /// Past the [limit on states](Self::with_max_states), or if only one of them reads bytes.
    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        self.product(other, |ours, theirs| ours && theirs)
    }

    /// A DFA for the texts that this automaton accepts and the other does not.
    ///
    /// # Errors
    ///
    /// As for [`intersection`](Self::intersection).
    pub fn difference(&self, other: &Self) -> Result<Self, Error> {
        self.product(other, |ours, theirs| ours && !theirs)
    }

    /// The product DFA, in which a pair of states accepts if `accepts` says so.
    fn product(&self, other: &Self, accepts: fn(bool, bool) -> bool) -> Result<Self, Error> {
        let (base, [left, right]) = self.side_by_side(other)?;
        let label = &mut |one: Option<_>, other: Option<_>| {
            Ok(accepts(one.is_some(), other.is_some()).then_some(0))
        };
        let dfa = product(&left, &right, self.environment.max_states, label);
        let dfa = dfa.map_err(|TooLarge| self.too_many_pairs())?;
        Ok(base.with_dfa(&dfa, vec![vec![0]]).trimmed())
    }

    pub(super) fn too_many_pairs(&self) -> Error {
        let advice = "use smaller counted repeats, or raise the limit";
        Error::too_large("the product construction", self.environment.max_states, advice)
    }

    /// An automaton with an alphabet for both and a single rule, and both minimal DFAs over that.
    pub(super) fn side_by_side(&self, other: &Self) -> Result<(Self, [Dfa; 2]), Error> {
        let (ours, theirs) = (&self.environment, &other.environment);
        if ours.alphabet.utf8 != theirs.alphabet.utf8 {
            return Err(Error("one automaton reads characters, and the other bytes".to_owned()));
        }
        let classes = ours.alphabet.classes().iter().chain(theirs.alphabet.classes());
        let alphabet = Rc::new(Alphabet::new(classes, ours.alphabet.utf8));
        let (mut base, other) = (self.over(&alphabet), other.over(&alphabet));
        let dfas = [hopcroft(&base.to_dfa()?.0.dfa), hopcroft(&other.to_dfa()?.0.dfa)];
        base.environment.rules = vec![Rule::default()];
        let new_names = theirs.class_names.iter().filter(|name| !ours.class_names.contains(name));
        base.environment.class_names.extend(new_names.cloned());
        Ok((base, dfas))
    }

    /// The first mode of this automaton, over a finer alphabet.
    fn over(&self, finer: &Rc<Alphabet>) -> Self {
        let coarser = &self.environment.alphabet;
        let parts: Vec<_> = coarser.classes().iter().map(|set| finer.classes_in(set)).collect();
        let mut result = self.clone();
        result.environment = Environment { alphabet: Rc::clone(finer), ..result.environment };
        result.modes = vec![Mode::main(self.modes[0].starts.clone())];
        result.nfa.class_count = finer.class_count();
        for edge in result.nfa.states.iter_mut().flat_map(|state| &mut state.edges) {
            let mut classes: Vec<_> =
                edge.classes.iter().flat_map(|&class| &parts[class]).copied().collect();
            classes.sort_unstable();
            edge.classes = classes.into();
        }
        result
    }
}
