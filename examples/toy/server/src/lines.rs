//! Between byte offsets and the protocol's positions.

use lsp_types::Position;
use regex_lexgen::LineIndex;

/// A `LineIndex` gives a leading U+FEFF no column. To the protocol it is a character like any other.
pub struct Lines<'text> {
    index: LineIndex<'text>,
    has_mark: bool,
}

impl<'text> Lines<'text> {
    pub fn new(text: &'text str) -> Self {
        Lines { index: LineIndex::new(text), has_mark: text.starts_with('\u{FEFF}') }
    }

    pub fn position(&self, offset: usize) -> Position {
        let regex_lexgen::Position { line, column } = self.index.position_utf16(offset);
        let mark = u32::from(self.has_mark && line == 0 && offset > 0);
        Position::new(line as u32, column as u32 + mark)
    }

    pub fn offset(&self, Position { line, character }: Position) -> usize {
        let Some(column) = character.checked_sub(u32::from(self.has_mark && line == 0)) else {
            return 0;
        };
        let (line, column) = (line as usize, column as usize);
        self.index.offset_utf16(regex_lexgen::Position { line, column })
    }
}
