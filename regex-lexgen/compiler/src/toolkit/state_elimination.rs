//! From an automaton to a regex, by state elimination.
//!
//! Edges carry regexes, and a new first and last state are added. Each old state is taken out in
//! turn, and every path through it becomes an edge, until only the edge from first to last is left.
//!
//! ```text
//! p -a-> q -c-> r,  q -b-> q      becomes      p -ab*c-> r
//! ```
//!
//! The order decides the regex's size. Next is always the state whose removal adds the least text.

use std::collections::{BTreeMap, BTreeSet};

use super::automaton::merged_edges;
use super::class_writer::ClassWriter;
use super::expression::Expression;
use super::{Automaton, Error};

const MOST_STATES: usize = 5000;
/// In characters and classes, on all edges together.
const MOST_SYMBOLS: usize = 50_000;
/// The `regex` crate and Python refuse much deeper nesting.
const DEEPEST: usize = 120;
const LONGEST_TEXT: usize = 1 << 20;

impl Automaton {
    /// A regex for the automaton's language, by state elimination.
    ///
    /// It has the syntax that the `regex` crate and Python share, but for Unicode properties such as
    /// `\p{L}` and for bytes past ASCII. The empty text is `()`, and the empty language `[^\s\S]`.
    ///
    /// # Errors
    ///
    /// Past 5,000 states, 50,000 symbols, 120 levels of nesting or 1 MiB of text.
    pub fn to_regex(&self) -> Result<String, Error> {
        let first_mode = Automaton { modes: self.modes[..1].to_vec(), ..self.clone() }.trimmed();
        let count = first_mode.state_count();
        if count > MOST_STATES {
            return Err(too_large(format!("{MOST_STATES} states")));
        }
        let (first, last) = (count, count + 1);
        let mut graph = Graph::new(count + 2);
        for &start in &first_mode.modes[0].starts {
            graph.add(first, start, Expression::empty())?;
        }
        for (source, state) in first_mode.nfa.states.iter().enumerate() {
            let epsilon = state.epsilon.iter().map(|target| target.index());
            for target in epsilon.chain(state.accept.map(|_| last)) {
                graph.add(source, target, Expression::empty())?;
            }
            for edge in merged_edges(state.edges.iter()) {
                graph.add(source, edge.target.index(), Expression::set(edge.classes.to_vec()))?;
            }
        }

        let mut costs: BTreeMap<usize, usize> =
            (0..count).map(|state| (state, graph.cost(state))).collect();
        // Of equally cheap states the last goes first, so the loops stay near the start.
        while let Some((&state, _)) = costs.iter().rev().min_by_key(|&(_, cost)| cost) {
            costs.remove(&state);
            for neighbour in graph.eliminate(state)? {
                costs.entry(neighbour).and_modify(|cost| *cost = graph.cost(neighbour));
            }
        }

        let Some(regex) = graph.edges[first].get(&last) else { return Ok(r"[^\s\S]".to_owned()) };
        let mut writer = ClassWriter::new(&self.environment);
        let mut length = 0;
        let text = regex.text(&mut |classes| {
            let text = if length > LONGEST_TEXT { String::new() } else { writer.portable(classes) };
            length += text.len();
            text
        });
        if length > LONGEST_TEXT {
            return Err(too_large("1 MiB of text".to_owned()));
        }
        let only_bytes = ["[^", r"\S", r"\x"].iter().any(|sign| text.contains(sign));
        Ok(if only_bytes && !self.environment.alphabet.utf8 {
            format!("(?-u){text}")
        } else {
            text
        })
    }
}

struct Graph {
    /// For each state, the regex on its edge to each target.
    edges: Vec<BTreeMap<usize, Expression>>,
    /// For each state, the other states that have an edge to it.
    sources: Vec<BTreeSet<usize>>,
    symbols: usize,
}

impl Graph {
    fn new(count: usize) -> Self {
        Graph {
            edges: vec![BTreeMap::new(); count],
            sources: vec![BTreeSet::new(); count],
            symbols: 0,
        }
    }

    fn take(&mut self, source: usize, target: usize) -> Option<Expression> {
        self.sources[target].remove(&source);
        self.edges[source].remove(&target).inspect(|regex| self.symbols -= regex.size())
    }

    /// Adds an edge, or an alternative to the one that is there.
    fn add(&mut self, source: usize, target: usize, regex: Expression) -> Result<(), Error> {
        let regex = match self.take(source, target) {
            Some(old) => old.or(&regex),
            None => regex,
        };
        self.symbols += regex.size();
        if self.symbols > MOST_SYMBOLS {
            return Err(too_large(format!("{MOST_SYMBOLS} symbols")));
        }
        if regex.depth() > DEEPEST {
            return Err(too_large(format!("{DEEPEST} levels of nesting")));
        }
        if source != target {
            self.sources[target].insert(source);
        }
        self.edges[source].insert(target, regex);
        Ok(())
    }

    /// The size of the extra copies that eliminating a state would make of its edges.
    fn cost(&self, state: usize) -> usize {
        let incoming = self.sources[state].iter().map(|&source| self.edges[source][&state].size());
        let outgoing = self.edges[state].iter().filter(|&(&target, _)| target != state);
        let outgoing = outgoing.map(|(_, regex)| regex.size());
        let (ins, outs) = (incoming.len(), outgoing.clone().count());
        let around = self.edges[state].get(&state).map_or(0, Expression::size);
        // Trimming has left every state a way in and a way out.
        incoming.sum::<usize>() * (outs - 1)
            + outgoing.sum::<usize>() * (ins - 1)
            + around * (ins * outs - 1)
    }

    /// Replaces the paths through a state with edges, and gives the state's neighbours.
    fn eliminate(&mut self, state: usize) -> Result<Vec<usize>, Error> {
        let around = self.take(state, state).map_or_else(Expression::empty, |regex| regex.star());
        let sources: Vec<usize> = self.sources[state].iter().copied().collect();
        let targets: Vec<usize> = self.edges[state].keys().copied().collect();
        let ins: Vec<_> = sources.iter().filter_map(|&source| self.take(source, state)).collect();
        let outs: Vec<_> = targets.iter().filter_map(|&target| self.take(state, target)).collect();
        for (&source, incoming) in sources.iter().zip(&ins) {
            let prefix = incoming.then(&around);
            for (&target, outgoing) in targets.iter().zip(&outs) {
                self.add(source, target, prefix.then(outgoing))?;
            }
        }
        Ok([sources, targets].concat())
    }
}

fn too_large(limit: String) -> Error {
    Error(format!(
        "state elimination stopped at its limit of {limit}\n\
         help: a regex can be exponentially larger than a DFA; start from the NFA, or from fewer rules"
    ))
}
