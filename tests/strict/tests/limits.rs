//! The strict crate's lexers work, and their stacks are short without `alloc`.

use regex_lexgen_strict::{count_tokens, picked::Rich};

#[test]
fn every_backend_lexes() {
    assert_eq!(count_tokens(&"if größe /* */ 42 \"a\" / ".repeat(1000)), [5000; 3]);
}

#[test]
#[ignore = "needs a build of this package alone, in which nothing turns `alloc` on"]
fn stacks_hold_sixteen_levels_without_alloc() {
    let first_error =
        |source: String| Rich::lexer(source.as_bytes()).position(|token| token.is_err());
    assert_eq!(first_error("{".repeat(16)), None);
    assert_eq!(first_error("{".repeat(17)), Some(16));
    let stairs = |levels| (1..=levels).map(|width| " ".repeat(width) + "a\n").collect();
    assert_eq!(first_error(stairs(16)), None);
    assert_eq!(first_error(stairs(17)), Some(16 * 3));
}

#[test]
#[ignore = "needs a build of this package alone, in which nothing turns `alloc` on"]
fn remembered_texts_share_64_bytes_without_alloc() {
    let items = |source: &str| Rich::lexer(source.as_bytes()).collect::<Vec<_>>();
    let nested = [Rich::Here, Rich::Here, Rich::Text, Rich::There, Rich::Text, Rich::There].map(Ok);
    assert_eq!(items("@a:@bc:;a;;bc;;bc;;a;")[..6], nested);
    let twice = |len| format!("@{0}:;{0};@{0}:", "a".repeat(len));
    assert_eq!(items(&twice(60))[..3], [Rich::Here, Rich::There, Rich::Here].map(Ok));
    assert_eq!(items(&twice(61))[0], Err(()));
}

#[test]
fn a_lexer_is_small() {
    assert!(size_of::<regex_lexgen::Lexer<Rich>>() <= 512);
}
