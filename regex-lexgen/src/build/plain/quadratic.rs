//! Finding an input on which plain longest match takes quadratic time.
//!
//! With the rules `/` and `/\*...\*/`, each `/*a` starts a comment that never ends, and the lexer falls
//! back to `/`. In general there is a state from which some text leads back to it without accepting,
//! while from the start the same text passes an accepting state and then reaches it too.

use std::collections::{HashMap, VecDeque};
use std::vec::Vec;

use regex_lexgen_compiler::analysis::Automata;
use regex_lexgen_compiler::automata::{Class, Dfa, StateId, DEAD};
use regex_lexgen_compiler::plan::on_cycles;

/// The search ends after about this many steps, which take a second without optimization.
const MOST_STEPS: usize = 5_000_000;
const COPIES: usize = 32;

/// A rule that is not `allowed` to read in vain, and a text whose copies make it do so.
pub fn witness(
    automata: &Automata,
    allowed: &dyn Fn(usize) -> bool,
) -> Option<(usize, Vec<Class>)> {
    let dfa = &automata.minimal;
    let successors = |state| {
        let targets = dfa.transitions(state).iter().map(|transition| transition.target);
        let targets = targets.filter(|&target| is_open(dfa, state) && is_open(dfa, target));
        targets.map(|target| target.index()).collect()
    };
    let on_cycle = on_cycles(&dfa.states().map(successors).collect::<Vec<_>>());
    let (mut steps, order) = (0, readable_first(automata));
    for state in dfa.live_states().filter(|state| on_cycle[state.index()]) {
        let Some(period) = period(dfa, state, &order, &mut steps) else { continue };
        let Some(rule) = awaited_rule(automata, state, allowed) else { continue };
        // Copies can run together into other tokens. A character between them may part them.
        let gaps = order
            .iter()
            .filter(|&&class| dfa.step(state, class) == state)
            .map(|&class| Some(class));
        for gap in [None].into_iter().chain(gaps) {
            let text: Vec<Class> = period.iter().copied().chain(gap).collect();
            let [few, many] = [COPIES, 2 * COPIES].map(|copies| cost(dfa, &text.repeat(copies)));
            steps += few + many;
            if many > 3 * few {
                return Some((rule, text));
            }
            if steps > MOST_STEPS {
                return None;
            }
        }
    }
    None
}

fn is_open(dfa: &Dfa, state: StateId) -> bool {
    state != DEAD && dfa.accept(state).is_none()
}

/// The classes, so that of equally short texts one with letters is found.
fn readable_first(Automata { alphabet, .. }: &Automata) -> Vec<Class> {
    let mut classes: Vec<Class> = (0..alphabet.class_count()).collect();
    let is_letter =
        |class| u8::try_from(alphabet.example(class)).is_ok_and(|one| one.is_ascii_alphanumeric());
    classes.sort_by_key(|&class| !is_letter(class));
    classes
}

/// A shortest such text for `home`, by a search through pairs of the old run and the new one.
fn period(dfa: &Dfa, home: StateId, order: &[Class], steps: &mut usize) -> Option<Vec<Class>> {
    let (first, goal) = ((home, dfa.starts[0], false), (home, home, true));
    let (mut queue, mut last_steps) = (VecDeque::from([first]), HashMap::new());
    while let Some(pair @ (old, new, has_accepted)) =
        queue.pop_front().filter(|_| *steps <= MOST_STEPS)
    {
        *steps += order.len();
        for &class in order {
            let (old, new) = (dfa.step(old, class), dfa.step(new, class));
            let next = (old, new, has_accepted || dfa.accept(new).is_some());
            if is_open(dfa, old) && new != DEAD && next != first && !last_steps.contains_key(&next)
            {
                last_steps.insert(next, (pair, class));
                queue.push_back(next);
            }
        }
        if let Some(last) = last_steps.get(&goal) {
            let path = std::iter::successors(Some(last), |(from, _)| last_steps.get(from));
            let mut text: Vec<Class> = path.map(|step| step.1).collect();
            text.reverse();
            return Some(text);
        }
    }
    None
}

/// The nearest rule that a run in `state` still hopes to match, of those that are not `allowed`.
fn awaited_rule(
    automata: &Automata,
    state: StateId,
    allowed: &dyn Fn(usize) -> bool,
) -> Option<usize> {
    let ahead = automata.minimal.from(state);
    let endings = ahead.live_states().flat_map(|state| automata.choices_at(&ahead, state));
    endings.map(|ending| ending.rule).find(|&rule| !allowed(rule))
}

/// How many characters plain longest match reads.
fn cost(dfa: &Dfa, text: &[Class]) -> usize {
    let (mut start, mut cost) = (0, 0);
    while start < text.len() && cost <= MOST_STEPS {
        let states = text[start..].iter().scan(dfa.starts[0], |state, &class| {
            *state = dfa.step(*state, class);
            (*state != DEAD).then_some(*state)
        });
        let (read, longest) = states.fold((0, None), |(read, longest), state| {
            (read + 1, dfa.accept(state).map(|_| read + 1).or(longest))
        });
        cost += read;
        start += longest.unwrap_or(read.max(1));
    }
    cost
}
