//! Each rule alone, in the form in which it goes into the union.
//!
//! Most rules stay a regex, for Thompson's construction. One that is lazy, or has an assertion, a
//! look-ahead, `except` or `also`, first becomes a DFA of its own, so that the union is an ordinary
//! NFA. A rule is several pieces if it ranks or matches differently in some of its modes.

use super::joiners::{self, Joiner};
use super::{Blowup, Fault};
use crate::automata::beginnings::beginnings;
use crate::automata::guards::{Guard, Guards, ALWAYS, NEVER};
use crate::automata::hopcroft::hopcroft;
use crate::automata::ordered;
use crate::automata::product::product;
use crate::automata::subset::subset;
use crate::automata::thompson::{self, thompson};
use crate::automata::{Alphabet, Class, Dfa, Label, StateId, TooLarge, DEAD};
use crate::collections::Map;
use crate::grammar::spelling::token_hint;
use crate::grammar::{CharSet, Extent, Grammar, Last, Lint, Pattern, Regex, Role, Rule};

/// An NFA is larger than its DFA where it is cheap, in keywords and UTF-8.
const NFA_STATES_PER_DFA_STATE: usize = 8;

#[derive(Clone)]
pub struct Piece<'a> {
    pub rule: usize,
    pub modes: Vec<usize>,
    /// The rule's [depth](Rule::depths) in all of these modes.
    pub depth: usize,
    /// Whether it is trivia that leaves line breaks to layout, and gets those that layout drops.
    pub takes_breaks: bool,
    pub joiner: Option<Joiner>,
    pub language: Language<'a>,
}

#[derive(Clone)]
pub enum Language<'a> {
    Regex(&'a Regex),
    /// Its labels are guards, and its starts are those of [`ordered::determinize`].
    Dfa(Dfa),
}

impl Piece<'_> {
    /// Whether it applies after this token.
    pub fn follows(&self, grammar: &Grammar, last: Last) -> bool {
        grammar.rules[self.rule].after.allows(last)
            && self.joiner.is_none_or(|joiner| joiner.follows(grammar, last))
    }

    pub fn looks_behind(&self) -> bool {
        matches!(&self.language, Language::Dfa(dfa) if dfa.starts.len() > 1)
    }

    /// Where it starts after a character of this class, or with `None` at the start of the text.
    /// States count from 1, also in a regex.
    pub fn start_after(&self, class: Option<Class>) -> StateId {
        match (&self.language, class) {
            (Language::Regex(_), _) => StateId(1),
            (Language::Dfa(dfa), Some(class)) if self.looks_behind() => dfa.starts[1 + class],
            (Language::Dfa(dfa), _) => dfa.starts[0],
        }
    }
}

fn regexes(rule: &Rule) -> impl Iterator<Item = &Regex> {
    rule.patterns().flat_map(|pattern| {
        [&pattern.regex].into_iter().chain(pattern.look_ahead.as_ref().map(|(regex, _)| regex))
    })
}

fn line_breaks() -> [CharSet; 2] {
    [b'\n', b'\r'].map(|byte| CharSet::single(byte.into()))
}

/// The alphabet that tells apart all that any pattern does.
pub fn alphabet(grammar: &Grammar) -> Alphabet {
    let (mut sets, mut looks) = (Vec::new(), Vec::new());
    let has_layout = grammar.rule_with(Role::Newline).is_some();
    let may_join = has_layout && grammar.rules.iter().any(joiners::may_join);
    let white_space = may_join.then(|| joiners::white_space(grammar)).flatten();
    let written = grammar.rules.iter().flat_map(regexes);
    for regex in written.chain(white_space.iter().map(|pattern| &pattern.regex)) {
        regex.walk(&mut |part| match part {
            Regex::Set(set) => sets.push(set),
            Regex::Behind(behind) => sets.push(&behind.set),
            Regex::Assert(look) if !looks.contains(look) => looks.push(*look),
            _ => {}
        });
    }
    let mut more: Vec<_> = looks.into_iter().flat_map(ordered::sets_for).collect();
    if may_join || (has_layout && grammar.rules.iter().any(|rule| rule.trivia)) {
        more.extend(line_breaks());
    }
    Alphabet::new(sets.into_iter().chain(&more), grammar.utf8)
}

/// The pieces of all rules that have a pattern and no fault.
///
/// Each may take long. So when their states add up to more than the limit, and again at each
/// doubling, `try_union` may refuse the pieces so far: more of them cannot make the union smaller.
pub fn of<'a>(
    grammar: &'a Grammar,
    alphabet: &Alphabet,
    guards: &mut Guards,
    faults: &mut Vec<Fault>,
    try_union: &dyn Fn(&[Piece]) -> Result<(), Blowup>,
) -> Result<Vec<Piece<'a>>, Blowup> {
    let size = |rule| regexes(rule).map(thompson::size).fold(0, usize::saturating_add);
    let sizes: Vec<usize> = grammar.rules.iter().map(size).collect();
    let total = sizes.iter().fold(0usize, |total, &size| total.saturating_add(size));
    if total > grammar.max_states.saturating_mul(NFA_STATES_PER_DFA_STATE) {
        let largest = (0..sizes.len()).max_by_key(|&rule| sizes[rule]).unwrap_or(0);
        let is_to_blame = sizes[largest] > grammar.max_states;
        return Err(if is_to_blame { Blowup::Rule(largest) } else { Blowup::AllRules(largest) });
    }

    let newlines = grammar.rules.iter().filter(|rule| rule.role == Role::Newline);
    let layout_modes: Vec<usize> = newlines.flat_map(|rule| rule.modes.clone()).collect();
    let mut builder = Builder { alphabet, guards, max_states: grammar.max_states };
    let mut pieces: Vec<Piece> = Vec::new();
    let (mut dfa_states, mut trial_at) = (0, grammar.max_states);
    for (index, rule) in grammar.rules.iter().enumerate() {
        if dfa_states > trial_at {
            try_union(&pieces)?;
            trial_at = 2 * dfa_states;
        }
        // An unclosed token is for the search for its closer to give, and not for the automaton.
        let written = rule.broke_off().map(|written| &grammar.rules[written]);
        let written = written.filter(|written| written.extent == Extent::Match);
        let pattern = written.unwrap_or(rule).pattern.as_ref();
        let Some(pattern) = pattern.filter(|one| one.back_reference.is_none()) else { continue };
        // All rules' guards share one limit, of which this rule may have been left little.
        let was_left_little = builder.guards.states_left() < grammar.max_states / 2;
        let blowup = |builder: &Builder| match was_left_little && builder.guards.states_left() == 0
        {
            true => Blowup::AllGuards(index),
            false => Blowup::Rule(index),
        };
        let language = match (written, grammar.old_logos) {
            (Some(written), _) => builder.unfinished(written, pattern).map(Language::Dfa),
            (_, Some(_)) if pattern.regex.is_nullable() => {
                builder.dfa(rule, pattern).map(|dfa| Language::Dfa(never_empty(dfa)))
            }
            _ => builder.language(rule, pattern),
        };
        let language = language.map_err(|TooLarge| blowup(&builder))?;
        if let Some(written) = written {
            if matches!(&language, Language::Dfa(dfa) if dfa.state_count() == 1) {
                faults.extend(never_unfinished(index, written));
                continue;
            }
        } else if let Some(message) = fault(rule, &language) {
            faults.push(Fault::error(index, message));
            continue;
        }
        if let Language::Dfa(dfa) = &language {
            dfa_states += dfa.state_count();
        }
        let yields_to_layout = rule.trivia
            && rule.extent == Extent::Match
            && !rule.is_fallback
            && !layout_modes.is_empty()
            && always_takes_line_feed(&language, alphabet);
        let joins_lines = !layout_modes.is_empty() && joiners::may_join(rule) && {
            let rest = builder.within_a_line(rule, pattern).map_err(|TooLarge| blowup(&builder))?;
            rest.state_count() == 1
        };
        let first = pieces.len();
        for (&mode, &depth) in rule.modes.iter().zip(&rule.depths) {
            let takes_breaks = yields_to_layout && layout_modes.contains(&mode);
            let joiner = (joins_lines && layout_modes.contains(&mode)).then_some(Joiner::Anywhere);
            let alike = |piece: &&mut Piece| {
                (piece.depth, piece.takes_breaks, piece.joiner) == (depth, takes_breaks, joiner)
            };
            if let Some(piece) = pieces[first..].iter_mut().find(alike) {
                piece.modes.push(mode);
                continue;
            }
            let language = match takes_breaks {
                true => Language::Dfa(
                    builder.within_a_line(rule, pattern).map_err(|TooLarge| blowup(&builder))?,
                ),
                false => language.clone(),
            };
            pieces.push(Piece {
                rule: index,
                modes: vec![mode],
                depth,
                takes_breaks,
                joiner,
                language,
            });
        }
        for piece in pieces.split_off(first) {
            if piece.joiner.is_some() {
                let parts = joiners::split(grammar, &mut builder, piece);
                pieces.extend(parts.map_err(|TooLarge| blowup(&builder))?);
            } else {
                pieces.push(piece);
            }
        }
    }
    Ok(pieces)
}

pub struct Builder<'a> {
    alphabet: &'a Alphabet,
    pub guards: &'a mut Guards,
    max_states: usize,
}

impl Builder<'_> {
    fn language<'a>(
        &mut self,
        rule: &Rule,
        pattern: &'a Pattern,
    ) -> Result<Language<'a>, TooLarge> {
        let regex = &pattern.regex;
        let is_plain = regexes(rule).count() == 1 && !regex.is_lazy() && !regex.has_assertions();
        Ok(if is_plain { Language::Regex(regex) } else { Language::Dfa(self.dfa(rule, pattern)?) })
    }

    pub fn dfa(&mut self, rule: &Rule, pattern: &Pattern) -> Result<Dfa, TooLarge> {
        let Builder { alphabet, ref mut guards, max_states } = *self;
        let lazy = pattern.regex.is_lazy();
        let mut dfa = ordered::determinize(pattern, lazy, alphabet, guards, max_states)?;
        let wanted = rule.also.iter().map(|pattern| (pattern, true));
        for (pattern, wanted) in wanted.chain(rule.except.iter().map(|pattern| (pattern, false))) {
            let other = ordered::determinize(pattern, false, alphabet, guards, max_states)?;
            let combine = &mut |ours: Option<Label>, theirs: Option<Label>| {
                let (ours, theirs) = (ours.map_or(NEVER, Guard), theirs.map_or(NEVER, Guard));
                let guard =
                    if wanted { guards.and(ours, theirs) } else { guards.and_not(ours, theirs) }?;
                Ok((guard != NEVER).then_some(guard.0))
            };
            dfa = hopcroft(&product(&dfa, &other, max_states, combine)?);
        }
        Ok(dfa)
    }

    /// The texts that have clearly begun a match which the rule could offer, and can go on to it.
    fn unfinished(&mut self, rule: &Rule, pattern: &Pattern) -> Result<Dfa, TooLarge> {
        let mut open = self.dfa(rule, pattern)?;
        // The automaton is minimal, so each edge leads on to a match.
        for state in open.live_states() {
            let is_open =
                !open.transitions(state).is_empty() && open.accept(state) != Some(ALWAYS.0);
            open.set_accept(state, is_open.then_some(ALWAYS.0));
        }
        let begun = subset(&beginnings(&pattern.regex, self.alphabet), self.max_states);
        let both = &mut |open: Option<Label>, begun: Option<Label>| Ok(begun.and(open));
        Ok(never_empty(product(&open, &begun.map_err(|_| TooLarge)?.dfa, self.max_states, both)?))
    }

    /// The rule for texts with no line break in them.
    fn within_a_line(&mut self, rule: &Rule, pattern: &Pattern) -> Result<Dfa, TooLarge> {
        let mut dfa = self.dfa(rule, pattern)?;
        for state in dfa.live_states() {
            let mut row = dfa.row(state);
            self.alphabet.read("\n\r").into_iter().for_each(|class| row[class] = DEAD);
            dfa.set_row(state, &row);
        }
        Ok(hopcroft(&dfa))
    }
}

/// The minimal automaton of the same texts, without the empty one.
fn never_empty(mut dfa: Dfa) -> Dfa {
    let mut copies = Map::default();
    for index in 0..dfa.starts.len() {
        let start = dfa.starts[index];
        dfa.starts[index] = *copies.entry(start, || {
            let copy = dfa.add_state(None);
            dfa.set_row(copy, &dfa.row(start));
            copy
        });
    }
    hopcroft(&dfa)
}

fn never_unfinished(index: usize, written: &Rule) -> Option<Fault> {
    let complaint = format!(
        "`unfinished` does nothing for {}: once a text has begun a match, it is one",
        written.title()
    );
    let message = Lint::NoEffect.message(&complaint, "remove the option");
    let fault = Fault { rule: index, lint: Some(Lint::NoEffect), message };
    (!written.allowed.contains(&Lint::NoEffect)).then_some(fault)
}

/// Whether it matches a bare line feed, whatever stands before and after that.
fn always_takes_line_feed(language: &Language, alphabet: &Alphabet) -> bool {
    let text = alphabet.read("\n");
    match language {
        Language::Regex(regex) => {
            let nfa = thompson(regex, alphabet);
            !nfa.labels(&nfa.simulate(nfa.starts[0], &text)).is_empty()
        }
        Language::Dfa(dfa) => {
            dfa.starts.iter().all(|&start| dfa.accept(dfa.simulate(start, &text)) == Some(ALWAYS.0))
        }
    }
}

fn fault(rule: &Rule, language: &Language) -> Option<String> {
    let (matches_empty, starts) = match language {
        Language::Regex(regex) => (regex.is_nullable(), &[][..]),
        Language::Dfa(dfa) => {
            (dfa.starts.iter().any(|&start| dfa.accept(start).is_some()), &dfa.starts[..])
        }
    };
    let complaint = match starts {
        _ if matches_empty => {
            "can match the empty string, so the lexer would never move on\n\
             help: require at least one character, with `+` in place of `*` for example"
        }
        [at_start, later @ ..] if !later.is_empty() && later.iter().all(|&start| start == DEAD) => {
            if *at_start == DEAD {
                "can never match: its assertions contradict each other, or the text after them\n\
                 help: remove one; for either of two conditions, write `(?:one|other)`"
            } else if !rule.after.allows(Last::Nothing) {
                "can never match: at the start of the text, no token came before\n\
                 help: remove `after`; for the start of a line, write `(?m:^)`"
            } else {
                return None;
            }
        }
        _ => return None,
    };
    let pattern = rule.pattern.as_ref().filter(|_| matches_empty && rule.role != Role::Skip);
    let hint = pattern.map_or(String::new(), |pattern| token_hint(&pattern.written));
    Some(format!("{} {complaint}{hint}", rule.title()))
}
