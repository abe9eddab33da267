//! The toolkit's error.

use std::fmt;

/// Bad input, or work that would pass a limit. Lines after the first show the place or give advice.
///
/// ```
/// use regex_lexgen_compiler::toolkit::Automaton;
///
/// // The DFA must remember the last eight characters.
/// let nfa = Automaton::from_regex("[ab]*a[ab]{7}")?.with_max_states(100);
/// assert!(nfa.determinize().is_err());
/// # Ok::<(), regex_lexgen_compiler::toolkit::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(pub(super) String);

impl Error {
    pub(super) fn too_large(work: &str, max_states: usize, advice: &str) -> Self {
        Error(format!(
            "{work} stopped at the limit of {max_states} states, or of the work that so many take\n\
             help: {advice}"
        ))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
