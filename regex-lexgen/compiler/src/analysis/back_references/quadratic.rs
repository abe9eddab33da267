//! Refusing a rule with `\k` that could take quadratic time.
//!
//! The memo cannot help such a rule, since its text changes. It reads far in vain only on a cycle. That
//! is harmless unless the characters of the cycle can themselves begin an attempt that gets on a
//! cycle. After `(?m:^)` they cannot, if no line feed is among them.

use crate::analysis::Fault;
use crate::automata::cycles::on_cycles;
use crate::automata::guards::{Guard, Guards, ALWAYS};
use crate::automata::{Alphabet, Class, Dfa, StateId, DEAD};
use crate::grammar::{Grammar, Regex};

pub struct Parts<'a> {
    pub head: &'a Dfa,
    pub texts: &'a Regex,
    pub tail: &'a Dfa,
    pub guards: &'a Guards,
    pub alphabet: &'a Alphabet,
}

/// Whether an automaton may be reading in vain in a state.
type IsOpen = fn(&Dfa, StateId) -> bool;

const ANYWHERE: IsOpen = |_, _| true;
const IN_TAIL: IsOpen = |dfa, state| dfa.accept(state) != Some(ALWAYS.0);
const IN_GUARD: IsOpen = |dfa, state| !dfa.is_sink(state);

impl Parts<'_> {
    pub fn fault(&self, grammar: &Grammar, rule: usize) -> Option<Fault> {
        let guards = self.guards_of(self.tail).map(|(_, guard)| (guard, IN_GUARD));
        let mut readers = [(self.head, ANYWHERE), (self.tail, IN_TAIL)].into_iter().chain(guards);
        let period = readers.find_map(|(dfa, is_open)| {
            let allowed = cycle_classes(dfa, is_open);
            Some(self.repeatable(self.attempt(&allowed)?, &allowed))
        })?;
        let message = format!(
            "{} could take quadratic time on {} repeated: from each copy it reads far in vain\n\
             help: start the pattern with `(?m:^)` and keep it within one line, or bound its \
             repeats, as in `{{0,8}}`",
            grammar.rules[rule].title(),
            self.alphabet.quote(&period)
        );
        Some(Fault::error(rule, message))
    }

    fn guards_of<'b>(&'b self, dfa: &'b Dfa) -> impl Iterator<Item = (StateId, &'b Dfa)> {
        dfa.states().filter_map(|state| Some((state, self.guards.dfa(Guard(dfa.accept(state)?)))))
    }

    /// The text with an end after which the rule can start on it again, such as the line feed for `(?m:^)`.
    fn repeatable(&self, mut text: Vec<Class>, allowed: &[bool]) -> Vec<Class> {
        let (head, first, last) = (self.head, text[0], text[text.len() - 1]);
        let starts_after = |&class: &Class| {
            let start = start_after(head, class);
            head.accept(start).is_some() || head.step(start, first) != DEAD
        };
        if !starts_after(&last) {
            text.extend((0..allowed.len()).filter(|&class| allowed[class]).find(starts_after));
        }
        text
    }

    /// A text of `allowed` classes that takes the rule, after one of them, once around a cycle.
    fn attempt(&self, allowed: &[bool]) -> Option<Vec<Class>> {
        let head = restricted(self.head, allowed, false);
        if let Some(text) = lasso(&head, ANYWHERE) {
            return Some(text);
        }
        let end = head.states().find(|&state| head.accept(state).is_some())?;
        let text = self.texts.shortest(&|set| {
            let class = self.alphabet.classes_in(set).into_iter().find(|&class| allowed[class]);
            class.map(|class| class as u32)
        })?;
        let tail = restricted(self.tail, allowed, false);
        let in_guard = |(state, guard)| {
            let rest = lasso(&restricted(guard, allowed, true), ANYWHERE)?;
            Some([tail.shortest_texts().to(state), rest].concat())
        };
        let rest = lasso(&tail, IN_TAIL).or_else(|| self.guards_of(&tail).find_map(in_guard))?;
        let text = text.into_iter().map(|class| class as Class).collect();
        Some([head.shortest_texts().to(end), text, rest].concat())
    }
}

fn open_cycles(dfa: &Dfa, is_open: IsOpen) -> Vec<bool> {
    let targets = |state| {
        let transitions = dfa.transitions(state).iter().filter(|_| is_open(dfa, state));
        transitions.map(|transition| transition.target.index()).collect()
    };
    on_cycles(&dfa.states().map(targets).collect::<Vec<_>>())
}

/// For each class, whether an edge between two states on cycles has it.
fn cycle_classes(dfa: &Dfa, is_open: IsOpen) -> Vec<bool> {
    let (loops, mut classes) = (open_cycles(dfa, is_open), vec![false; dfa.class_count]);
    let transitions =
        dfa.states().filter(|state| loops[state.index()]).flat_map(|state| dfa.transitions(state));
    transitions
        .filter(|transition| loops[transition.target.index()])
        .for_each(|transition| classes[transition.classes()].fill(true));
    classes
}

/// What the automaton can do in a text that has only the `allowed` classes, before its start too.
fn restricted(dfa: &Dfa, allowed: &[bool], is_guard: bool) -> Dfa {
    let classes = || (0..allowed.len()).filter(|&class| allowed[class]);
    let mut part = Dfa::new(dfa.class_count);
    for state in dfa.live_states() {
        part.add_state(dfa.accept(state));
        // A look-ahead that is decided reads no more.
        let kept = classes().filter(|_| !is_guard || !dfa.is_sink(state));
        kept.for_each(|one| part.add_edges(state, one..one + 1, dfa.step(state, one)));
    }
    let starts: Vec<_> = classes().map(|class| start_after(dfa, class)).collect();
    part.merged(&starts, &part.states().collect::<Vec<_>>())
}

fn start_after(dfa: &Dfa, class: Class) -> StateId {
    *dfa.starts.get(1 + class).unwrap_or(&dfa.starts[0])
}

/// A shortest text that leads to a cycle, and once around it.
fn lasso(dfa: &Dfa, is_open: IsOpen) -> Option<Vec<Class>> {
    let state = StateId::new(open_cycles(dfa, is_open).iter().position(|&loops| loops)?);
    let mut rest = dfa.clone();
    dfa.transitions(state).iter().find_map(|transition| {
        rest.starts = vec![transition.target];
        let back = rest.shortest_texts().to(state);
        let is_cycle = dfa.simulate(transition.target, &back) == state;
        is_cycle.then(|| {
            [dfa.shortest_texts().to(state), vec![transition.classes().start], back].concat()
        })
    })
}
