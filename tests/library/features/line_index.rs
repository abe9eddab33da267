//! Offsets as lines and columns.

use regex_lexgen::{LineCounter, LineIndex, Position};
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
fn a_lone_cr_ends_a_line() {
    let index = LineIndex::new("a\rb\r\r\n\n\r");
    let positions = [1, 2, 4, 5, 6, 7, 8].map(|offset| pair(index.position(offset)));
    assert_eq!(positions, [(0, 1), (1, 0), (2, 0), (2, 1), (3, 0), (4, 0), (5, 0)]);
}

#[test]
fn only_a_leading_byte_order_mark_takes_no_column() {
    let index = LineIndex::new("\u{FEFF}a\u{FEFF}b");
    let columns =
        [0, 2, 3, 4, 7].map(|at| (index.position(at).column, index.position_utf16(at).column));
    assert_eq!(columns, [(0, 0), (0, 0), (0, 0), (1, 1), (2, 2)]);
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

#[test]
fn an_offset_is_found_from_its_position() {
    let source = format!("\u{FEFF}a😀é\r\n\r{}\nz", "中x".repeat(300));
    let index = LineIndex::new(&source);
    for (at, _) in source.char_indices().skip(1).filter(|&(at, _)| at != 11) {
        assert_eq!(index.offset(index.position(at)), at);
        assert_eq!(index.offset_utf16(index.position_utf16(at)), at);
    }
    let offset = |line, column| index.offset_utf16(Position { line, column });
    assert_eq!(
        [offset(0, 2), offset(0, 99), offset(1, 1), offset(9, 0)],
        [4, 10, 12, source.len()]
    );
}

#[test]
fn a_counter_gives_the_answers_of_the_index_in_any_order() {
    let (mut rng, long) = (Rng::with_seed(2), "x".repeat(300));
    let pieces = ["a", "\0", "word ", &long, "é", "Ċ", "中", "😀", "\u{FEFF}", "\n", "\r", "\r\n"];
    for _ in 0..400 {
        let (first, last) = (rng.usize(..9), rng.usize(9..=pieces.len()));
        let source: String = (0..rng.usize(..60)).map(|_| pieces[rng.usize(first..last)]).collect();
        let (index, mut counter) = (LineIndex::new(&source), LineCounter::new(&source));
        let mut offset = 0usize;
        for _ in 0..100 {
            offset = match rng.u32(..20) {
                0 => usize::MAX - rng.usize(..2),
                1 | 2 => rng.usize(..source.len() + 2),
                3..7 => offset.min(source.len()).saturating_sub(rng.usize(..12)),
                _ => offset.min(source.len()) + rng.usize(..20),
            };
            assert_eq!(counter.position(offset), index.position(offset), "{offset} in {source:?}");
            assert_eq!(counter.position_utf16(offset), index.position_utf16(offset));
        }
    }
}

/// If a query read from the line's start or to its end, this would take hours.
#[test]
fn a_counter_goes_to_and_fro_along_one_long_line() {
    for unit in ["abcdefghijklmnop", "éé中😀abcde"] {
        let (source, width) = (unit.repeat(200_000), unit.chars().count());
        let mut counter = LineCounter::new(&source);
        for copies in (0..200_000).step_by(4) {
            assert_eq!(counter.position((copies + 1) * unit.len()).column, (copies + 1) * width);
            assert_eq!(counter.position(copies * unit.len()).column, copies * width);
        }
    }
}
