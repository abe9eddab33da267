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
    let from = at.min(bytes.len().checked_sub(WINDOW).expect("short inputs are padded"));
    (*bytes[from..].first_chunk().expect("there is room"), at - from)
}

/// A short input at the end of a window, and how many bytes come before it.
pub fn padded(bytes: &[u8]) -> ([u8; WINDOW], usize) {
    let (mut window, padding) = ([0; WINDOW], WINDOW - bytes.len());
    window[padding..].copy_from_slice(bytes);
    (window, padding)
}
