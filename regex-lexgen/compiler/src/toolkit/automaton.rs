//! The toolkit's one type: an NFA with its alphabet and names. A DFA is a special case of it.

use std::rc::Rc;

use super::{Mode, Rule};
use crate::automata::nfa::{Edge, State};
use crate::automata::{Alphabet, Nfa, StateId};
use crate::grammar::DEFAULT_MAX_STATES;

/// A finite automaton over all Unicode characters, or over bytes.
///
/// It may be nondeterministic and have ε-edges. States are numbered from 0. There is no dead state,
/// unless [`complete`](Self::complete) adds one: where an edge is missing, the automaton blocks.
///
/// A lexer's automaton has a start for each [`Mode`], and its states accept by [`Rule`]. Whatever
/// concerns a single language takes the texts that any rule accepts in the first mode.
///
/// ```
/// use regex_lexgen_compiler::toolkit::Automaton;
///
/// let (words, even) = (Automaton::from_regex("[a-z]+")?, Automaton::from_regex("(..)*")?);
/// let odd_words = words.difference(&even)?;
/// assert!(odd_words.accepts("one") && !odd_words.accepts("four"));
/// # Ok::<(), regex_lexgen_compiler::toolkit::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Automaton {
    pub(super) environment: Environment,
    /// Its labels are indices into `verdicts`. Its starts are in `modes`.
    pub(super) nfa: Nfa,
    /// Lists of rules, best first.
    pub(super) verdicts: Vec<Vec<usize>>,
    pub(super) modes: Vec<Mode>,
    pub(super) names: Vec<String>,
    /// After the subset construction: the NFA's names, and the NFA states behind each state.
    pub(super) subsets: Option<(Vec<String>, Vec<Vec<StateId>>)>,
}

/// What a construction hands on from one automaton to the next.
#[derive(Clone, Debug)]
pub(super) struct Environment {
    pub alphabet: Rc<Alphabet>,
    /// The classes such as `\p{L}` that the patterns mention, for writing edges.
    pub class_names: Vec<String>,
    /// Best first.
    pub rules: Vec<Rule>,
    pub max_states: usize,
}

impl Environment {
    pub fn new(alphabet: Alphabet, class_names: Vec<String>, rules: Vec<Rule>) -> Self {
        Environment {
            alphabet: Rc::new(alphabet),
            class_names,
            rules,
            max_states: DEFAULT_MAX_STATES,
        }
    }
}

impl Automaton {
    /// An automaton whose states are named by their numbers.
    pub(super) fn numbered(
        environment: Environment,
        nfa: Nfa,
        verdicts: Vec<Vec<usize>>,
        modes: Vec<Mode>,
    ) -> Self {
        let names = (0..nfa.states.len()).map(|state| state.to_string()).collect();
        Automaton { environment, nfa, verdicts, modes, names, subsets: None }
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.nfa.states.len()
    }

    /// The rules, best first.
    pub fn rules(&self) -> &[Rule] {
        &self.environment.rules
    }

    /// The modes. There is at least one.
    pub fn modes(&self) -> &[Mode] {
        &self.modes
    }

    /// Sets how many states a construction on this automaton may make. The default is 100,000.
    #[must_use]
    pub fn with_max_states(mut self, max_states: usize) -> Self {
        self.environment.max_states = max_states;
        self
    }

    /// The part that one mode's start reaches, if there is such a mode. States keep their names.
    pub fn in_mode(&self, name: &str) -> Option<Self> {
        let mode = self.modes.iter().find(|mode| mode.name == name)?;
        Some(self.with_modes(vec![mode.clone()]))
    }

    /// The part that other starts reach. There must be at least one mode.
    #[doc(hidden)]
    pub fn with_modes(&self, modes: Vec<Mode>) -> Self {
        let whole = Automaton { modes, ..self.clone() };
        whole.restricted(&whole.reachable())
    }

    /// The part that leads to the chosen rules, which then have no others to compete with.
    #[must_use]
    pub fn only_rules(&self, chosen: impl Fn(&Rule) -> bool) -> Self {
        let mut cut = self.clone();
        for verdict in &mut cut.verdicts {
            verdict.retain(|&rule| chosen(&self.environment.rules[rule]));
        }
        for state in &mut cut.nfa.states {
            state.accept = state.accept.filter(|&label| !cut.verdicts[label as usize].is_empty());
        }
        cut.trimmed()
    }

    /// Adds a dead state, with the edges to it that give every state an edge on every character.
    /// If none is missing, the automaton stays as it is.
    #[must_use]
    pub fn complete(&self) -> Self {
        let mut complete = self.clone();
        let dead = complete.nfa.add_state();
        let mut completed = 0;
        for state in &mut complete.nfa.states {
            let mut missing = vec![true; self.nfa.class_count];
            let present = state.edges.iter().flat_map(|edge| edge.classes.iter());
            present.for_each(|&class| missing[class] = false);
            let classes: Rc<[_]> = (0..missing.len()).filter(|&class| missing[class]).collect();
            if !classes.is_empty() {
                state.edges.push(Edge { classes, target: dead });
                completed += 1;
            }
        }
        for mode in complete.modes.iter_mut().filter(|mode| mode.starts.is_empty()) {
            mode.starts.push(dead.index());
            completed += 1;
        }
        // The dead state's own loop is always one.
        if completed == 1 {
            return self.clone();
        }
        let mut name = "dead".to_owned();
        while self.names.contains(&name) {
            name.push('\'');
        }
        complete.names.push(name);
        complete.subsets.iter_mut().for_each(|(_, sets)| sets.push(Vec::new()));
        complete
    }

    /// The states and edges, over the classes of the pipeline's alphabet.
    #[doc(hidden)]
    pub fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    /// The rules that can win in a set of states: those down to the first unconditional one.
    pub(super) fn verdict(&self, states: &[StateId]) -> Vec<usize> {
        let labels = self.nfa.labels(states).into_iter();
        let mut rules: Vec<usize> =
            labels.flat_map(|label| &self.verdicts[label as usize]).copied().collect();
        rules.sort_unstable();
        rules.dedup();
        let sure = rules.iter().position(|&rule| !self.environment.rules[rule].conditional);
        rules.truncate(sure.map_or(rules.len(), |position| position + 1));
        rules
    }

    /// For each state, whether a start reaches it.
    pub(super) fn reachable(&self) -> Vec<bool> {
        let starts = self.modes.iter().flat_map(|mode| &mode.starts).copied();
        reachable_from(starts.collect(), &self.nfa.states.iter().map(targets).collect::<Vec<_>>())
    }

    /// Without the states that are on no path from a start to an accepting state.
    pub(super) fn trimmed(&self) -> Self {
        let states = &self.nfa.states;
        let mut sources = vec![Vec::new(); states.len()];
        for (source, state) in states.iter().enumerate() {
            targets(state).into_iter().for_each(|target| sources[target].push(source));
        }
        let accepting = (0..states.len()).filter(|&state| states[state].accept.is_some());
        let useful =
            reachable_from(accepting.collect(), &sources).into_iter().zip(self.reachable());
        self.restricted(&useful.map(|(leads, reached)| leads && reached).collect::<Vec<_>>())
    }

    /// Only the kept states, renumbered in order.
    pub(super) fn restricted(&self, keep: &[bool]) -> Self {
        let kept: Vec<usize> = (0..keep.len()).filter(|&state| keep[state]).collect();
        let number = |state: &usize| kept.binary_search(state).ok();
        let id = |state: &StateId| number(&state.index()).map(StateId::new);
        let edge =
            |edge: &Edge| Some(Edge { classes: edge.classes.clone(), target: id(&edge.target)? });
        let copy = |state: &State| State {
            epsilon: state.epsilon.iter().filter_map(id).collect(),
            edges: state.edges.iter().filter_map(edge).collect(),
            accept: state.accept,
            assertion: None,
        };
        let mut nfa = Nfa::new(self.nfa.class_count);
        nfa.states = kept.iter().map(|&state| copy(&self.nfa.states[state])).collect();
        let mode = |mode: &Mode| Mode {
            name: mode.name.clone(),
            starts: mode.starts.iter().filter_map(number).collect(),
        };
        Automaton {
            environment: self.environment.clone(),
            nfa,
            verdicts: self.verdicts.clone(),
            modes: self.modes.iter().map(mode).collect(),
            names: kept.iter().map(|&state| self.names[state].clone()).collect(),
            subsets: self.subsets.as_ref().map(|(names, sets)| {
                (names.clone(), kept.iter().map(|&state| sets[state].clone()).collect())
            }),
        }
    }
}

pub(super) fn ids(states: &[usize]) -> Vec<StateId> {
    states.iter().copied().map(StateId::new).collect()
}

/// One edge for each target, in the order of their first classes.
pub(super) fn merged_edges<'a>(edges: impl Iterator<Item = &'a Edge>) -> Vec<Edge> {
    let mut edges: Vec<&Edge> = edges.filter(|edge| !edge.classes.is_empty()).collect();
    edges.sort_by_key(|edge| edge.target);
    let merge = |parallel: &[&Edge]| {
        let mut classes: Vec<_> =
            parallel.iter().flat_map(|edge| &*edge.classes).copied().collect();
        classes.sort_unstable();
        classes.dedup();
        Edge { classes: classes.into(), target: parallel[0].target }
    };
    let mut merged: Vec<Edge> =
        edges.chunk_by(|one, other| one.target == other.target).map(merge).collect();
    merged.sort_by_key(|edge| edge.classes[0]);
    merged
}

fn targets(state: &State) -> Vec<usize> {
    let edges = state.edges.iter().filter(|edge| !edge.classes.is_empty());
    edges.map(|edge| &edge.target).chain(&state.epsilon).map(|target| target.index()).collect()
}

/// For each node of a graph, whether one of `work` reaches it.
fn reachable_from(mut work: Vec<usize>, neighbours: &[Vec<usize>]) -> Vec<bool> {
    let mut reached = vec![false; neighbours.len()];
    while let Some(node) = work.pop() {
        if !std::mem::replace(&mut reached[node], true) {
            work.extend(&neighbours[node]);
        }
    }
    reached
}
