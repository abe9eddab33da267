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
    match bytes.get(at..at.wrapping_add(WINDOW)).and_then(<[u8]>::first_chunk) {
        Some(&window) => (window, 0),
        None => (*bytes.last_chunk().expect("short inputs are padded"), at + WINDOW - bytes.len()),
    }
}

/// A short input at the end of a window, and how many bytes come before it.
pub fn padded(bytes: &[u8]) -> ([u8; WINDOW], usize) {
    let (mut window, padding) = ([0; WINDOW], WINDOW - bytes.len());
    window[padding..].copy_from_slice(bytes);
    (window, padding)
}
