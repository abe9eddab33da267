//! A line and a column.

/// A place in a text. Both numbers count from 0, as in the Language Server Protocol.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The number of line breaks before the place.
    pub line: usize,
    /// The distance from the start of the line.
    pub column: usize,
}
