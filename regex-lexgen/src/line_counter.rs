//! From byte offsets to lines and columns, by counting on from the last offset.
//!
//! Most bytes are *plain*: ASCII, and no line break. Within a stretch of them a column is a
//! subtraction, so the counter only works when a query leaves the stretch that it knows. It then
//! reads eight bytes at a time, as one number in which the top bit of each byte is a flag.

use crate::Position;

/// Finds the line and column of each token as a lexer goes along, with no allocation. Lines end in
/// LF, CRLF or a lone CR. A byte order mark at the start takes no column, as in an editor.
///
/// A query costs its distance from the last one, so a position for every token takes linear time
/// in all. One that goes back to an earlier line also counts from that line's start. For offsets
/// in no order, `LineIndex` is faster, and gives the same answers.
///
/// ```
/// use regex_lexgen::{LineCounter, Position};
///
/// let mut lines = LineCounter::new("a\r\n😀b");
/// assert_eq!(lines.position(7), Position { line: 1, column: 1 });
/// assert_eq!(lines.position_utf16(7), Position { line: 1, column: 2 });
/// ```
#[derive(Clone, Debug)]
pub struct LineCounter<'source> {
    source: &'source str,
    /// Where a stretch of plain bytes starts, and its length.
    start: usize,
    len: usize,
    /// What lies before `start`.
    before: Count,
}

/// The line breaks in a text, and what follows the last of them.
#[derive(Clone, Copy, Debug, Default)]
struct Count {
    lines: usize,
    chars: usize,
    /// The characters that are two units in UTF-16.
    pairs: usize,
}

/// The longest stretch. Without a limit, each step back in a long line would read to its end.
const LOOK_AHEAD: usize = 256;
const FLAGS: u64 = u64::from_le_bytes([0x80; 8]);

impl<'source> LineCounter<'source> {
    /// A counter at the start of `source`.
    #[inline]
    pub fn new(source: &'source str) -> Self {
        LineCounter { source, start: text_start(source), len: 0, before: Count::default() }
    }

    /// The line of `offset`, and its column in characters. An offset inside a character counts as
    /// that character's start, and one past the source as its end.
    #[inline]
    pub fn position(&mut self, offset: usize) -> Position {
        let mut distance = offset.wrapping_sub(self.start);
        if distance > self.len {
            self.move_to(offset);
            distance = 0;
        }
        Position { line: self.before.lines, column: self.before.chars + distance }
    }

    /// Like [`position`](Self::position), with the column in UTF-16 units.
    #[inline]
    pub fn position_utf16(&mut self, offset: usize) -> Position {
        let Position { line, column } = self.position(offset);
        Position { line, column: column + self.before.pairs }
    }

    /// Starts a new stretch at `offset`.
    fn move_to(&mut self, mut offset: usize) {
        let bytes = self.source.as_bytes();
        while !self.source.is_char_boundary(offset) {
            offset = (offset - 1).min(bytes.len());
        }
        if offset >= self.start {
            let end = offset.min(self.start + self.len);
            self.before.chars += end - self.start;
            self.before.add(bytes, end, offset);
        } else {
            offset = offset.max(text_start(self.source));
            self.go_back(offset);
        }
        (self.start, self.len) = (offset, plain_len(bytes, offset));
    }

    #[cold]
    fn go_back(&mut self, offset: usize) {
        let (bytes, mut between) = (self.source.as_bytes(), Count::default());
        between.add(bytes, offset, self.start);
        if between.lines == 0 {
            self.before.chars -= between.chars;
            self.before.pairs -= between.pairs;
            return;
        }
        let ends_line = |&at: &usize| {
            bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')
        };
        let line_start = (0..offset).rfind(ends_line).map_or(text_start(self.source), |at| at + 1);
        self.before = Count { lines: self.before.lines - between.lines, chars: 0, pairs: 0 };
        self.before.add(bytes, line_start, offset);
    }
}

impl Count {
    /// Counts on over the bytes from `at` to `end`.
    #[inline(always)]
    fn add(&mut self, bytes: &[u8], mut at: usize, end: usize) {
        while at < end {
            let (word, len) = (word_at(bytes, at), (end - at).min(8));
            let mut counted = FLAGS >> (64 - 8 * len);
            let lone_returns = equal(word, b'\r') & !equal(word_at(bytes, at + 1), b'\n');
            let breaks = (equal(word, b'\n') | lone_returns) & counted;
            if breaks != 0 {
                *self = Count { lines: self.lines + flag_count(breaks), chars: 0, pairs: 0 };
                counted &= !(u64::MAX >> breaks.leading_zeros());
            }
            // In UTF-8, 10xxxxxx continues a character, and 1111xxxx starts one beyond U+FFFF.
            let two_ones = word & word << 1;
            self.chars += flag_count((!word | two_ones) & counted);
            self.pairs += flag_count(two_ones & two_ones << 2 & counted);
            at += len;
        }
    }
}

fn text_start(source: &str) -> usize {
    source.len() - source.strip_prefix('\u{FEFF}').unwrap_or(source).len()
}

/// How many bytes from `start` on are known to be plain.
#[inline(always)]
fn plain_len(bytes: &[u8], start: usize) -> usize {
    let rest = &bytes[start..bytes.len().min(start + LOOK_AHEAD)];
    let mut len = 0;
    for chunk in rest.chunks_exact(8) {
        let word = word_at(chunk, 0);
        let others = word & FLAGS | equal(word, b'\n') | equal(word, b'\r');
        if others != 0 {
            return len + others.trailing_zeros() as usize / 8;
        }
        len += 8;
    }
    len
}

/// The eight bytes from `at`, of which the first is the lowest. Those past the end are zero.
#[inline(always)]
fn word_at(bytes: &[u8], at: usize) -> u64 {
    match bytes[at..].first_chunk() {
        Some(&chunk) => u64::from_le_bytes(chunk),
        None => bytes[at..].iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

/// Flags the bytes that are `byte`. Adding 0x7F to seven bits carries unless they are all zero.
#[inline(always)]
fn equal(word: u64, byte: u8) -> u64 {
    let difference = word ^ u64::from_le_bytes([byte; 8]);
    !(((difference & !FLAGS) + !FLAGS) | difference) & FLAGS
}

/// The product sums all bytes in the top one. Plain x86-64 has no instruction for `count_ones`.
#[inline(always)]
fn flag_count(flags: u64) -> usize {
    ((flags >> 7).wrapping_mul(FLAGS >> 7) >> 56) as usize
}
