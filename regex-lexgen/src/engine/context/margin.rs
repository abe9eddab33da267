//! The white space at the start of a line.

use crate::engine::direct::runs::Run;

pub const TAB_STOP: u32 = 8;

/// How far a line is indented.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Width {
    pub column: u32,
    /// The column if a tab were as wide as a space.
    pub narrow: u32,
}

impl Width {
    pub const NONE: Width = Width { column: 0, narrow: 0 };
}

/// It can be measured in steps, so a stream need not keep its text.
#[derive(Clone, Copy)]
pub struct Margin {
    /// Both wrap around if a stream has dropped their text.
    pub start: usize,
    pub end: usize,
    pub width: Width,
    /// Whether something else has followed it.
    pub is_whole: bool,
}

impl Margin {
    #[inline(always)]
    pub fn at(start: usize) -> Self {
        Margin { start, end: start, width: Width::NONE, is_whole: false }
    }

    /// Takes in the white space before `limit`.
    #[inline(always)]
    pub fn measure(&mut self, bytes: &[u8], limit: usize) {
        if self.is_whole || limit <= self.end {
            return;
        }
        let end = const { &Run::inside(&[(b' ', b' ')]) }.end(bytes, self.end).min(limit);
        self.widen((end - self.end).min(u32::MAX as usize) as u32);
        self.end = end;
        if end < limit {
            self.measure_tabs(&bytes[end..limit]);
        }
    }

    #[inline(always)]
    fn widen(&mut self, spaces: u32) {
        let Width { column, narrow } = &mut self.width;
        (*column, *narrow) = (column.saturating_add(spaces), narrow.saturating_add(spaces));
    }

    fn measure_tabs(&mut self, bytes: &[u8]) {
        for byte in bytes {
            match byte {
                b' ' => self.widen(1),
                b'\t' => {
                    self.width.column |= TAB_STOP - 1;
                    self.widen(1);
                }
                b'\x0C' => self.width = Width::NONE,
                _ => return self.is_whole = true,
            }
            self.end += 1;
        }
    }
}
