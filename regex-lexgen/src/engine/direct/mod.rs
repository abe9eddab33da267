//! The direct engine. The table backend is [`flat`]; the match backend is generated code, which
//! calls [`runs`] and [`keywords`].

pub mod flat;
pub mod keywords;
pub mod runs;

/// The 16 bytes from `at`, with zeros past the end of the input.
#[inline(always)]
fn window(bytes: &[u8], at: usize) -> [u8; 16] {
    match bytes.get(at..at.wrapping_add(16)) {
        Some(window) => *window.first_chunk().unwrap_or(&[0; 16]),
        None => last_window(bytes, at).to_le_bytes(),
    }
}

#[inline(never)]
fn last_window(bytes: &[u8], at: usize) -> u128 {
    let left = bytes.len().saturating_sub(at);
    match bytes.last_chunk() {
        Some(&last) => u128::from_le_bytes(last) >> 8 >> (8 * (15 - left.min(15))),
        None => bytes.iter().rev().take(left).fold(0, |word, &byte| word << 8 | u128::from(byte)),
    }
}
