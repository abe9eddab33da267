//! Offsets as lines and columns.

use regex_lexgen::{LineIndex, Position};
use regex_lexgen_oracle::Rng;

fn pair(Position { line, column }: Position) -> (usize, usize) {
    (line, column)
}

#[test]
fn lines_end_at_lf_and_crlf() {
    let index = LineIndex::new("a\r\nb\n\nc\n");
    let positions = [0, 1, 3, 4, 5, 6, 8].map(|offset| pair(index.position(offset)));
    assert_eq!(positions, [(0, 0), (0, 1), (1, 0), (1, 1), (2, 0), (3, 0), (4, 0)]);
    assert_eq!(pair(LineIndex::new("").position(0)), (0, 0));
}

#[test]
fn columns_count_characters_or_utf16_units() {
    let index = LineIndex::new("\né😀中x");
    assert_eq!(pair(index.position(10)), (1, 3));
    assert_eq!(pair(index.position_utf16(10)), (1, 4));
}

#[test]
fn every_offset_of_long_lines_agrees_with_counting() {
    let mut rng = Rng::with_seed(1);
    let mut piece = || {
        ["a", "\t", "é", "中", "😀", "\n", "\r\n"]
            [if rng.u32(..300) == 0 { rng.usize(5..7) } else { rng.usize(..5) }]
    };
    let source: String = (0..5000).map(|_| piece()).collect();
    let index = LineIndex::new(&source);
    let (mut line, mut characters, mut units) = (0, 0, 0);
    for (offset, character) in source.char_indices() {
        assert_eq!(pair(index.position(offset)), (line, characters));
        assert_eq!(pair(index.position_utf16(offset)), (line, units));
        (line, characters, units) = match character {
            '\n' => (line + 1, 0, 0),
            _ => (line, characters + 1, units + character.len_utf16()),
        };
    }
}
