//! From byte offsets to lines and columns, by counting on from the last offset.
//!
//! Most bytes are *plain*: ASCII, and no line break. Within a stretch of them a column is a
//! subtraction, so the counter only works when a query leaves the stretch that it knows.

use crate::engine::direct::self_loop::run_until;
use crate::Position;

/// Finds the line and column of each token as a lexer goes along, with no allocation.
///
/// Both count from 0. Lines end in LF, CRLF or a lone CR. A byte order mark at the start takes no
/// column, as in an editor.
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
const NOT_PLAIN: &[(u8, u8)] = &[(b'\n', b'\n'), (b'\r', b'\r'), (0x80, 0xFF)];
/// Eight bytes are read as one number, in which the top bit of each byte is a flag.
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
            distance = self.move_to(offset);
        }
        Position { line: self.before.lines, column: self.before.chars + distance }
    }

    /// Like [`position`](Self::position), with the column in UTF-16 units.
    #[inline]
    pub fn position_utf16(&mut self, offset: usize) -> Position {
        let Position { line, column } = self.position(offset);
        Position { line, column: column + self.before.pairs }
    }

    /// Finds a stretch that holds `offset`, and gives the distance from its start.
    fn move_to(&mut self, offset: usize) -> usize {
        // Mostly the stretch ends its line, and the offset is in the next.
        let end = self.start + self.len;
        let next_line = match self.source.as_bytes()[end..] {
            [b'\n', ..] => end + 1,
            [b'\r', b'\n', ..] => end + 2,
            _ => return self.count_to(offset),
        };
        if let Some(distance) = offset.checked_sub(next_line) {
            self.before = Count { lines: self.before.lines + 1, chars: 0, pairs: 0 };
            self.start_stretch(next_line);
            if distance <= self.len {
                return distance;
            }
        }
        self.count_to(offset)
    }

    /// The same from anywhere.
    #[inline(never)]
    fn count_to(&mut self, offset: usize) -> usize {
        let mut offset = offset.min(self.source.len());
        while !self.source.is_char_boundary(offset) {
            offset -= 1;
        }
        if offset >= self.start {
            let end = offset.min(self.start + self.len);
            self.before.chars += end - self.start;
            self.before.add(self.source.as_bytes(), end, offset);
        } else {
            offset = offset.max(text_start(self.source));
            self.go_back(offset);
        }
        self.start_stretch(offset);
        0
    }

    #[inline(always)]
    fn start_stretch(&mut self, start: usize) {
        let in_view = &self.source.as_bytes()[..self.source.len().min(start + LOOK_AHEAD)];
        (self.start, self.len) = (start, run_until(in_view, start, NOT_PLAIN) - start);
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
        let last_break = (0..offset).rfind(|&at| ends_line(bytes, at));
        self.before = Count { lines: self.before.lines - between.lines, chars: 0, pairs: 0 };
        self.before.add(bytes, last_break.map_or(text_start(self.source), |at| at + 1), offset);
    }
}

impl Count {
    /// Counts on over the bytes from `start` to `end`. It reads them backwards, since characters
    /// only count after the last line break.
    #[inline(always)]
    fn add(&mut self, bytes: &[u8], start: usize, mut end: usize) {
        let (mut chars, mut pairs) = (0, 0);
        while start < end {
            let at = end.saturating_sub(8).max(start);
            let (word, mut counted) = (word_at(bytes, at), FLAGS >> (64 - 8 * (end - at)));
            let mut breaks = 0;
            if below(word, b'\r' + 1) & counted != 0 {
                let lone_returns = equal(word, b'\r') & !equal(word_at(bytes, at + 1), b'\n');
                breaks = (equal(word, b'\n') | lone_returns) & counted;
                counted &= !u64::MAX.unbounded_shr(breaks.leading_zeros());
            }
            // In UTF-8, 10xxxxxx continues a character, and 1111xxxx starts one beyond U+FFFF.
            let two_ones = word & word << 1;
            chars += flag_count((!word | two_ones) & counted);
            pairs += flag_count(two_ones & two_ones << 2 & counted);
            if breaks != 0 {
                let lines = self.lines + flag_count(breaks) + count_breaks(bytes, start, at);
                *self = Count { lines, chars: 0, pairs: 0 };
                break;
            }
            end = at;
        }
        self.chars += chars;
        self.pairs += pairs;
    }
}

fn text_start(source: &str) -> usize {
    source.len() - source.strip_prefix('\u{FEFF}').unwrap_or(source).len()
}

fn ends_line(bytes: &[u8], at: usize) -> bool {
    bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')
}

/// The lines that end from `at` to `end`. The inner loop has no branch, and becomes vector code.
#[inline(always)]
fn count_breaks(bytes: &[u8], mut at: usize, end: usize) -> usize {
    const CHUNK: usize = 32;
    const ONES_THEN_ZEROS: &[u8] = [[1; CHUNK], [0; CHUNK]].as_flattened();
    let mut count = 0;
    while at < end {
        let (Some(chunk), Some(next), Some(counted)) = (
            bytes[at..].first_chunk::<CHUNK>(),
            bytes[at + 1..].first_chunk::<CHUNK>(),
            ONES_THEN_ZEROS[CHUNK.saturating_sub(end - at)..].first_chunk::<CHUNK>(),
        ) else {
            return count + (at..end).filter(|&at| ends_line(bytes, at)).count();
        };
        let mut sum = 0;
        for index in 0..CHUNK {
            let is_lone_return = (chunk[index] == b'\r') & (next[index] != b'\n');
            sum += u8::from((chunk[index] == b'\n') | is_lone_return) & counted[index];
        }
        count += usize::from(sum);
        at += CHUNK;
    }
    count
}

/// The eight bytes from `at`, of which the first is the lowest. Those past the end are zero.
#[inline(always)]
fn word_at(bytes: &[u8], at: usize) -> u64 {
    match bytes[at..].first_chunk() {
        Some(&chunk) => u64::from_le_bytes(chunk),
        None => bytes[at..].iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

/// Flags the bytes below an ASCII `limit`. Those from the limit on carry into their top bit.
#[inline(always)]
fn below(word: u64, limit: u8) -> u64 {
    !(word | ((word & !FLAGS) + u64::from_le_bytes([0x80 - limit; 8]))) & FLAGS
}

/// Flags the bytes that are `byte`.
#[inline(always)]
fn equal(word: u64, byte: u8) -> u64 {
    below(word ^ u64::from_le_bytes([byte; 8]), 1)
}

/// The product sums all bytes in the top one. Plain x86-64 has no instruction for `count_ones`.
#[inline(always)]
fn flag_count(flags: u64) -> usize {
    ((flags >> 7).wrapping_mul(FLAGS >> 7) >> 56) as usize
}
