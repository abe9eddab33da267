//! The direct engine. The table backend is [`flat`]; the match backend is generated code, which
//! calls [`runs`] and [`keywords`].

pub mod flat;
pub mod keywords;
pub mod runs;

/// The fewest bytes that the match backend can be given.
pub const WINDOW: usize = 16;

/// The bytes from `at`, or else the last ones of the input with how many of them come before `at`.
#[inline(always)]
fn window(bytes: &[u8], at: usize) -> ([u8; WINDOW], usize) {
    let from = at.min(bytes.len().checked_sub(WINDOW).expect("the input fills a window"));
    (*bytes[from..].first_chunk().expect("there is room"), at - from)
}
