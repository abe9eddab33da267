//! The bytes at which a fallback token might end. The run time passes over all others with vectors.

use super::ByteRange;
use crate::analysis::Automata;
use crate::automata::guards::ALWAYS;
use crate::automata::{Class, StateId, DEAD};
use crate::grammar::{CharSet, Grammar, Rule};

/// The fields are those of the run time's `Stops`, which describes them.
#[derive(Default, PartialEq)]
pub struct Stops {
    pub ranges: Vec<ByteRange>,
    pub seconds: Vec<u8>,
}

#[derive(Clone, Copy, PartialEq)]
enum Matches {
    Never,
    Perhaps,
    Surely,
}

/// For each mode. If all that have a fallback are alike there is one, which is a constant in the code.
pub fn fallback_stops(grammar: &Grammar, automata: &Automata) -> Vec<Stops> {
    let fallbacks: Vec<&Rule> = grammar.rules.iter().filter(|rule| rule.is_fallback).collect();
    let of_mode = |mode: usize| {
        fallbacks.iter().find(|rule| rule.modes.contains(&mode))?;
        let ranges = ranges(grammar, automata, mode);
        Some(Stops { seconds: seconds(grammar, automata, mode, &ranges), ranges })
    };
    let all: Vec<Option<Stops>> = (0..grammar.modes.len()).map(of_mode).collect();
    let first = all.iter().flatten().next();
    match all.iter().flatten().all(|stops| Some(stops) == first) {
        true => all.into_iter().flatten().take(1).collect(),
        false => all.into_iter().map(Option::unwrap_or_default).collect(),
    }
}

/// The run time always looks at the place after a line feed that it has stopped at. So for a rule
/// that starts only there, the line feed is the stop, and not the rule's first character.
fn ranges(grammar: &Grammar, automata: &Automata, mode: usize) -> Vec<ByteRange> {
    let (classes, line_feed) = (automata.alphabet.classes(), CharSet::single(b'\n'.into()));
    let (mut anywhere, mut after_line_feed) = (vec![false; classes.len()], Vec::new());
    for (before, set) in classes.iter().enumerate() {
        let firsts = first_classes(grammar, automata, mode, before);
        if *set == line_feed {
            after_line_feed = firsts;
        } else {
            firsts.into_iter().for_each(|class| anywhere[class] = true);
        }
    }
    let needs_line_feed = after_line_feed.iter().any(|&class| !anywhere[class]);
    let sets = classes.iter().zip(anywhere).filter_map(|(set, is_stop)| is_stop.then_some(set));
    let first_byte = |code: u32| match char::from_u32(code).filter(|_| grammar.utf8) {
        Some(one) => one.encode_utf8(&mut [0; 4]).as_bytes()[0].into(),
        None => code,
    };
    // No byte that continues a character may be a stop.
    let last_narrow = if grammar.utf8 { 0x7F } else { 0xFF };
    let ranges = sets.chain(needs_line_feed.then_some(&line_feed)).flat_map(CharSet::ranges);
    let bytes = ranges.flat_map(|&(low, high)| {
        let narrow = (low <= last_narrow).then_some((low, high.min(last_narrow)));
        let wide = (high > last_narrow).then(|| (first_byte(low.max(0x80)), first_byte(high)));
        narrow.into_iter().chain(wide)
    });
    let bytes = CharSet::from_ranges(bytes);
    bytes.ranges().iter().map(|&(low, high)| (low as u8, high as u8)).collect()
}

/// Nothing, unless the only stop is a whole character other than the line feed.
fn seconds(grammar: &Grammar, automata: &Automata, mode: usize, ranges: &[ByteRange]) -> Vec<u8> {
    let Automata { alphabet, minimal, contexts, .. } = automata;
    let is_narrow = |byte: u8| !grammar.utf8 || byte < 0x80;
    let refers_back = |rule: &Rule| rule.back_reference().is_some() && rule.modes.contains(&mode);
    // A rule with `\k` is not in the automaton.
    let is_open = grammar.rules.iter().any(refers_back);
    let stop = match *ranges {
        [(low, high)] if low == high && low != b'\n' && is_narrow(low) => low,
        _ => return Vec::new(),
    };
    let step = |state, byte: u8| minimal.step(state, alphabet.class_of(byte.into()));
    let starts = minimal.starts[mode..].iter().step_by(contexts.modes);
    let mut firsts: Vec<StateId> = starts.map(|&start| step(start, stop)).collect();
    firsts.sort_unstable();
    firsts.dedup();
    let endings = |state| {
        let all = automata.choices_at(minimal, state).iter();
        all.filter(|ending| !grammar.rules[ending.rule].is_fallback)
    };
    let of_pair = |first: StateId, byte: u8| {
        let second = is_narrow(byte).then(|| step(first, byte));
        if endings(first).chain(second.into_iter().flat_map(endings)).any(|it| it.guard == ALWAYS) {
            Matches::Surely
        } else if second == Some(DEAD) && endings(first).next().is_none() {
            Matches::Never
        } else {
            Matches::Perhaps
        }
    };
    let of_byte = |byte| {
        let all = firsts.iter().map(|&first| of_pair(first, byte));
        let agreed = all.reduce(|one, other| if one == other { one } else { Matches::Perhaps });
        agreed.filter(|_| !is_open).unwrap_or(Matches::Perhaps) as u8
    };
    (0..=u8::MAX).map(of_byte).collect()
}

/// The classes with which a rule other than a fallback can begin, after a character of `before`.
fn first_classes(grammar: &Grammar, automata: &Automata, mode: usize, before: Class) -> Vec<Class> {
    let (dfa, contexts) = (automata.with_back_references(), &automata.contexts);
    let is_fallback = |state: StateId| {
        let mut endings = automata.choices_at(dfa, state).iter();
        dfa.transitions(state).is_empty()
            && endings.all(|ending| grammar.rules[ending.rule].is_fallback)
    };
    let behind = contexts.behind_of_class[before];
    let mut starts: Vec<StateId> =
        (0..contexts.lasts).map(|last| dfa.starts[contexts.index(mode, last, behind)]).collect();
    let mut classes = Vec::new();
    for reference in &automata.back_references {
        if grammar.rules[reference.rule as usize].modes.contains(&mode) {
            let start = StateId(*reference.starts.get(1 + before).unwrap_or(&reference.starts[0]));
            classes.extend(dfa.accept(start).iter().flat_map(|_| &reference.next_classes));
            starts.push(start);
        }
    }
    let runs = starts.iter().flat_map(|&start| dfa.transitions(start));
    classes.extend(
        runs.filter(|transition| !is_fallback(transition.target))
            .flat_map(|transition| transition.classes()),
    );
    classes
}
