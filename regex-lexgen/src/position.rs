//! A line and a column.

/// A place in a text. Both numbers count from 0, as in the Language Server Protocol.
///
/// ```
/// use regex_lexgen::{LineCounter, Position};
///
/// let Position { line, column } = LineCounter::new("one\n  two").position(6);
/// assert_eq!(format!("{}:{}", line + 1, column + 1), "2:3");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The number of line breaks before the place.
    pub line: usize,
    /// The distance from the start of the line.
    pub column: usize,
}
