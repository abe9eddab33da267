//! Finding a pattern's capture groups, in a second pass over a text that it has matched.
//!
//! The automaton notes offsets in registers as it reads. It checks nothing, so it searches for the
//! end of a loop and jumps over fixed text.

use core::ops::Range;

use super::direct::self_loop::run_until;
use super::direct::WINDOW;

/// The register with the current offset, which in the end is the match's end.
const HERE: usize = 0;
const START: usize = 1;
/// In a register: the group has taken no part.
const UNSET: usize = usize::MAX;

/// Two inclusive ranges of bytes.
pub type LoopExits = [(u8, u8); 2];

/// A tagged automaton. It has no states if all bounds are at fixed distances from the match's ends.
#[derive(Clone, Copy, Debug)]
pub struct Groups<'a> {
    pub utf8: bool,
    /// The start and the end of each group: a register, and bytes to add to it.
    pub bounds: &'a [[(u32, isize); 2]],
    /// The class of a character by its first byte. It ends at 128 if there are `wide_classes`.
    pub byte_classes: &'a [u8],
    /// The first character and the class of each stretch past ASCII.
    pub wide_classes: &'a [(u32, u32)],
    /// One state, unless the characters beside the match matter. Then the first is for the start of
    /// the text, and one follows for each class of the character before the match.
    pub starts: &'a [u32],
    /// Where each state's row of `cells` starts, and the bytes that can end its loop.
    pub states: &'a [(u32, Option<LoopExits>)],
    /// The step for each state and class.
    pub cells: &'a [u32],
    /// The last step for each state, in rows like `starts`, by the character after the match.
    pub endings: &'a [u32],
    /// The next state, the bytes to pass, and the start and end of the step's assignments.
    pub steps: &'a [[u32; 4]],
    /// The register to set, the one to read, and bytes to add.
    pub assignments: &'a [[u32; 3]],
}

impl Groups<'_> {
    /// Fills `registers` for the match at `span`. The plan says how many there must be. The text
    /// starts at `origin`, which is past a byte order mark only if that was skipped.
    #[inline(always)]
    pub fn run(&self, source: &[u8], origin: usize, span: Range<usize>, registers: &mut [usize]) {
        registers.fill(UNSET);
        registers[HERE] = span.end;
        registers[START] = span.start;
        if !self.states.is_empty() {
            self.read(source, origin, span, registers);
        }
    }

    /// Where a group is in the source, by the registers that [`run`](Self::run) has filled.
    #[inline(always)]
    pub fn get(&self, group: usize, registers: &[usize]) -> Option<Range<usize>> {
        let offset = |(register, bytes): (u32, isize)| {
            let offset = registers[register as usize];
            Some(offset.wrapping_add_signed(bytes)).filter(|_| offset != UNSET)
        };
        Some(offset(self.bounds[group][0])?..offset(self.bounds[group][1])?)
    }

    #[inline]
    fn read(&self, source: &[u8], origin: usize, span: Range<usize>, registers: &mut [usize]) {
        let (before, after) =
            if self.starts.len() > 1 { self.sides(source, origin, &span) } else { (0, 0) };
        let (text, mut at) = (&source[..span.end], span.start);
        let mut state = self.starts[before] as usize;
        loop {
            let (row, stops) = self.states[state];
            if let (Some(stops), true) = (stops, text.len() >= WINDOW) {
                at = run_until(text, at, &stops);
            }
            if at >= text.len() {
                break;
            }
            let step = self.cells[row as usize + self.class(text, at)];
            let (next, width) = self.take(step, at, registers);
            (state, at) = (next, at + width);
            while self.is_inside_character(text, at) {
                at += 1;
            }
        }
        self.take(self.endings[state * self.starts.len() + after], span.end, registers);
    }

    /// Makes a step's assignments, and gives its state and its width.
    #[inline(always)]
    fn take(&self, step: u32, at: usize, registers: &mut [usize]) -> (usize, usize) {
        let [next, width, first, end] = self.steps[step as usize];
        registers[HERE] = at;
        for &[to, from, bytes] in &self.assignments[first as usize..end as usize] {
            registers[to as usize] = registers[from as usize] + bytes as usize;
        }
        (next as usize, width as usize)
    }

    #[inline(always)]
    fn is_inside_character(&self, text: &[u8], at: usize) -> bool {
        self.utf8 && text.get(at).is_some_and(|&byte| byte & 0xC0 == 0x80)
    }

    #[inline(always)]
    fn class(&self, text: &[u8], at: usize) -> usize {
        match self.byte_classes.get(usize::from(text[at])) {
            Some(&class) => class.into(),
            None => self.wide_class(&text[at..]),
        }
    }

    fn wide_class(&self, text: &[u8]) -> usize {
        let width = text[0].leading_ones() as usize;
        let rest = text.iter().take(width).skip(1);
        let first = u32::from(text[0]) & (0x7F >> width);
        let code = rest.fold(first, |code, &byte| code << 6 | u32::from(byte & 0x3F));
        let after = self.wide_classes.partition_point(|stretch| stretch.0 <= code);
        self.wide_classes[after.saturating_sub(1)].1 as usize
    }

    /// The indices into `starts` and `endings` for the characters beside a match.
    fn sides(&self, source: &[u8], origin: usize, span: &Range<usize>) -> (usize, usize) {
        let before = (origin..span.start).rfind(|&at| !self.is_inside_character(source, at));
        let after = Some(span.end).filter(|&at| at < source.len());
        let side = |at: Option<usize>| at.map_or(0, |at| 1 + self.class(source, at));
        (side(before), side(after))
    }
}
