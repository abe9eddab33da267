//! Taking keywords out of the automaton.
//!
//! A keyword that another rule, its *host*, also matches needs no states: the lexer matches the host,
//! and then looks the text up in a hash table. For C that leaves a quarter of the states.

use super::perfect_hash::{self, PerfectHash};
use crate::analysis::{Automata, Ending};
use crate::automata::guards::ALWAYS;
use crate::automata::hopcroft::hopcroft;
use crate::automata::interner::{FastMap, Interner};
use crate::automata::subset::{subset_from, Subsets};
use crate::automata::{Class, Dfa, Label, StateId};
use crate::grammar::{CharSet, Grammar, Regex, Rule};

/// A keyword is compared as one 128-bit number.
const LONGEST: usize = 16;
/// For fewer keywords, a few states cost less than hashing every name.
const FEWEST: usize = 4;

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
    pub hash: PerfectHash,
}

/// What the direct engine does when it stops in a state.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Stop {
    /// The rule that wins whatever follows.
    pub rule: Option<usize>,
    /// The classes on which the automaton cannot be trusted. Unicode folds `ſ` to `s`, so a caseless
    /// keyword has spellings that the hash table does not know.
    pub unsure: Vec<Class>,
}

/// The automaton for the direct engine. Its labels are indices into `stops`.
pub struct Direct {
    pub dfa: Dfa,
    pub stops: Vec<Stop>,
    pub tables: Vec<KeywordTable>,
}

struct Candidate {
    keyword: Keyword,
    /// For each byte, its classes in both cases.
    letters: Vec<Vec<Class>>,
    /// The classes of its non-ASCII spellings.
    exotic: Vec<Class>,
}

pub fn extract(grammar: &Grammar, automata: &Automata) -> Direct {
    let rules = grammar.rules.iter().enumerate();
    let mut candidates: Vec<Candidate> =
        rules.filter_map(|(index, rule)| candidate(index, rule, automata)).collect();
    // Each round puts back those without a host, which may take the host from others.
    while candidates.len() >= FEWEST {
        let Some(reduced) = without(grammar, automata, &candidates) else { break };
        let mut hosted = FastMap::<usize, Vec<Keyword>>::default();
        for candidate in &candidates {
            if let Some(host) = host(grammar, automata, &reduced, candidate) {
                hosted.entry(host).or_default().push(candidate.keyword.clone());
            }
        }
        let table =
            |(host, keywords)| Some(KeywordTable { host, hash: perfect_hash::search(keywords)? });
        let mut tables: Vec<KeywordTable> = hosted
            .into_iter()
            .filter(|(_, keywords)| keywords.len() >= FEWEST)
            .filter_map(table)
            .collect();
        tables.sort_by_key(|table| table.host);

        let mut hashed = vec![false; grammar.rules.len()];
        let keywords = tables.iter().flat_map(|table| table.hash.slots.iter().flatten());
        keywords.for_each(|keyword| hashed[keyword.rule] = true);
        let count = candidates.len();
        candidates.retain(|candidate| hashed[candidate.keyword.rule]);
        if candidates.len() == count {
            return finish(grammar, reduced, &candidates, tables);
        }
    }
    let mut full = automata.minimal.clone();
    for state in automata.minimal.live_states() {
        full.set_accept(state, sure_winner(automata.choices_at(&automata.minimal, state)));
    }
    finish(grammar, full, &[], Vec::new())
}

/// A rule that matches one word, in one or both cases.
fn candidate(index: usize, rule: &Rule, automata: &Automata) -> Option<Candidate> {
    let pattern = rule.pattern.as_ref().filter(|pattern| pattern.look_ahead.is_none())?;
    if rule.is_silent() || !rule.except.is_empty() || !rule.also.is_empty() {
        return None;
    }
    let mut sets = Vec::new();
    spell(&pattern.regex, &mut sets)?;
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

fn spell<'a>(regex: &'a Regex, sets: &mut Vec<&'a CharSet>) -> Option<()> {
    match regex {
        Regex::Set(set) => sets.push(set),
        Regex::Sequence(parts) => parts.iter().try_for_each(|part| spell(part, sets))?,
        _ => return None,
    }
    Some(())
}

/// The label of a state for the direct engine: the rule that wins there whatever follows.
fn sure_winner(choices: &[Ending]) -> Option<Label> {
    choices.first().filter(|best| best.guard == ALWAYS).map(|best| best.rule as Label)
}

/// The DFA of the other rules, labelled with sure winners.
fn without(grammar: &Grammar, automata: &Automata, candidates: &[Candidate]) -> Option<Dfa> {
    let union = &automata.union;
    let mut left_out = vec![false; grammar.rules.len()];
    candidates.iter().for_each(|candidate| left_out[candidate.keyword.rule] = true);
    let entries = |mode: usize| {
        let kept = union
            .entries
            .iter()
            .filter(|&&(_, rule)| !left_out[rule] && grammar.rules[rule].modes.contains(&mode));
        kept.map(|&(entry, _)| entry).collect()
    };
    let starts: Vec<Vec<StateId>> = (0..grammar.modes.len()).map(entries).collect();
    let Subsets { mut dfa, sets } = subset_from(&union.nfa, &starts, grammar.max_states).ok()?;
    for state in dfa.live_states() {
        let endings = union.endings_in(&sets[state.index()]);
        let best = endings.iter().max_by_key(|ending| ending.rank(grammar));
        dfa.set_accept(state, best.and_then(|best| sure_winner(&[*best])));
    }
    Some(dfa)
}

/// The one rule that takes every spelling of the keyword in its place, in exactly its modes.
fn host(
    grammar: &Grammar,
    automata: &Automata,
    reduced: &Dfa,
    candidate: &Candidate,
) -> Option<usize> {
    let (full, rule) = (&automata.minimal, candidate.keyword.rule);
    let modes = &grammar.rules[rule].modes;
    let ends = |dfa: &Dfa| spellings(dfa, modes, candidate).pop().unwrap_or_default();
    let wins =
        |&state: &StateId| sure_winner(automata.choices_at(full, state)) == Some(rule as Label);
    let hosts: Vec<Option<Label>> =
        ends(reduced).iter().map(|&state| reduced.accept(state)).collect();
    let host = hosts[0].filter(|_| hosts.iter().all(|host| *host == hosts[0]))? as usize;
    let fits = grammar.rules[host].modes == *modes && !grammar.rules[host].is_silent();
    (fits && ends(full).iter().all(wins)).then_some(host)
}

/// The states that the keyword's spellings are in, at the start and after each letter.
fn spellings(dfa: &Dfa, modes: &[usize], candidate: &Candidate) -> Vec<Vec<StateId>> {
    let mut path = vec![modes.iter().map(|&mode| dfa.starts[mode]).collect::<Vec<_>>()];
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

/// Turns labels of rules into labels of stops, and minimizes.
fn finish(
    grammar: &Grammar,
    mut dfa: Dfa,
    candidates: &[Candidate],
    tables: Vec<KeywordTable>,
) -> Direct {
    let mut unsure = vec![Vec::new(); dfa.state_count()];
    for candidate in candidates.iter().filter(|candidate| !candidate.exotic.is_empty()) {
        let modes = &grammar.rules[candidate.keyword.rule].modes;
        for state in spellings(&dfa, modes, candidate).concat() {
            let classes = &mut unsure[state.index()];
            classes.extend(&candidate.exotic);
            classes.sort_unstable();
            classes.dedup();
        }
    }
    // Every state gets a label: one that only a look-ahead can end must not count as dead.
    let mut stops = Interner::default();
    for (state, unsure) in dfa.states().zip(unsure).skip(1) {
        let stop = Stop { rule: dfa.accept(state).map(|rule| rule as usize), unsure };
        dfa.set_accept(state, Some(stops.intern(&stop)));
    }
    Direct { dfa: hopcroft(&dfa), stops: stops.values, tables }
}
