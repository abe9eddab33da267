//! The automaton of a lane, which never stops: where a token ends, it goes on into the next.
//!
//! Its state is a state of the scanner, with the *situation* in which the token began. For `a` and a
//! `/` that is a regex except after `a`, the lane goes from "inside `a`" on a `/` straight to "inside
//! a division", and reports that an `a` has ended.
//!
//! The stack of modes is not finite. A lane knows only the mode on top of it, and after a pop guesses
//! the usual one. The run time checks each pop against the true stack.

use super::super::context::last_after;
use super::super::fallback::{longest_matches, Longest};
use super::super::scanner::Scanner;
use crate::analysis::Automata;
use crate::automata::guards::ALWAYS;
use crate::automata::{Class, StateId, TooLarge, DEAD};
use crate::collections::{Interner, Map};
use crate::grammar::{Grammar, ModeChange};

/// What a lane reports on a transition.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Report {
    NoEnd,
    Skipped,
    Lost,
    Unsure,
    /// A token of this rule, or an error, which leaves this mode and class of the last token.
    Token {
        rule: Option<usize>,
        mode: usize,
        last: usize,
    },
}

/// A row for each state of a lane, and a column for each class.
pub struct Fold {
    /// The next row, and an index into `reports`.
    pub cells: Vec<(u32, u32)>,
    /// The first four are those that are no token, in order.
    pub reports: Vec<Report>,
    /// The row for each context.
    pub starts: Vec<u32>,
    /// The rules with a look-ahead that one character does not always decide.
    pub undecided: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Situation {
    mode: usize,
    last: usize,
    /// The mode that a pop returns to.
    below: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    /// Before a token's first character. Only a lane's first step is from here.
    Before(StateId),
    /// With the class of the character just read, for the next token's condition on it.
    Inside(StateId, usize),
}

const NO_END: u32 = 0;
const LOST: u32 = 2;
const NEEDS_MODE: u8 = 1;
const NEEDS_LAST: u8 = 2;

struct Folder<'a> {
    grammar: &'a Grammar,
    automata: &'a Automata,
    scanner: &'a Scanner,
    longest: Vec<Longest>,
    needs: Vec<u8>,
    usual_below: Vec<usize>,
    knows_top: bool,
    refuge: Option<StateId>,
    rows: Interner<(Place, Situation)>,
    /// The transitions that begin a token.
    restarts: Map<(StateId, Situation), Vec<(u32, u32)>>,
    reports: Interner<Report>,
    undecided: Vec<usize>,
}

/// Without `knows_top`, every pop is guessed to return to the usual mode, which takes fewer rows.
pub fn fold(
    grammar: &Grammar,
    automata: &Automata,
    scanner: &Scanner,
    knows_top: bool,
    most_cells: usize,
) -> Result<Fold, TooLarge> {
    let (contexts, class_count) = (&automata.contexts, scanner.dfa.class_count);
    if scanner.dfa.state_count() * class_count > most_cells {
        return Err(TooLarge);
    }
    let has_one_context = contexts.modes * contexts.lasts == 1;
    let mut folder = Folder {
        grammar,
        automata,
        scanner,
        longest: longest_matches(scanner, &automata.alphabet),
        needs: if has_one_context { Vec::new() } else { needs(grammar, automata, scanner) },
        usual_below: usual_below(grammar),
        knows_top: knows_top
            && grammar.rules.iter().any(|rule| rule.mode_change == ModeChange::Pop),
        refuge: refuge(scanner).filter(|_| has_one_context),
        rows: Interner::default(),
        restarts: Map::default(),
        reports: Interner::default(),
        undecided: Vec::new(),
    };
    for report in [Report::NoEnd, Report::Skipped, Report::Lost, Report::Unsure] {
        folder.reports.intern(&report);
    }
    let start = |index| {
        let (mode, last, _) = contexts.parts(index);
        let situation = Situation { mode, last, below: folder.usual_below[mode] };
        folder.rows.intern(&(Place::Before(scanner.dfa.starts[index]), situation))
    };
    let starts = (0..contexts.count()).map(start).collect();
    let mut cells = Vec::new();
    while let Some(&(place, situation)) = folder.rows.values.get(cells.len() / class_count) {
        if folder.rows.values.len() * class_count > most_cells {
            return Err(TooLarge);
        }
        match place {
            Place::Before(start) => cells.extend(folder.restart(start, situation)),
            Place::Inside(state, behind) => folder.add_row(state, behind, situation, &mut cells),
        }
    }
    Ok(Fold { cells, reports: folder.reports.values, starts, undecided: folder.undecided })
}

impl Folder<'_> {
    /// The row after reading `class` into `state`. What cannot matter any more is forgotten.
    fn row(&mut self, state: StateId, class: Class, mut situation: Situation) -> u32 {
        let needs = self.needs.get(state.index()).copied().unwrap_or(0);
        situation.mode *= usize::from(needs & NEEDS_MODE != 0);
        situation.last *= usize::from(needs & NEEDS_LAST != 0);
        let behind = self.automata.contexts.behind_of_class[class];
        self.rows.intern(&(Place::Inside(state, behind), situation))
    }

    /// The transitions from a start state. The dead state stands for an error of one character.
    fn restart(&mut self, start: StateId, situation: Situation) -> &[(u32, u32)] {
        if self.restarts.get(&(start, situation)).is_none() {
            let scanner = self.scanner;
            let cell = |(class, &target): (Class, &StateId)| match self.refuge {
                Some(refuge) if target == DEAD => (self.row(refuge, class, situation), LOST),
                _ if scanner.stop(start).unsure.contains(&class) => {
                    (self.row(target, class, situation), LOST)
                }
                _ => (self.row(target, class, situation), NO_END),
            };
            let cells = scanner.dfa.row(start).iter().enumerate().map(cell).collect();
            self.restarts.insert((start, situation), cells);
        }
        &self.restarts[&(start, situation)]
    }

    fn add_row(
        &mut self,
        state: StateId,
        behind: usize,
        situation: Situation,
        cells: &mut Vec<(u32, u32)>,
    ) {
        let (scanner, contexts) = (self.scanner, &self.automata.contexts);
        let stop = scanner.stop(state);
        let depends_on_class = stop.choices.iter().any(|ending| ending.guard != ALWAYS);
        // Neighbouring classes mostly do the same, and hashing is slow in an unoptimized macro.
        let (mut going_on, mut ending) = ((DEAD, 0, 0), None::<(u32, Vec<(u32, u32)>)>);
        for (class, &target) in scanner.dfa.row(state).iter().enumerate() {
            let is_unsure = !stop.unsure.is_empty() && stop.unsure.contains(&class);
            if target.0 != DEAD.0 {
                let read = contexts.behind_of_class[class];
                if going_on.0 .0 != target.0 || going_on.1 != read {
                    going_on = (target, read, self.row(target, class, situation));
                }
                cells.push((going_on.2, if is_unsure { LOST } else { NO_END }));
                continue;
            }
            if ending.is_none() || depends_on_class {
                let (report, next) = self.ending(state, class, situation);
                let start = scanner.dfa.starts[contexts.index(next.mode, next.last, behind)];
                ending = Some((self.reports.intern(&report), self.restart(start, next).to_vec()));
            }
            let Some((report, restart)) = &ending else { continue };
            let (row, trouble) = restart[class];
            cells.push((row, if is_unsure || trouble == LOST { LOST } else { *report }));
        }
    }

    /// What has ended if the scanner stops in `state` before `class`, and the situation after it.
    fn ending(
        &mut self,
        state: StateId,
        class: Class,
        situation: Situation,
    ) -> (Report, Situation) {
        for ending in &self.scanner.stop(state).choices {
            let guard = self.automata.guards.dfa(ending.guard);
            let ahead = guard.step(guard.starts[0], class);
            if guard.accept(ahead).is_some() && guard.row(ahead).iter().all(|&to| to == ahead) {
                return self.token(Some(ending.rule), situation);
            }
            if ahead != DEAD {
                if !self.undecided.contains(&ending.rule) {
                    self.undecided.push(ending.rule);
                }
                return (Report::Unsure, self.token(Some(ending.rule), situation).1);
            }
        }
        if state != DEAD && self.longest[state.index()] != Longest::Nothing {
            return (Report::Unsure, situation);
        }
        self.token(None, situation)
    }

    fn token(&self, index: Option<usize>, situation: Situation) -> (Report, Situation) {
        let rule = index.map(|index| &self.grammar.rules[index]);
        if rule.is_some_and(|rule| rule.is_silent()) {
            return (Report::Skipped, situation);
        }
        let Situation { mode, last, below } = situation;
        let last = last_after(&self.automata.contexts, rule).unwrap_or(last);
        let (mode, below) = match rule.map_or(ModeChange::Stay, |rule| rule.mode_change) {
            ModeChange::Stay => (mode, below),
            ModeChange::Goto(target) => (target, below),
            ModeChange::Push(target) => (target, mode),
            ModeChange::Pop => (below, self.usual_below[below]),
        };
        let below = if self.knows_top { below } else { self.usual_below[mode] };
        (Report::Token { rule: index, mode, last }, Situation { mode, last, below })
    }
}

/// For each state, which parts of the situation a token that passes through it can leave as they are.
fn needs(grammar: &Grammar, automata: &Automata, scanner: &Scanner) -> Vec<u8> {
    let own = |state| {
        let stop = scanner.stop(state);
        let may_fail = if stop.sure_winner().is_none() { NEEDS_MODE } else { 0 };
        stop.choices.iter().map(|ending| &grammar.rules[ending.rule]).fold(
            may_fail,
            |needs, rule| {
                let sets_mode = matches!(rule.mode_change, ModeChange::Goto(_) | ModeChange::Pop);
                let sets_last = last_after(&automata.contexts, Some(rule)).is_some();
                needs
                    | if sets_mode { 0 } else { NEEDS_MODE }
                    | if sets_last { 0 } else { NEEDS_LAST }
            },
        )
    };
    let dfa = &scanner.dfa;
    let mut needs: Vec<u8> = dfa.states().map(own).collect();
    let mut sources = vec![Vec::new(); needs.len()];
    for state in dfa.live_states() {
        dfa.transitions(state)
            .iter()
            .for_each(|transition| sources[transition.target.index()].push(state.index()));
    }
    let mut work: Vec<usize> = (1..needs.len()).collect();
    while let Some(state) = work.pop() {
        for &source in &sources[state] {
            if needs[state] & !needs[source] != 0 {
                needs[source] |= needs[state];
                work.push(source);
            }
        }
    }
    needs
}

/// For each mode, the one on top of the stack when it is reached by the shortest way.
fn usual_below(grammar: &Grammar) -> Vec<usize> {
    let mut below = vec![None; grammar.modes.len()];
    below[0] = Some(0);
    let (mut reached, mut done) = (vec![0], 0);
    while let Some(&mode) = reached.get(done) {
        for rule in grammar.rules.iter().filter(|rule| rule.modes.contains(&mode)) {
            let (target, top) = match rule.mode_change {
                ModeChange::Push(target) => (target, Some(mode)),
                ModeChange::Goto(target) => (target, below[mode]),
                _ => continue,
            };
            if below[target].is_none() {
                below[target] = top;
                reached.push(target);
            }
        }
        done += 1;
    }
    below.into_iter().map(|mode| mode.unwrap_or(0)).collect()
}

/// Where a lane goes after an error, which mostly means that it started inside a string: the state
/// that is inside one, if the grammar has just one such.
fn refuge(scanner: &Scanner) -> Option<StateId> {
    let dfa = &scanner.dfa;
    let is_inside = |&state: &StateId| {
        let loops = || dfa.row(state).iter().filter(|&&target| target == state).count();
        scanner.stop(state).choices.is_empty() && 4 * loops() >= 3 * dfa.class_count
    };
    let mut inside = dfa.live_states().filter(is_inside);
    inside.next().filter(|_| inside.next().is_none())
}
