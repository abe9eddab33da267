//! The bytes at which a fallback token might end. The run time passes over all others with vectors.

use super::ByteRange;
use crate::analysis::Automata;
use crate::automata::{Class, StateId};
use crate::grammar::{CharSet, Grammar};

/// For each mode, or nothing for a grammar without a fallback.
pub fn fallback_stops(grammar: &Grammar, automata: &Automata) -> Vec<Vec<ByteRange>> {
    let fallbacks = || grammar.rules.iter().filter(|rule| rule.is_fallback);
    let of_mode = |mode| match fallbacks().any(|rule| rule.modes.contains(&mode)) {
        true => stops(grammar, automata, mode),
        false => Vec::new(),
    };
    fallbacks().next().map_or(Vec::new(), |_| (0..grammar.modes.len()).map(of_mode).collect())
}

/// The run time always looks at the place after a line feed that it has stopped at. So for a rule
/// that starts only there, the line feed is the stop, and not the rule's first character.
fn stops(grammar: &Grammar, automata: &Automata, mode: usize) -> Vec<ByteRange> {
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

/// The classes with which a rule other than a fallback can begin, after a character of `before`.
fn first_classes(grammar: &Grammar, automata: &Automata, mode: usize, before: Class) -> Vec<Class> {
    let (dfa, contexts) = (automata.with_back_references(), &automata.contexts);
    let is_fallback = |state: StateId| {
        let mut endings = automata.choices_at(dfa, state).iter();
        dfa.runs(state).is_empty() && endings.all(|ending| grammar.rules[ending.rule].is_fallback)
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
    let runs = starts.iter().flat_map(|&start| dfa.runs(start));
    classes.extend(runs.filter(|run| !is_fallback(run.target)).flat_map(|run| run.classes()));
    classes
}
