//! Taking keywords out of the automaton.
//!
//! A keyword that another rule, its *host*, also matches needs no states: the lexer matches the host,
//! and then looks the text up in a hash table. For C that leaves a quarter of the states.

use std::cmp::Reverse;

use super::entries::Depends;
use super::perfect_hash::{self, PerfectHash};
use super::scanner::{Scanner, Stop};
use crate::analysis::{Automata, Ending};
use crate::automata::guards::ALWAYS;
use crate::automata::hopcroft::hopcroft;
use crate::automata::subset::{subset_from, Subsets};
use crate::automata::{Class, Dfa, StateId};
use crate::collections::{sort_by_key, Interner, Map};
use crate::grammar::{CharSet, Grammar, Regex, Rule};

/// A keyword is compared as one 128-bit number.
const LONGEST: usize = 16;
/// A pattern with more words is a class of names, which the automaton takes in fewer states.
const MOST_WORDS: usize = 128;
/// For fewer keywords, a few states cost less than hashing every name.
const FEWEST: usize = 16;

#[derive(Clone)]
pub struct Keyword {
    /// With small letters where case is ignored.
    pub text: Vec<u8>,
    /// A bit for each byte that may also be a capital.
    pub caseless: u16,
    pub rule: usize,
}

pub struct KeywordTable {
    pub host: usize,
    /// A bit for each context in which the keywords apply, unless they do wherever the host does.
    pub contexts: Option<(u128, Depends)>,
    pub hash: PerfectHash,
}

impl KeywordTable {
    pub fn rules(&self) -> impl Iterator<Item = usize> + '_ {
        let mut seen = Map::default();
        let rules = self.hash.slots.iter().flatten().map(|keyword| keyword.rule);
        rules.filter(move |&rule| seen.insert(rule, ()).is_none())
    }
}

/// The automaton without the keywords, and their tables.
pub struct Reduced {
    pub scanner: Scanner,
    pub tables: Vec<KeywordTable>,
}

struct Candidate {
    keyword: Keyword,
    /// For each byte, its classes in both cases.
    letters: Vec<Vec<Class>>,
    /// The classes of its non-ASCII spellings.
    exotic: Vec<Class>,
}

/// Gives nothing if there are too few keywords.
pub fn extract(grammar: &Grammar, automata: &Automata) -> Option<Reduced> {
    let contexts = contexts_of_rules(grammar, automata);
    let rules = grammar.rules.iter().enumerate();
    let mut candidates: Vec<Candidate> =
        rules.filter_map(|(index, rule)| candidates_of(index, rule, automata)).flatten().collect();
    // Each round puts back those without a host, which may take the host from others.
    while candidates.len() >= FEWEST {
        let reduced = without(grammar, automata, &candidates)?;
        let mut hosted = Map::<(usize, Option<u128>), Vec<Keyword>>::default();
        for candidate in &candidates {
            if let Some(host) = host(grammar, automata, &contexts, &reduced, candidate) {
                hosted.entry(host, Vec::new).push(candidate.keyword.clone());
            }
        }
        let depends = |bits: u128| Depends::of(&automata.contexts, |at| Some(bits >> at & 1));
        let table = |((host, bits), keywords): ((_, Option<u128>), _)| {
            let contexts = bits.map(|bits| (bits, depends(bits)));
            Some(KeywordTable { host, contexts, hash: perfect_hash::search(keywords)? })
        };
        let mut tables: Vec<KeywordTable> = hosted
            .into_entries()
            .filter(|(_, keywords)| keywords.len() >= FEWEST)
            .filter_map(table)
            .collect();
        // A host has one table, the largest.
        sort_by_key(&mut tables, |table| (table.host, Reverse(table.hash.slots.len())));
        tables.dedup_by_key(|table| table.host);

        // A rule leaves the automaton only with all its words.
        let mut missing = vec![0; grammar.rules.len()];
        candidates.iter().for_each(|candidate| missing[candidate.keyword.rule] += 1);
        let hashed = tables.iter().flat_map(|table| table.hash.slots.iter().flatten());
        hashed.for_each(|keyword| missing[keyword.rule] -= 1);
        let count = candidates.len();
        candidates.retain(|candidate| missing[candidate.keyword.rule] == 0);
        if candidates.len() == count {
            let (scanner, mut ours) = (finish(reduced, &contexts, &candidates), Map::default());
            // Generated code tells a token's start state from that of the whole automaton.
            let mut starts = automata.minimal.starts.iter().zip(&scanner.dfa.starts);
            let is_told = starts.all(|(&whole, &start)| *ours.entry(whole, || start) == start);
            return is_told.then_some(Reduced { scanner, tables });
        }
    }
    None
}

/// Whether some rule matches only words.
pub fn exist(grammar: &Grammar, automata: &Automata) -> bool {
    let mut rules = grammar.rules.iter().enumerate();
    rules.any(|(index, rule)| candidates_of(index, rule, automata).is_some())
}

/// For each rule, the contexts in which it applies: one for each of their start states in the NFA.
fn contexts_of_rules(grammar: &Grammar, Automata { union, .. }: &Automata) -> Vec<Vec<usize>> {
    let (mut contexts, mut seen) = (vec![Vec::new(); grammar.rules.len()], Map::default());
    for (context, &start) in union.nfa.starts.iter().enumerate() {
        if seen.insert(start, ()).is_none() {
            let rules =
                union.nfa.state(start).epsilon.iter().filter_map(|&entry| union.rule_of(entry));
            rules.for_each(|rule| contexts[rule].push(context));
        }
    }
    contexts
}

/// The words of a rule that matches only a few, each in one or both cases.
fn candidates_of(index: usize, rule: &Rule, automata: &Automata) -> Option<Vec<Candidate>> {
    let pattern = rule.pattern.as_ref().filter(|pattern| pattern.look_ahead.is_none())?;
    if rule.is_silent()
        || rule.back_reference().is_some()
        || !rule.except.is_empty()
        || !rule.also.is_empty()
    {
        return None;
    }
    // Beside a lazy repeat, the order of the choices would matter. Words have no repeat.
    let (words, mut seen) = (words(&pattern.regex)?, Map::default());
    let mut found: Vec<_> =
        words.iter().map(|word| candidate(index, word, automata)).collect::<Option<_>>()?;
    let count = found.len();
    found.retain(|one| seen.insert(one.keyword.text.to_ascii_lowercase(), ()).is_none());
    (found.len() == count).then_some(found)
}

fn candidate(index: usize, sets: &[CharSet], automata: &Automata) -> Option<Candidate> {
    let alphabet = &automata.alphabet;
    let keyword = Keyword { text: Vec::new(), caseless: 0, rule: index };
    let mut found = Candidate { keyword, letters: Vec::new(), exotic: Vec::new() };
    for set in sets {
        let Keyword { text, caseless, .. } = &mut found.keyword;
        let members: Vec<u32> = set.members().take(5).collect();
        let (plain, exotic) = match members[..] {
            [only] if alphabet.utf8 => {
                text.extend(char::from_u32(only)?.encode_utf8(&mut [0; 4]).bytes());
                members.split_at(1)
            }
            [only] => {
                text.push(only as u8);
                members.split_at(1)
            }
            [upper @ 0x41..=0x5A, lower] | [upper @ 0x41..=0x5A, lower, 0x100..=u32::MAX]
                if lower == upper + 0x20 =>
            {
                *caseless |= 1u16.checked_shl(text.len() as u32)?;
                text.push(lower as u8);
                members.split_at(2)
            }
            _ => return None,
        };
        found.letters.push(plain.iter().map(|&member| alphabet.class_of(member)).collect());
        found.exotic.extend(exotic.iter().map(|&member| alphabet.class_of(member)));
    }
    let text = &found.keyword.text;
    let is_word = text.iter().any(|byte| byte.is_ascii_alphabetic() || !byte.is_ascii());
    (is_word && found.letters.len() > 1 && text.len() <= LONGEST).then_some(found)
}

/// The pattern as a list of words, if it is a short one. A letter is one character, in one or all cases.
fn words(regex: &Regex) -> Option<Vec<Vec<CharSet>>> {
    let found: Vec<Vec<CharSet>> = match regex {
        Regex::Set(set) => {
            let members: Vec<u32> = set.members().take(MOST_WORDS + 1).collect();
            let letter = |first: u32| {
                let has_both = (0x41..=0x5A).contains(&first) && members.contains(&(first + 0x20));
                has_both && members.len() <= 3
            };
            match letter(*members.first()?) {
                true => vec![vec![set.clone()]],
                false => {
                    members.iter().map(|&one| vec![CharSet::from_ranges([(one, one)])]).collect()
                }
            }
        }
        Regex::Choice(choices) => choices.iter().map(words).collect::<Option<Vec<_>>>()?.concat(),
        Regex::Sequence(parts) => parts.iter().try_fold(vec![Vec::new()], |starts, part| {
            let ends = words(part).filter(|ends| starts.len() * ends.len() <= MOST_WORDS)?;
            let joined = starts
                .iter()
                .flat_map(|start| ends.iter().map(move |end| [&start[..], end].concat()));
            Some(joined.collect())
                .filter(|words: &Vec<Vec<_>>| words.iter().all(|word| word.len() <= LONGEST))
        })?,
        _ => return None,
    };
    (found.len() <= MOST_WORDS).then_some(found)
}

/// The automaton of the other rules, not yet minimal.
fn without(grammar: &Grammar, automata: &Automata, candidates: &[Candidate]) -> Option<Scanner> {
    let union = &automata.union;
    let mut left_out = vec![false; grammar.rules.len()];
    candidates.iter().for_each(|candidate| left_out[candidate.keyword.rule] = true);
    let entries = |&start: &StateId| {
        let entries = union.nfa.state(start).epsilon.iter().copied();
        entries.filter(|&entry| union.rule_of(entry).is_some_and(|rule| !left_out[rule])).collect()
    };
    let starts: Vec<Vec<StateId>> = union.nfa.starts.iter().map(entries).collect();
    let Subsets { mut dfa, sets } = subset_from(&union.nfa, &starts, grammar.max_states).ok()?;
    let mut stops = Interner::default();
    for state in dfa.live_states() {
        let mut endings = union.endings_in(&sets[state.index()]);
        sort_by_key(&mut endings, |ending| Reverse(ending.rank(grammar)));
        let sure = endings.iter().position(|ending| ending.guard == ALWAYS);
        endings.truncate(sure.map_or(endings.len(), |sure| sure + 1));
        let choices: Vec<Ending> =
            endings.into_iter().map(|one| Ending { depth: 0, ..one }).collect();
        let stop = (!choices.is_empty()).then_some(Stop { choices, unsure: Vec::new() });
        dfa.set_accept(state, stop.map(|stop| stops.intern(&stop)));
    }
    Some(Scanner { dfa, stops: stops.values })
}

/// The one rule that takes every spelling of the keyword in its place, and [`KeywordTable::contexts`].
fn host(
    grammar: &Grammar,
    automata: &Automata,
    contexts: &[Vec<usize>],
    reduced: &Scanner,
    candidate: &Candidate,
) -> Option<(usize, Option<u128>)> {
    let (full, rule) = (&automata.minimal, candidate.keyword.rule);
    let ends = |dfa: &Dfa| spellings(dfa, &contexts[rule], candidate).pop().unwrap_or_default();
    let wins = |&state: &StateId| {
        let best = automata.choices_at(full, state).first();
        best.is_some_and(|best| best.rule == rule && best.guard == ALWAYS)
    };
    let hosts: Vec<_> =
        ends(&reduced.dfa).iter().map(|&state| reduced.stop(state).sure_winner()).collect();
    let host = hosts.first()?.filter(|_| hosts.iter().all(|host| *host == hosts[0]))?;
    if grammar.rules[host].is_silent() || !ends(full).iter().all(wins) {
        return None;
    }
    if contexts[host] == contexts[rule] {
        return Some((host, None));
    }
    let starts = &automata.union.nfa.starts;
    let applies =
        |&context: &usize| contexts[rule].iter().any(|&one| starts[one] == starts[context]);
    (starts.len() <= 128)
        .then(|| (host, Some((0..starts.len()).filter(applies).map(|context| 1 << context).sum())))
}

/// The states that the keyword's spellings are in, at the start and after each letter.
fn spellings(dfa: &Dfa, contexts: &[usize], candidate: &Candidate) -> Vec<Vec<StateId>> {
    let mut path = vec![contexts.iter().map(|&context| dfa.starts[context]).collect::<Vec<_>>()];
    for classes in &candidate.letters {
        let mut next = Vec::new();
        for &state in &path[path.len() - 1] {
            for &class in classes {
                let target = dfa.step(state, class);
                if !next.contains(&target) {
                    next.push(target);
                }
            }
        }
        path.push(next);
    }
    path
}

/// Marks where the hash tables do not know all spellings, and minimizes.
fn finish(mut scanner: Scanner, contexts: &[Vec<usize>], candidates: &[Candidate]) -> Scanner {
    let mut unsure = vec![Vec::new(); scanner.dfa.state_count()];
    for candidate in candidates.iter().filter(|candidate| !candidate.exotic.is_empty()) {
        for state in spellings(&scanner.dfa, &contexts[candidate.keyword.rule], candidate).concat()
        {
            let classes = &mut unsure[state.index()];
            classes.extend(&candidate.exotic);
            classes.sort_unstable();
            classes.dedup();
        }
    }
    let mut stops = Interner::default();
    for (state, unsure) in scanner.dfa.states().zip(unsure).skip(1) {
        let stop = Stop { choices: scanner.stop(state).choices.clone(), unsure };
        scanner.dfa.set_accept(state, (stop != Stop::default()).then(|| stops.intern(&stop)));
    }
    Scanner { dfa: hopcroft(&scanner.dfa), stops: stops.values }
}
