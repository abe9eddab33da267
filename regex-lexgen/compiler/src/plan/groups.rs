//! A tagged automaton as the flat tables of the run time's `Groups`.
//!
//! The text is known to match, so whatever cannot come next is free to mean anything. That makes the
//! tables small and the pass quick: `\S+ ` is a search for a space, and `: "` is one step of 3 bytes.

use crate::automata::hopcroft::hopcroft;
use crate::automata::{Class, Dfa, StateId};
use crate::collections::Interner;
use crate::groups::{Assignment, Bound, Groups, Register, TaggedDfa};

/// The run time keeps the current offset, which in the end is the match's end, in this register.
const HERE: u32 = 0;
const START: u32 = 1;
/// Without a limit, a long counted repeat would take quadratic time to plan.
const LONGEST_STEP: u32 = 64;

/// Two inclusive ranges of bytes.
pub type LoopExits = [(u8, u8); 2];

/// The fields are those of the run time's `Groups`, which describes them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct GroupTables {
    pub utf8: bool,
    pub registers: usize,
    pub bounds: Vec<[(u32, isize); 2]>,
    pub byte_classes: Vec<u8>,
    pub wide_classes: Vec<(u32, u32)>,
    pub starts: Vec<u32>,
    pub states: Vec<(u32, Option<LoopExits>)>,
    pub cells: Vec<u32>,
    pub endings: Vec<u32>,
    pub steps: Vec<[u32; 4]>,
    pub assignments: Vec<[u32; 3]>,
}

/// What a step does besides changing the state: its assignments, and the bytes that it passes.
type Work = (Vec<[u32; 3]>, u32);

/// All that tells a state from another with the same targets.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Behaviour {
    stops: Option<LoopExits>,
    /// The work for each class.
    row: Vec<u32>,
    /// The work for each side.
    endings: Vec<u32>,
}

impl GroupTables {
    pub fn new(groups: &Groups) -> Self {
        let place = |bound: Bound| match bound {
            Bound::AfterStart(bytes) => (START, bytes as isize),
            Bound::BeforeEnd(bytes) => (HERE, -(bytes as isize)),
            Bound::Tag(tag) => (register(tag), 0),
        };
        let mut tables = GroupTables {
            registers: register(groups.dfa.as_ref().map_or(0, |dfa| dfa.registers)) as usize,
            bounds: groups.bounds.iter().map(|ends| ends.map(place)).collect(),
            ..GroupTables::default()
        };
        if let Some(tagged) = &groups.dfa {
            tables.add_automaton(tagged);
        }
        tables
    }

    fn add_automaton(&mut self, tagged: &TaggedDfa) {
        let (mut works, mut behaviours) = (Interner::default(), Interner::default());
        let dfa = hopcroft(&complete(tagged, &mut works, &mut behaviours));
        let behaviour = |state| &behaviours.values[dfa.accept(state).unwrap_or(0) as usize];
        let starts_differ = dfa.starts.iter().any(|&start| start != dfa.starts[0]);
        let endings_differ =
            |state| behaviour(state).endings.windows(2).any(|two| two[0] != two[1]);
        let looks_around = starts_differ || dfa.live_states().any(endings_differ);

        let mut columns = Interner::default();
        let column = |class: Class| {
            let cell = |state| (dfa.step(state, class).0 - 1, behaviour(state).row[class]);
            let side = if looks_around { tagged.sides[1 + class] } else { 0 };
            columns.intern(&(dfa.live_states().map(cell).collect::<Vec<_>>(), side))
        };
        let column_of: Vec<u32> = (0..dfa.class_count).map(column).collect();
        self.add_classes(tagged, &column_of);

        let column_sides = columns.values.iter().map(|column| column.1).filter(|_| looks_around);
        let sides: Vec<usize> = [0].into_iter().chain(column_sides).collect();
        self.starts = sides.iter().map(|&side| dfa.starts[side].0 - 1).collect();
        let mut steps = Interner::default();
        for (index, behaviour) in dfa.live_states().map(behaviour).enumerate() {
            self.states.push((self.cells.len() as u32, behaviour.stops));
            self.cells.extend(columns.values.iter().map(|column| steps.intern(&column.0[index])));
            self.endings
                .extend(sides.iter().map(|&side| steps.intern(&(0, behaviour.endings[side]))));
        }
        for (next, work) in steps.values {
            let ((assignments, width), first) =
                (&works.values[work as usize], self.assignments.len());
            self.assignments.extend(assignments);
            self.steps.push([next, *width, first as u32, self.assignments.len() as u32]);
        }
    }

    fn add_classes(&mut self, TaggedDfa { alphabet, .. }: &TaggedDfa, column_of: &[u32]) {
        self.utf8 = alphabet.utf8;
        let column = |member: u32| column_of[alphabet.class_of(member)];
        if alphabet.utf8 {
            let starts = alphabet.stretches().iter().map(|stretch| stretch.0);
            let starts = [0x80].into_iter().chain(starts.filter(|&start| start > 0x80));
            self.wide_classes = starts.map(|start| (start, column(start))).collect();
            self.wide_classes.dedup_by_key(|stretch| stretch.1);
        }
        if self.wide_classes.len() == 1 {
            self.wide_classes.clear();
        }
        // Columns are in the order of their first members, so a byte's is no larger than the byte.
        let bytes = 0..if self.wide_classes.is_empty() { 256 } else { 128 };
        self.byte_classes = bytes.map(|byte| column(byte) as u8).collect();
    }
}

fn register(number: Register) -> u32 {
    START + 1 + number as u32
}

fn shifted(assignments: &[Assignment], offset: u32) -> impl Iterator<Item = [u32; 3]> + '_ {
    assignments.iter().map(move |one| match one.from {
        Some(from) => [register(one.to), register(from), 0],
        None => [register(one.to), HERE, offset],
    })
}

/// The automaton with a step in each cell, whose labels are behaviours.
fn complete(
    tagged: &TaggedDfa,
    works: &mut Interner<Work>,
    behaviours: &mut Interner<Behaviour>,
) -> Dfa {
    let mut dfa = Dfa::new(tagged.alphabet.class_count());
    let id = |state: usize| StateId::new(state + 1);
    for (index, state) in tagged.states.iter().enumerate() {
        let mut cells = vec![None; dfa.class_count];
        for (step, classes) in &state.moves {
            let (mut work, mut target) =
                ((shifted(&step.assignments, 0).collect(), 1), step.target);
            if are_narrow(tagged, classes) {
                target = follow(tagged, &mut work, target);
            }
            let cell = Some((target, works.intern(&work)));
            classes.iter().for_each(|&class| cells[class] = cell);
        }
        let stay = (index, works.intern(&(Vec::new(), 1)));
        let loops = cells.contains(&Some(stay));
        let stops = loops.then(|| stops(tagged, |class| cells[class].map(|cell| cell == stay)));
        let usual = cells.iter().flatten().next().filter(|_| !loops).map_or(stay, |&cell| cell);
        let mut ending =
            |ending: &Vec<Assignment>| works.intern(&(shifted(ending, 0).collect(), 0));
        let endings: Vec<_> =
            state.endings.iter().map(|one| one.as_ref().map(&mut ending)).collect();
        let usual_ending = endings.iter().flatten().next().map_or(stay.1, |&work| work);
        let label = behaviours.intern(&Behaviour {
            stops: stops.flatten(),
            row: cells.iter().map(|cell| cell.unwrap_or(usual).1).collect(),
            endings: endings.iter().map(|work| work.unwrap_or(usual_ending)).collect(),
        });
        let added = dfa.add_state(Some(label));
        let row: Vec<_> = cells.iter().map(|cell| id(cell.unwrap_or(usual).0)).collect();
        dfa.set_row(added, &row);
    }
    let is_live = |start: &usize| !tagged.states[*start].moves.is_empty();
    let usual = tagged.starts.iter().copied().find(is_live).unwrap_or(0);
    dfa.starts =
        tagged.starts.iter().map(|start| id(if is_live(start) { *start } else { usual })).collect();
    dfa
}

/// Whether each member of these classes is one byte long.
fn are_narrow(TaggedDfa { alphabet, .. }: &TaggedDfa, classes: &[Class]) -> bool {
    !alphabet.utf8 || classes.iter().all(|&class| alphabet.classes()[class].last() < Some(0x80))
}

/// Adds to `work` the moves from `state` that leave no choice, and gives the state after them.
fn follow(tagged: &TaggedDfa, work: &mut Work, mut state: usize) -> usize {
    while let [(step, classes)] = &tagged.states[state].moves[..] {
        if tagged.states[state].endings.iter().any(Option::is_some) || work.1 == LONGEST_STEP {
            break;
        }
        work.0.extend(shifted(&step.assignments, work.1));
        (work.1, state) = (work.1 + 1, step.target);
        if !are_narrow(tagged, classes) {
            break;
        }
    }
    state
}

/// Ranges that hold every byte that can end a loop, and few that do not. `stays` tells whether a
/// class keeps the loop going, or `None` if it cannot come.
fn stops(tagged: &TaggedDfa, stays: impl Fn(Class) -> Option<bool>) -> Option<LoopExits> {
    let alphabet = &tagged.alphabet;
    let is_wide = |&class: &Class| !are_narrow(tagged, &[class]);
    let wide_stays = (0..alphabet.class_count()).filter(is_wide).filter_map(&stays).min();
    let stays = |byte: u8| match byte {
        0x80.. if alphabet.utf8 => wide_stays,
        _ => stays(alphabet.class_of(byte.into())),
    };
    let staying =
        |low: u8, high: u8| (low..=high).filter(|&byte| stays(byte) == Some(true)).count();
    let stops: Vec<u8> = (0..=255).filter(|&byte| stays(byte) == Some(false)).collect();
    let (first, last) = (*stops.first().unwrap_or(&0), *stops.last().unwrap_or(&0));
    let gap = stops.windows(2).max_by_key(|two| staying(two[0], two[1]));
    let ranges = gap.map_or([(first, last); 2], |gap| [(first, gap[0]), (gap[1], last)]);
    let needless: usize = ranges.iter().map(|&(low, high)| staying(low, high)).sum();
    (2 * needless <= staying(0, 255)).then_some(ranges)
}
