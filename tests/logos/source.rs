//! The traits `Source` and `Chunk`.

use logos::source::{Chunk, Source};

#[test]
fn text_is_cut_only_between_characters() {
    let text = "aé";
    assert_eq!(Source::len(text), 3);
    assert_eq!(
        (Source::slice(text, 1..3), Source::slice(text, 1..2), Source::slice(text, 1..4)),
        (Some("é"), None, None)
    );
    assert_eq!([2, 3, 4].map(|at| text.is_boundary(at)), [false, true, false]);
    assert_eq!([1, 2].map(|at| text.find_boundary(at)), [1, 3]);
}

#[test]
fn bytes_are_cut_anywhere() {
    let bytes = "aé".as_bytes();
    assert_eq!(Source::slice(bytes, 1..2), Some(&b"\xC3"[..]));
    assert_eq!(
        (bytes.is_boundary(2), bytes.is_boundary(4), bytes.find_boundary(2)),
        (true, false, 2)
    );
}

#[test]
fn chunks_are_read_within_bounds() {
    assert_eq!(("abc".read::<u8>(2), "abc".read::<u8>(3)), (Some(b'c'), None));
    assert_eq!(("abc".read::<&[u8; 2]>(1), "abc".read::<&[u8; 2]>(2)), (Some(b"bc"), None));
    assert_eq!((<u8 as Chunk>::SIZE, <&[u8; 4] as Chunk>::SIZE), (1, 4));
}

#[test]
fn what_derefs_to_a_source_is_one() {
    fn tail<S: Source + ?Sized>(source: &S) -> Option<S::Slice<'_>> {
        source.slice(1..source.len())
    }
    assert_eq!(tail(&String::from("ab")), Some("b"));
    assert_eq!(tail(&vec![1u8, 2]), Some(&[2][..]));
}
