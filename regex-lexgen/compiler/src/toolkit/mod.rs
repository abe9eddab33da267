//! The textbook's constructions on finite automata, one step at a time. It needs the feature `toolkit`.
//!
//! There is one type, [`Automaton`], for ε-NFAs, NFAs and DFAs. Each construction gives a new one.
//!
//! ```
//! use regex_lexgen_compiler::toolkit::{Automaton, Minimizer};
//!
//! let nfa = Automaton::from_regex("ba*b(a|b)a")?;
//! assert_eq!(nfa.determinize()?.state_count(), 7);
//!
//! let minimal = nfa.minimize(Minimizer::Brzozowski)?;
//! assert_eq!(minimal.state_count(), 5);
//! assert!(minimal.accepts("baabba"));
//! assert_eq!(minimal.to_regex()?, "ba*b[ab]a");
//!
//! let witness = nfa.compare(&Automaton::from_regex("ba+b[ab]a")?)?.unwrap();
//! assert_eq!((witness.text.as_str(), witness.in_first), ("bbaa", true));
//! # Ok::<(), regex_lexgen_compiler::toolkit::Error>(())
//! ```
//!
//! Thompson's construction, the subset construction, Hopcroft's minimization and the product are
//! the pipeline's own, in `automata/`. The other algorithms each have a file here.

#![warn(missing_docs)]

mod automaton;
mod brzozowski;
mod class_names;
mod class_text;
mod class_writer;
mod context_names;
mod description;
mod deterministic;
mod epsilon_removal;
mod equivalence;
mod error;
mod expression;
mod quotient;
mod set_operations;
mod simulation;
mod sources;
mod state_elimination;

pub use automaton::Automaton;
pub use description::{Description, Edge, Mode, Rule, State};
pub use deterministic::Minimizer;
pub use equivalence::Witness;
pub use error::Error;
