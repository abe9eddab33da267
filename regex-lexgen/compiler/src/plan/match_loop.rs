//! The match backend's automaton, as a tree that has the shape of its code.

use super::entries::{self, Depends, Entries};
use super::fallback::{longest_matches, Longest};
use super::keywords::KeywordTable;
use super::nesting::shared_states;
use super::scanner::Scanner;
use crate::analysis::{Automata, Contexts};
use crate::automata::dfa::ShortestTexts;
use crate::automata::{Alphabet, Class, StateId, DEAD};
use crate::collections::sort_by_key;
use crate::grammar::{CharSet, Grammar};

/// Each range costs a vector three instructions.
const MOST_RUN_RANGES: usize = 7;
/// A shared state of up to this many blocks is also copied into the start state.
const MOST_COPIED_BLOCKS: usize = 1;
/// With this many arms, one jump table beats comparing ranges.
const FEWEST_TABLE_ARMS: usize = 5;
/// How many characters of a state's example are kept.
const EXAMPLE: usize = 40;

/// Inclusive.
pub type ByteRange = (u8, u8);

pub struct MatchLoop {
    /// A bit for each mode in which a lone space is a silent skip. It is passed over before the jump
    /// on a token's first byte, which saves one such jump.
    pub modes_that_skip_a_space: u64,
    /// How a token begins.
    pub first: Goto,
    /// The arms of `match state`.
    pub shared: Vec<Block>,
}

/// One state's code: pass over its self-loop, then branch on the next character.
pub struct Block {
    pub state: StateId,
    /// A shortest text that reaches the state, quoted.
    pub example: String,
    /// Whether a [`Goto::Repeat`] leads here.
    pub repeats: bool,
    /// Whether a wary lexer gives up here, since from here on it might read far in vain.
    pub is_risky: bool,
    pub self_loop: Option<SelfLoop>,
    pub arms: Vec<(Vec<ByteRange>, Goto)>,
    pub wide: Wide,
    /// What happens on any other character, and at the end of the input.
    pub exit: Exit,
    /// How many bytes back the exit's match ends.
    pub unread: usize,
}

/// A self-loop that is passed over at once.
pub struct SelfLoop {
    pub ranges: Vec<ByteRange>,
    /// Whether the loop goes on inside the ranges, and not outside them.
    pub inside: bool,
    /// Whether to test one byte first, because the loop is seldom taken.
    pub peeks: bool,
    /// Whether to test byte after byte. Where names branch on their letters anyway, for the sake of
    /// keywords, a vector saves few wrong guesses, and the next token would have to wait for it.
    pub is_bytewise: bool,
}

/// What a state does with a character of several bytes.
pub enum Wide {
    Exit,
    /// All such characters are alike, so none is looked up.
    Any(Goto),
    ByClass(Vec<(Vec<Class>, Goto)>),
}

pub enum Goto {
    Nested(Box<Block>),
    /// Back to the top of an enclosing block.
    Repeat(StateId),
    Shared(StateId),
    /// On by the start state that the token's context has.
    Fork(Depends, Vec<(Vec<StateId>, Goto)>),
    Exit(Exit),
}

#[derive(Clone, Copy)]
pub enum Exit {
    Token(usize),
    /// A token of the host of this keyword table, or one of its keywords.
    Keywords(usize),
    Skip,
    /// No rule has matched, so what has been read is an error.
    Error,
    /// Leave this token to the careful engine.
    GiveUp,
}

/// A state's edges by bytes. A target of `None` gives up.
#[derive(Default)]
struct Edges {
    self_loop: Option<SelfLoop>,
    narrow: Vec<(Vec<ByteRange>, StateId)>,
    wide: Vec<(Vec<Class>, Option<StateId>)>,
    all_wide_alike: bool,
}

impl Edges {
    fn targets(&self) -> Vec<StateId> {
        self.narrow
            .iter()
            .map(|edge| edge.1)
            .chain(self.wide.iter().filter_map(|edge| edge.1))
            .collect()
    }
}

struct Planner<'a> {
    grammar: &'a Grammar,
    alphabet: &'a Alphabet,
    contexts: &'a Contexts,
    scanner: &'a Scanner,
    /// The start states as the run time's tables number them, which have the keywords too.
    table_starts: &'a [StateId],
    entries: &'a Entries,
    keywords: &'a [KeywordTable],
    /// Whether the automaton has states for a few keywords.
    spells_keywords: bool,
    longest: Vec<Longest>,
    is_risky: Vec<bool>,
    texts: ShortestTexts,
    edges: Vec<Edges>,
    shared: Vec<bool>,
    /// The blocks that enclose the one being planned, each with whether something repeats it.
    enclosing: Vec<(StateId, bool)>,
    /// The shared states that something jumps to.
    needed: Vec<StateId>,
    is_needed: Vec<bool>,
}

impl MatchLoop {
    pub(super) fn new(
        grammar: &Grammar,
        Automata { alphabet, minimal, contexts, .. }: &Automata,
        mut scanner: Scanner,
        keywords: &[KeywordTable],
        spells_keywords: bool,
    ) -> Self {
        let entries = entries::add(&mut scanner);
        let dfa = &scanner.dfa;
        let mut planner = Planner {
            grammar,
            alphabet,
            contexts,
            scanner: &scanner,
            table_starts: &minimal.starts,
            entries: &entries,
            keywords,
            spells_keywords,
            longest: longest_matches(&scanner, alphabet),
            is_risky: vec![false; dfa.state_count()],
            texts: dfa.shortest_texts(),
            edges: Vec::new(),
            shared: Vec::new(),
            enclosing: Vec::new(),
            needed: Vec::new(),
            is_needed: vec![false; dfa.state_count()],
        };
        planner.edges = dfa.states().map(|state| planner.edges_of(state)).collect();
        let mut targets: Vec<Vec<StateId>> = planner.edges.iter().map(Edges::targets).collect();
        targets[DEAD.index()] = vec![entries.first];
        // A fork is written out wherever a jump leads to it.
        for targets in &mut targets {
            let ways = |target| match entries.forks.get(&target) {
                Some(fork) => fork.iter().map(|way| way.1).collect(),
                None => vec![target],
            };
            *targets =
                targets.iter().copied().flat_map(ways).filter(|&target| target != DEAD).collect();
        }
        planner.shared = shared_states(&targets);
        let is_unknown = |state: usize| planner.longest[state] == Longest::Unknown;
        for (_, targets) in targets.iter().enumerate().filter(|&(state, _)| !is_unknown(state)) {
            targets.iter().for_each(|to| planner.is_risky[to.index()] = is_unknown(to.index()));
        }

        let first = planner.goto(Some(entries.first), false);
        let mut shared = Vec::new();
        while let Some(&state) = planner.needed.get(shared.len()) {
            shared.push(planner.block(state));
        }
        sort_by_key(&mut shared, |block| block.state);
        let (modes, starts) = (grammar.modes.len(), &dfa.starts);
        let skips = |&mode: &usize| {
            modes <= 64
                && starts[mode..].iter().step_by(modes).all(|&start| planner.skips_a_space(start))
        };
        let modes_that_skip_a_space = (0..modes).filter(skips).map(|mode| 1 << mode).sum();
        MatchLoop { modes_that_skip_a_space, first, shared }
    }
}

impl Planner<'_> {
    fn edges_of(&self, state: StateId) -> Edges {
        let (classes, unsure) = (self.alphabet.classes(), &self.scanner.stop(state).unsure);
        let last_narrow = if self.alphabet.utf8 { 0x7F } else { 0xFF };
        let is_wide = |&class: &Class| classes[class].last() > Some(last_narrow);
        let mut edges = Edges::default();
        let mut looping = Vec::new();
        for (target, members) in self.scanner.dfa.edges(state) {
            let narrow = members.iter().flat_map(|&class| {
                classes[class].ranges().iter().take_while(|range| range.0 <= last_narrow)
            });
            let narrow =
                CharSet::from_ranges(narrow.map(|&(low, high)| (low, high.min(last_narrow))));
            if target == state {
                looping = narrow.ranges().to_vec();
            }
            edges.narrow.extend(narrow.first().map(|_| (byte_ranges(&narrow), target)));
            let wide: Vec<Class> = members
                .into_iter()
                .filter(|class| is_wide(class) && !unsure.contains(class))
                .collect();
            edges.wide.extend((!wide.is_empty()).then_some((wide, Some(target))));
        }
        edges.wide.extend((!unsure.is_empty()).then(|| (unsure.clone(), None)));
        let wide_count = (0..classes.len()).filter(is_wide).count();
        edges.all_wide_alike =
            matches!(&edges.wide[..], [(members, _)] if members.len() == wide_count);

        // If every wide character loops, so does each of its bytes, and none need be decoded.
        let wide_loops = edges.all_wide_alike && edges.wide[0].1 == Some(state);
        let looping =
            CharSet::from_ranges(looping.into_iter().chain(wide_loops.then_some((0x80, 0xFF))));
        edges.self_loop = self.self_loop(state, &looping);
        if edges.self_loop.is_some() {
            edges.narrow.retain(|edge| edge.1 != state);
            edges.wide.retain(|_| !wide_loops);
        }
        edges
    }

    fn self_loop(&self, state: StateId, looping: &CharSet) -> Option<SelfLoop> {
        // One repeated character, such as the stars that may end a comment, seldom repeats for long.
        let is_skip = matches!(self.exit(state), Exit::Skip);
        looping.members().nth(usize::from(!is_skip))?;
        let (inside, outside) = (byte_ranges(looping), byte_ranges(&looping.complement(false)));
        let is_inside = inside.len() <= outside.len();
        // White space between tokens is mostly one character long, whether it is a skip or a token.
        let is_space = looping.contains(b' '.into()) && !looping.contains(b'e'.into());
        let peeks = is_inside && (is_skip || is_space);
        let ranges = if is_inside { inside } else { outside };
        let is_name =
            is_inside && !is_skip && ranges.iter().any(|&(low, high)| (low..=high).contains(&b'e'));
        let is_bytewise = ranges.len() > MOST_RUN_RANGES || (is_name && self.spells_keywords);
        Some(SelfLoop { ranges, inside: is_inside, peeks, is_bytewise })
    }

    fn exit(&self, state: StateId) -> Exit {
        let rule = match self.longest[state.index()] {
            Longest::Nothing => return Exit::Error,
            Longest::Unknown => return Exit::GiveUp,
            Longest::Match { rule, .. } => rule,
        };
        match self.keywords.iter().position(|table| table.host == rule) {
            Some(table) => Exit::Keywords(table),
            None if self.grammar.rules[rule].is_silent() => Exit::Skip,
            None => Exit::Token(rule),
        }
    }

    /// Whether a space is a whole skip there, if a visible ASCII character follows it.
    fn skips_a_space(&self, start: StateId) -> bool {
        let step = |state, byte| self.scanner.dfa.step(state, self.alphabet.class_of(byte));
        let state = step(start, b' '.into());
        let is_skip = self
            .scanner
            .stop(state)
            .sure_winner()
            .is_some_and(|rule| self.grammar.rules[rule].is_silent());
        is_skip && (0x21..0x80).all(|byte| step(state, byte) == DEAD)
    }

    fn block(&mut self, state: StateId) -> Block {
        let edges = &self.edges[state.index()];
        let (narrow, wide, alike) =
            (edges.narrow.clone(), edges.wide.clone(), edges.all_wide_alike);
        let self_loop = edges
            .self_loop
            .as_ref()
            .map(|self_loop| SelfLoop { ranges: self_loop.ranges.clone(), ..*self_loop });
        let is_start = self.entries.roots.contains(&state);
        let as_table = narrow.len() >= FEWEST_TABLE_ARMS;

        self.enclosing.push((state, false));
        let arm = |(ranges, target): (Vec<ByteRange>, _)| {
            (
                if as_table { single_bytes(ranges) } else { ranges },
                self.goto(Some(target), is_start),
            )
        };
        let arms = narrow.into_iter().map(arm).collect();
        let mut wide: Vec<_> =
            wide.into_iter().map(|(classes, target)| (classes, self.goto(target, false))).collect();
        let wide = match wide.len() {
            0 => Wide::Exit,
            _ if alike => Wide::Any(wide.remove(0).1),
            _ => Wide::ByClass(wide),
        };
        let repeats = self.enclosing.pop().is_some_and(|(_, repeated)| repeated);

        let text = self.texts.last(state, EXAMPLE);
        let cut = if text.len() == EXAMPLE { "..." } else { "" };
        let example = format!("{cut}{}", self.alphabet.quote(&text));
        let unread = match self.longest[state.index()] {
            Longest::Match { unread, .. } => unread,
            _ => 0,
        };
        let (is_risky, exit) = (self.is_risky[state.index()], self.exit(state));
        Block { state, example, repeats, is_risky, self_loop, arms, wide, exit, unread }
    }

    fn goto(&mut self, target: Option<StateId>, from_start: bool) -> Goto {
        let target = match target {
            None => return Goto::Exit(Exit::GiveUp),
            // Only a fork leads there, at the token's first character.
            Some(DEAD) => return Goto::Exit(Exit::Error),
            Some(target) => target,
        };
        if let Some(fork) = self.entries.forks.get(&target) {
            let starts = &self.scanner.dfa.starts;
            let depends = Depends::of(self.contexts, |context| {
                fork.iter().position(|way| way.0.contains(&starts[context]))
            });
            let way = |(starts, to): &(Vec<StateId>, _)| {
                let pairs = self.scanner.dfa.starts.iter().zip(self.table_starts);
                let mut starts: Vec<_> =
                    pairs.filter(|pair| starts.contains(pair.0)).map(|pair| *pair.1).collect();
                starts.sort_unstable();
                starts.dedup();
                (starts, self.goto(Some(*to), from_start))
            };
            return Goto::Fork(depends, fork.iter().map(way).collect());
        }
        if let Some((_, repeated)) = self.enclosing.iter_mut().find(|(state, _)| *state == target) {
            *repeated = true;
            return Goto::Repeat(target);
        }
        let edges = &self.edges[target.index()];
        let is_leaf = edges.self_loop.is_none() && edges.narrow.is_empty() && edges.wide.is_empty();
        let is_small = || self.block_count(target, &mut vec![]) <= MOST_COPIED_BLOCKS;
        if !self.shared[target.index()]
            || is_leaf
            || (from_start && self.enclosing.len() == 1 && is_small())
        {
            return Goto::Nested(Box::new(self.block(target)));
        }
        if !std::mem::replace(&mut self.is_needed[target.index()], true) {
            self.needed.push(target);
        }
        Goto::Shared(target)
    }

    /// The number of blocks in a state's code.
    fn block_count(&self, state: StateId, seen: &mut Vec<StateId>) -> usize {
        seen.push(state);
        for target in self.edges[state.index()].targets() {
            if !self.shared[target.index()]
                && !seen.contains(&target)
                && seen.len() <= MOST_COPIED_BLOCKS
            {
                self.block_count(target, seen);
            }
        }
        seen.len()
    }
}

fn byte_ranges(set: &CharSet) -> Vec<ByteRange> {
    set.ranges().iter().map(|&(low, high)| (low as u8, high as u8)).collect()
}

/// rustc builds a jump table only from single values.
fn single_bytes(ranges: Vec<ByteRange>) -> Vec<ByteRange> {
    let split = |(low, high): ByteRange| match high - low {
        ..26 => (low..=high).map(|byte| (byte, byte)).collect(),
        _ => vec![(low, high)],
    };
    ranges.into_iter().flat_map(split).collect()
}
