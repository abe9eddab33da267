//! From byte offsets to lines and columns.

use alloc::vec::Vec;

use crate::Position;

/// Finds the line and column of any byte offset, and the other way round. It needs the feature `alloc`.
///
/// Lines end in LF, CRLF or a lone CR, as for `#[newline]`. A byte order mark at the start takes no
/// column, as in an editor. A query takes logarithmic time, however long the line is.
///
/// ```
/// use regex_lexgen::{LineIndex, Position};
///
/// let index = LineIndex::new("a\r\n😀b");
/// assert_eq!(index.position(7), Position { line: 1, column: 1 });
/// assert_eq!(index.position_utf16(7), Position { line: 1, column: 2 });
/// assert_eq!(index.offset(Position { line: 1, column: 0 }), 3);
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<'source> {
    source: &'source str,
    line_starts: Vec<usize>,
    /// The lengths of the text before each multiple of `STRIDE` bytes.
    marks: Vec<Lengths>,
}

const STRIDE: usize = 256;

#[derive(Clone, Copy, Debug, Default)]
struct Lengths {
    chars: usize,
    utf16: usize,
}

impl Lengths {
    fn plus(self, bytes: &[u8]) -> Self {
        let chars = bytes.iter().filter(|&&byte| !(0x80..0xC0).contains(&byte)).count();
        let pairs = bytes.iter().filter(|&&byte| byte >= 0xF0).count();
        Lengths { chars: self.chars + chars, utf16: self.utf16 + chars + pairs }
    }
}

impl<'source> LineIndex<'source> {
    /// Indexes `source`, in linear time.
    pub fn new(source: &'source str) -> Self {
        let bytes = source.as_bytes();
        let unmarked = source.strip_prefix('\u{FEFF}').unwrap_or(source);
        let mut line_starts = alloc::vec![source.len() - unmarked.len()];
        for (at, &byte) in bytes.iter().enumerate() {
            if byte == b'\n' || byte == b'\r' && bytes.get(at + 1) != Some(&b'\n') {
                line_starts.push(at + 1);
            }
        }
        let mut marks = alloc::vec![Lengths::default()];
        for stretch in bytes.chunks(STRIDE) {
            marks.push(marks[marks.len() - 1].plus(stretch));
        }
        LineIndex { source, line_starts, marks }
    }

    /// The line of `offset`, and its column in characters. An offset inside a character counts as
    /// that character's start, and one past the source as its end.
    pub fn position(&self, offset: usize) -> Position {
        self.locate(offset, |lengths| lengths.chars)
    }

    /// Like [`position`](Self::position), with the column in UTF-16 units.
    pub fn position_utf16(&self, offset: usize) -> Position {
        self.locate(offset, |lengths| lengths.utf16)
    }

    /// The offset at a position whose column counts characters. A column past the end of its line
    /// counts as that end, and a line past the last as the end of the source.
    pub fn offset(&self, position: Position) -> usize {
        self.find(position, |lengths| lengths.chars)
    }

    /// Like [`offset`](Self::offset), with the column in UTF-16 units. One inside a character counts
    /// as that character's start.
    pub fn offset_utf16(&self, position: Position) -> usize {
        self.find(position, |lengths| lengths.utf16)
    }

    fn find(&self, Position { line, column }: Position, unit: fn(Lengths) -> usize) -> usize {
        let Some(&start) = self.line_starts.get(line) else { return self.source.len() };
        let next = self.line_starts.get(line + 1).copied().unwrap_or(self.source.len());
        let (mut low, mut high) =
            (start, start + self.source[start..next].trim_end_matches(['\r', '\n']).len());
        while low < high {
            let middle = high - (high - low) / 2;
            (low, high) = if self.locate(middle, unit).column <= column {
                (middle, high)
            } else {
                (low, middle - 1)
            };
        }
        (start..=low).rfind(|&at| self.source.is_char_boundary(at)).unwrap_or(start)
    }

    fn locate(&self, offset: usize, unit: fn(Lengths) -> usize) -> Position {
        let mut offset = offset.clamp(self.line_starts[0], self.source.len());
        while !self.source.is_char_boundary(offset) {
            offset -= 1;
        }
        let before = |at: usize| {
            unit(self.marks[at / STRIDE].plus(&self.source.as_bytes()[at - at % STRIDE..at]))
        };
        let line = self.line_starts.partition_point(|&start| start <= offset) - 1;
        Position { line, column: before(offset) - before(self.line_starts[line]) }
    }
}
