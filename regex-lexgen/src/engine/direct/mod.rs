//! The direct engine. The table backend is [`flat`]; the match backend is generated code, which
//! calls [`runs`] and [`keywords`].

pub mod flat;
pub mod keywords;
pub mod runs;

/// The 16 bytes from `at`, if there are so many.
#[inline(always)]
fn window(bytes: &[u8], at: usize) -> Option<[u8; 16]> {
    bytes.get(at..at.wrapping_add(16))?.first_chunk().copied()
}

/// The last 16 bytes of the input, with zeros before a shorter one.
#[inline(always)]
fn last_window(bytes: &[u8]) -> [u8; 16] {
    #[cold]
    #[inline(never)]
    fn padded(bytes: &[u8]) -> u128 {
        bytes.iter().fold(0, |word, &byte| word >> 8 | u128::from(byte) << 120)
    }
    bytes.last_chunk().copied().unwrap_or_else(|| padded(bytes).to_le_bytes())
}
