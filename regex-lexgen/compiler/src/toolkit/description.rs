//! An automaton as plain data, to print one or to write one by hand.

use std::collections::HashMap;

use super::automaton::{merged_edges, Environment};
use super::class_writer::ClassWriter;
use super::{class_names, class_text, Automaton, Error};
use crate::automata::{nfa, Alphabet, Nfa, StateId};

/// All of an [`Automaton`], with edges as text. States and rules are referred to by their indices.
///
/// ```
/// use regex_lexgen_compiler::toolkit::Automaton;
///
/// let dfa = Automaton::from_regex("a[0-9]")?.determinize()?;
/// let mut description = dfa.describe();
/// // Makes the start state accept too.
/// description.states[0].accepts = vec![0];
/// assert!(Automaton::new(&description)?.accepts(""));
/// # Ok::<(), regex_lexgen_compiler::toolkit::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Description {
    /// Whether the automaton reads bytes, and not characters.
    pub bytes: bool,
    /// Best first. An automaton that only says yes or no has one, `Rule::default()`.
    pub rules: Vec<Rule>,
    /// There is at least one.
    pub modes: Vec<Mode>,
    /// The states.
    pub states: Vec<State>,
}

/// A kind of text that an automaton accepts.
///
/// ```
/// use regex_lexgen_compiler::toolkit::{Automaton, Rule};
///
/// assert_eq!(Automaton::from_regex("a")?.rules(), [Rule::default()]);
/// # Ok::<(), regex_lexgen_compiler::toolkit::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Rule {
    /// Empty in an automaton that only says yes or no.
    pub name: String,
    /// Whether a look-ahead must hold too, so that the next best rule may still win.
    pub conditional: bool,
}

/// A way to start an automaton.
///
/// ```
/// use regex_lexgen_compiler::toolkit::{Automaton, Mode};
///
/// let dfa = Automaton::from_regex("a[0-9]")?.determinize()?;
/// // State 1 comes after the `a`.
/// assert!(dfa.with_modes(vec![Mode::main(vec![1])]).accepts("7"));
/// # Ok::<(), regex_lexgen_compiler::toolkit::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mode {
    /// The mode's name.
    pub name: String,
    /// The start states. With none, nothing is accepted.
    pub starts: Vec<usize>,
}

impl Mode {
    /// The mode of an automaton that has only one.
    pub fn main(starts: Vec<usize>) -> Self {
        Mode { name: "Main".to_owned(), starts }
    }
}

/// A state, with the edges that leave it.
///
/// ```
/// use regex_lexgen_compiler::toolkit::Automaton;
///
/// let dfa = Automaton::from_regex("a[0-9]")?.determinize()?;
/// let accepting: Vec<_> = dfa.describe().states.iter().map(|state| !state.accepts.is_empty()).collect();
/// assert_eq!(accepting, [false, false, true]);
/// # Ok::<(), regex_lexgen_compiler::toolkit::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct State {
    /// The state's name.
    pub name: String,
    /// The rules that accept here, best first.
    pub accepts: Vec<usize>,
    /// The edges.
    pub edges: Vec<Edge>,
    /// The names of the NFA states behind a state that the subset construction made.
    pub subset: Option<Vec<String>>,
}

/// An edge.
///
/// ```
/// use regex_lexgen_compiler::toolkit::{Automaton, Edge};
///
/// let dfa = Automaton::from_regex("a[0-9]")?.determinize()?;
/// assert_eq!(dfa.describe().states[1].edges, [Edge { on: Some("[0-9]".into()), to: 2 }]);
/// # Ok::<(), regex_lexgen_compiler::toolkit::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    /// One character, or a regex for one, such as `[a-z]` or `\p{L}`. An ε-edge has `None`.
    pub on: Option<String>,
    /// The target.
    pub to: usize,
}

impl Automaton {
    /// The automaton that a description gives. Subsets in it are ignored.
    ///
    /// # Errors
    ///
    /// If there is no mode, an index is out of range, or an edge's text is no single character or
    /// class. The message starts with the place, such as `states[2].edges[0].on`.
    pub fn new(description: &Description) -> Result<Self, Error> {
        let Description { bytes, rules, modes, states } = description;
        check_indices(description)?;
        let mut sets = HashMap::new();
        let mut texts = Vec::new();
        for (source, state) in states.iter().enumerate() {
            for (index, edge) in state.edges.iter().enumerate() {
                if let Some(on) = edge.on.as_deref().filter(|on| !sets.contains_key(on)) {
                    let set = class_text::parse(on, !bytes).map_err(|message| {
                        Error(format!("states[{source}].edges[{index}].on: {message}"))
                    })?;
                    sets.insert(on, set);
                    texts.push(on);
                }
            }
        }
        let alphabet = Alphabet::new(sets.values(), !bytes);
        let classes: HashMap<_, std::rc::Rc<[_]>> =
            sets.iter().map(|(&on, set)| (on, alphabet.classes_in(set).into())).collect();

        let (mut nfa, mut verdicts) = (Nfa::new(alphabet.class_count()), Vec::new());
        for state in states {
            let mut built = nfa::State::default();
            for Edge { on, to } in &state.edges {
                let target = StateId::new(*to);
                match on.as_deref() {
                    Some(on) => {
                        built.edges.push(nfa::Edge { classes: classes[on].clone(), target })
                    }
                    None => built.epsilon.push(target),
                }
            }
            if !state.accepts.is_empty() {
                built.accept = Some(verdicts.len() as u32);
                verdicts.push(state.accepts.clone());
            }
            nfa.states.push(built);
        }
        let environment = Environment::new(alphabet, class_names::mentioned(texts), rules.clone());
        let names = states.iter().map(|state| state.name.clone()).collect();
        Ok(Automaton { environment, nfa, verdicts, modes: modes.clone(), names, subsets: None })
    }

    /// The automaton as plain data. The characters that lead from one state to another are one edge.
    pub fn describe(&self) -> Description {
        let mut writer = ClassWriter::new(&self.environment);
        let describe = |(index, state): (usize, &nfa::State)| {
            let epsilon = state.epsilon.iter().map(|target| Edge { on: None, to: target.index() });
            let edges = merged_edges(state.edges.iter()).into_iter();
            let edges = edges.map(|edge| Edge {
                on: Some(writer.short(&edge.classes)),
                to: edge.target.index(),
            });
            State {
                name: self.names[index].clone(),
                accepts: self.verdict(&[StateId::new(index)]),
                edges: epsilon.chain(edges).collect(),
                subset: self.subsets.as_ref().map(|(names, sets)| {
                    sets[index].iter().map(|member| names[member.index()].clone()).collect()
                }),
            }
        };
        Description {
            bytes: !self.environment.alphabet.utf8,
            rules: self.environment.rules.clone(),
            modes: self.modes.clone(),
            states: self.nfa.states.iter().enumerate().map(describe).collect(),
        }
    }
}

fn check_indices(Description { rules, modes, states, .. }: &Description) -> Result<(), Error> {
    if modes.is_empty() {
        return Err(Error("modes: there must be at least one".to_owned()));
    }
    for (index, mode) in modes.iter().enumerate() {
        if let Some(start) = mode.starts.iter().find(|&&start| start >= states.len()) {
            return Err(Error(format!("modes[{index}].starts: there is no state {start}")));
        }
    }
    for (index, state) in states.iter().enumerate() {
        if let Some(rule) = state.accepts.iter().find(|&&rule| rule >= rules.len()) {
            return Err(Error(format!("states[{index}].accepts: there is no rule {rule}")));
        }
        if let Some(edge) = state.edges.iter().find(|edge| edge.to >= states.len()) {
            return Err(Error(format!("states[{index}].edges: there is no state {}", edge.to)));
        }
    }
    Ok(())
}
