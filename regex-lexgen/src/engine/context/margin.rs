//! The white space at the start of a line.

use super::Item;
use crate::engine::direct::self_loop::SelfLoop;

pub const TAB_STOP: u32 = 8;

/// How far a line is indented.
#[derive(Clone, Copy, PartialEq, Hash)]
pub struct Width {
    pub column: u32,
    /// The column if a tab were as wide as a space.
    pub narrow: u32,
}

impl Width {
    pub const NONE: Width = Width { column: 0, narrow: 0 };
}

/// With a heap, the rare level that needs more bits goes there.
#[cfg(feature = "alloc")]
type Column = u16;
#[cfg(not(feature = "alloc"))]
type Column = u32;

#[allow(clippy::useless_conversion, clippy::unnecessary_cast)]
impl Item for Width {
    type Packed = [Column; 2];

    #[inline(always)]
    fn pack(self) -> Option<Self::Packed> {
        let packed = [self.column as Column, self.narrow as Column];
        (Self::unpack(packed) == self).then_some(packed)
    }

    #[inline(always)]
    fn unpack([column, narrow]: Self::Packed) -> Self {
        Width { column: column.into(), narrow: narrow.into() }
    }
}

/// It can be measured in steps, so a stream need not keep its text.
#[derive(Clone, Copy, PartialEq, Hash)]
pub struct Margin {
    /// Both wrap around if a stream has dropped their text.
    pub start: usize,
    pub end: usize,
    pub width: Width,
}

impl Margin {
    #[inline(always)]
    pub fn at(start: usize) -> Self {
        Margin { start, end: start, width: Width::NONE }
    }

    /// Takes in the white space before `limit`. Gives whether something else has followed it.
    #[inline(always)]
    pub fn measure(&mut self, bytes: &[u8], limit: usize) -> bool {
        if limit <= self.end {
            return false;
        }
        let end = const { &SelfLoop::on(&[(b' ', b' ')]) }.end(bytes, self.end).min(limit);
        self.widen((end - self.end).min(u32::MAX as usize) as u32);
        self.end = end;
        end < limit && self.measure_tabs(&bytes[end..limit])
    }

    #[inline(always)]
    fn widen(&mut self, spaces: u32) {
        let Width { column, narrow } = &mut self.width;
        (*column, *narrow) = (column.saturating_add(spaces), narrow.saturating_add(spaces));
    }

    fn measure_tabs(&mut self, bytes: &[u8]) -> bool {
        for byte in bytes {
            match byte {
                b' ' => self.widen(1),
                b'\t' => {
                    self.width.column |= TAB_STOP - 1;
                    self.widen(1);
                }
                b'\x0C' => self.width = Width::NONE,
                _ => return true,
            }
            self.end += 1;
        }
        false
    }
}
