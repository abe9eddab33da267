//! The subset construction for one pattern with lazy repeats, assertions or a look-ahead.
//!
//! It differs from [`subset`](super::subset) in two ways. A state is a list of *threads* in order of
//! preference, and in a lazy pattern a thread that accepts ends all that come after it: that is how
//! `/\*.*?\*/` stops at the first `*/`. And each thread carries a [`Guard`], the condition on the
//! coming text under which it exists. A state's label is the guard under which it accepts.

use super::guards::{Guard, Guards, ALWAYS, NEVER};
use super::hopcroft::hopcroft;
use super::nfa::Assertion;
use super::thompson::{self, thompson};
use super::{Alphabet, Budget, Class, Dfa, Nfa, StateId, TooLarge};
use crate::collections::{Interner, Map};
use crate::grammar::{CharSet, Look, Pattern, Regex};

/// All that an assertion can ask about a character.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum CharKind {
    LineFeed,
    CarriageReturn,
    AsciiWord,
    WideWord,
    Other,
}

/// What is known of the character before a place. Nothing is, at the start of the text.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Before {
    kind: Option<CharKind>,
    /// A character of its class, where a look-behind may ask.
    member: Option<u32>,
}

impl From<CharKind> for Before {
    fn from(kind: CharKind) -> Self {
        Before { kind: Some(kind), member: None }
    }
}

impl CharKind {
    pub(crate) fn of(class: &CharSet) -> Self {
        match class.first().and_then(char::from_u32) {
            Some('\n') => CharKind::LineFeed,
            Some('\r') => CharKind::CarriageReturn,
            Some(one) if !regex_syntax::is_word_character(one) => CharKind::Other,
            Some(one) if one.is_ascii() => CharKind::AsciiWord,
            _ => CharKind::WideWord,
        }
    }
}

/// The sets that the alphabet must tell apart for an assertion.
pub fn sets_for(look: Look) -> Vec<CharSet> {
    let words = |text| match Pattern::parse(text, Default::default()).map(|pattern| pattern.regex) {
        Ok(Regex::Set(set)) => set,
        _ => unreachable!("`\\w` is a class"),
    };
    let looks = regex_syntax::hir::LookSet::singleton(look);
    if looks.contains_word_unicode() {
        vec![words(r"\w")]
    } else if looks.contains_word_ascii() {
        vec![words(r"(?-u:\w)")]
    } else {
        vec![CharSet::single(b'\n'.into()), CharSet::single(b'\r'.into())]
    }
}

/// The minimal DFA of a pattern, whose labels are guards. Without `lazy`, every repeat is greedy.
///
/// Its first start is for the start of the text. If the pattern looks behind, one follows for each
/// class of the character before.
pub fn determinize(
    pattern: &Pattern,
    lazy: bool,
    alphabet: &Alphabet,
    guards: &mut Guards,
    max_states: usize,
) -> Result<Dfa, TooLarge> {
    let ahead = pattern.look_ahead.as_ref();
    let asserts =
        pattern.regex.has_assertions() || ahead.is_some_and(|(regex, _)| regex.has_assertions());
    let kind_of = |set: &CharSet| if asserts { CharKind::of(set) } else { CharKind::Other };
    let kinds: Vec<CharKind> = alphabet.classes().iter().map(kind_of).collect();
    let mut determinizer =
        Determinizer { kinds: &kinds, guards, assertions: Map::default(), max_states };

    let mut endings = Map::default();
    if let Some((regex, positive)) = ahead {
        let any = Box::new(Regex::Set(CharSet::all(alphabet.utf8)));
        let rest = Regex::Repeat { body: any, min: 0, max: None, greedy: true };
        let nfa = thompson(&Regex::Sequence(vec![regex.clone(), rest]), alphabet);
        for &before in &kinds {
            if endings.get(&Some(before)).is_none() {
                endings.insert(Some(before), determinizer.look_ahead(&nfa, before, *positive)?);
            }
        }
    }
    let nfa = match lazy {
        true => thompson::with_preferences(&pattern.simplified(), alphabet),
        false => thompson(&pattern.regex, alphabet),
    };
    let mut starts = vec![Before::default()];
    if pattern.looks_behind {
        let asks_class = pattern.regex.any(&|part| matches!(part, Regex::Behind(_)));
        starts.extend(alphabet.classes().iter().zip(&kinds).map(|(set, &kind)| Before {
            member: set.first().filter(|_| asks_class),
            ..kind.into()
        }));
    }
    Ok(hopcroft(&determinizer.construct(&nfa, &starts, lazy, &endings)?))
}

type Thread = (StateId, Guard);

struct Determinizer<'a> {
    kinds: &'a [CharKind],
    guards: &'a mut Guards,
    assertions: Map<(u32, Option<CharKind>), Guard>,
    max_states: usize,
}

impl Determinizer<'_> {
    /// The guard for a look-ahead that starts after a character of the kind `before`.
    fn look_ahead(
        &mut self,
        nfa: &Nfa,
        before: CharKind,
        positive: bool,
    ) -> Result<Guard, TooLarge> {
        let mut dfa = self.construct(nfa, &[before.into()], false, &Map::default())?;
        for state in dfa.live_states() {
            let at_end = dfa.accept(state).filter(|&label| self.guards.holds_at_end(Guard(label)));
            dfa.set_accept(state, at_end.map(|_| 0));
        }
        let guard = self.guards.add(&dfa)?;
        Ok(if positive { guard } else { self.guards.not(guard)? })
    }

    /// `endings` has the look-ahead's guard for each kind of last character.
    fn construct(
        &mut self,
        nfa: &Nfa,
        starts: &[Before],
        lazy: bool,
        endings: &Map<Option<CharKind>, Guard>,
    ) -> Result<Dfa, TooLarge> {
        let mut dfa = Dfa::new(nfa.class_count);
        let mut budget = Budget::new(self.max_states);
        let mut lists = Interner::<(Vec<Thread>, Before)>::default();
        lists.intern(&(Vec::new(), Before::default()));
        for &before in starts {
            dfa.starts.push(StateId(lists.intern(&(vec![(nfa.starts[0], ALWAYS)], before))));
        }
        while let Some((threads, before)) = lists.values.get(dfa.state_count()).cloned() {
            let ending = endings.get(&before.kind).copied().unwrap_or(ALWAYS);
            let (closure, accept) = self.closure(nfa, threads, before, lazy, ending)?;
            let state = dfa.add_state((accept != NEVER).then_some(accept.0));
            let mut targets = vec![Vec::new(); nfa.class_count];
            let mut steps = 12 * closure.len() + targets.len();
            for (member, guard) in closure {
                for edge in &nfa.state(member).edges {
                    steps += 3 * edge.classes.len();
                    for &class in edge.classes.iter() {
                        let guard = self.guards.after(guard, class)?;
                        targets[class].extend((guard != NEVER).then_some((edge.target, guard)));
                    }
                }
            }
            for (class, mut threads) in targets.into_iter().enumerate() {
                if !lazy {
                    threads.sort_unstable();
                }
                if !threads.is_empty() {
                    let list = (threads, self.kinds[class].into());
                    dfa.add_edges(state, class..class + 1, StateId(lists.intern(&list)));
                }
            }
            budget.spend(steps, lists.values.len() - 1)?;
        }
        Ok(dfa)
    }

    /// Follows ε-edges in order of preference. Also gives the guard under which a thread accepts.
    fn closure(
        &mut self,
        nfa: &Nfa,
        mut stack: Vec<Thread>,
        before: Before,
        lazy: bool,
        ending: Guard,
    ) -> Result<(Vec<Thread>, Guard), TooLarge> {
        stack.reverse();
        let (mut closure, mut accept) = (Vec::new(), NEVER);
        let mut reached = Map::<StateId, Guard>::default();
        while let Some((id, guard)) = stack.pop() {
            // A thread exists only where no better one has reached its state, or has accepted.
            let taken = reached.entry(id, || NEVER);
            let guard = self.guards.and_not(guard, *taken)?;
            let guard = if lazy { self.guards.and_not(guard, accept)? } else { guard };
            if guard == NEVER {
                continue;
            }
            *taken = self.guards.or(*taken, guard)?;
            closure.push((id, guard));
            let state = nfa.state(id);
            if state.accept.is_some() {
                let here = self.guards.and(guard, ending)?;
                accept = self.guards.or(accept, here)?;
            }
            if let Some((assertion, target)) = &state.assertion {
                let assertion = self.assertion(assertion, before);
                stack.push((*target, self.guards.and(guard, assertion)?));
            }
            stack.extend(state.epsilon.iter().rev().map(|&target| (target, guard)));
        }
        Ok((closure, accept))
    }

    /// What an assertion asks of the next character, once the one before is known.
    fn assertion(&mut self, assertion: &Assertion, before: Before) -> Guard {
        let (look, before) = match assertion {
            Assertion::Look(look) => (*look, before.kind),
            Assertion::Behind(behind) => {
                let holds = before.member.map_or(behind.at_start, |one| behind.set.contains(one));
                return if holds { ALWAYS } else { NEVER };
            }
        };
        let allows =
            |class: Option<Class>| holds(look, before, class.map(|class| self.kinds[class]));
        *self.assertions.entry((look.as_repr(), before), || self.guards.next_is(&allows))
    }
}

/// Whether an assertion holds between two characters. `None` is the start or the end of the text.
pub(crate) fn holds(look: Look, before: Option<CharKind>, after: Option<CharKind>) -> bool {
    use CharKind::{AsciiWord, CarriageReturn, LineFeed, WideWord};
    let unicode = regex_syntax::hir::LookSet::singleton(look).contains_word_unicode();
    let is_word = |kind| kind == Some(AsciiWord) || (unicode && kind == Some(WideWord));
    let breaks_line = |kind| matches!(kind, Some(LineFeed | CarriageReturn));
    let inside_crlf = before == Some(CarriageReturn) && after == Some(LineFeed);
    match look {
        Look::Start => before.is_none(),
        Look::End => after.is_none(),
        Look::StartLF => matches!(before, None | Some(LineFeed)),
        Look::EndLF => matches!(after, None | Some(LineFeed)),
        Look::StartCRLF => (before.is_none() || breaks_line(before)) && !inside_crlf,
        Look::EndCRLF => (after.is_none() || breaks_line(after)) && !inside_crlf,
        Look::WordAscii | Look::WordUnicode => is_word(before) != is_word(after),
        Look::WordAsciiNegate | Look::WordUnicodeNegate => is_word(before) == is_word(after),
        Look::WordStartAscii | Look::WordStartUnicode => !is_word(before) && is_word(after),
        Look::WordEndAscii | Look::WordEndUnicode => is_word(before) && !is_word(after),
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !is_word(before),
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !is_word(after),
    }
}
