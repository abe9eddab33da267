//! Equivalence: a breadth-first search of the product, for a pair of states of which one accepts.
//!
//! It stops at the first such pair, so a short witness is found however large the product is.

use super::{Automaton, Error};
use crate::automata::{Budget, Class, TooLarge};
use crate::collections::Interner;

/// A shortest text that only one of two automata accepts.
///
/// ```
/// use regex_lexgen_compiler::toolkit::Automaton;
///
/// let witness = Automaton::from_regex("ab*")?.compare(&Automaton::from_regex("ab+")?)?.unwrap();
/// assert_eq!((witness.text.as_str(), witness.in_first), ("a", true));
/// # Ok::<(), regex_lexgen_compiler::toolkit::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// The text. U+0000 to U+00FF stand for bytes.
    pub text: String,
    /// Whether it is the first automaton that accepts it.
    pub in_first: bool,
}

impl Automaton {
    /// Tests equivalence: gives nothing if both automata accept the same texts.
    ///
    /// # Errors
    ///
    /// As for [`intersection`](Self::intersection).
    pub fn compare(&self, other: &Self) -> Result<Option<Witness>, Error> {
        let (base, [left, right]) = self.side_by_side(other)?;
        let mut budget = Budget::new(self.environment.max_states);
        let mut pairs = Interner::default();
        pairs.intern(&(left.starts[0], right.starts[0]));
        // For each pair, the pair and the class from which it was first reached.
        let mut last_steps: Vec<Option<(usize, Class)>> = vec![None];
        let mut index = 0;
        while let Some(&(ours, theirs)) = pairs.values.get(index) {
            let in_first = left.accept(ours).is_some();
            if in_first != right.accept(theirs).is_some() {
                let steps = std::iter::successors(last_steps[index], |&(from, _)| last_steps[from]);
                let members = steps.map(|(_, class)| base.environment.alphabet.example(class));
                let backwards: Vec<char> = members.filter_map(char::from_u32).collect();
                return Ok(Some(Witness { text: backwards.iter().rev().collect(), in_first }));
            }
            for class in 0..left.class_count {
                pairs.intern(&(left.step(ours, class), right.step(theirs, class)));
                last_steps.resize(pairs.values.len(), Some((index, class)));
            }
            budget.spend(left.class_count, index).map_err(|TooLarge| self.too_many_pairs())?;
            index += 1;
        }
        Ok(None)
    }
}
