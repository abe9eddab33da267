//! The direct engine. The table backend is [`flat`]; the match backend is generated code, which
//! calls [`runs`] and [`keywords`].

pub mod flat;
pub mod keywords;
pub mod runs;

/// The input, for reading 16 bytes at a time.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    bytes: &'a [u8],
    /// The last 16 bytes, with zeros before a shorter input.
    last: [u8; 16],
}

impl<'a> Text<'a> {
    #[inline(always)]
    pub fn new(bytes: &'a [u8]) -> Self {
        let last = bytes.last_chunk().copied().unwrap_or_else(|| {
            let mut word = 0;
            // The optimizer would unroll this loop, for inputs too short to gain by it.
            for &byte in bytes {
                word = word >> 8 | u128::from(core::hint::black_box(byte)) << 120;
            }
            word.to_le_bytes()
        });
        Text { bytes, last }
    }

    /// A window that holds the byte at `at`, and how many bytes of it come before that one.
    #[inline(always)]
    fn window(self, at: usize) -> ([u8; 16], usize) {
        match self.bytes.get(at..at.wrapping_add(16)).and_then(<[u8]>::first_chunk) {
            Some(&window) => (window, 0),
            None => (self.last, at + 16 - self.bytes.len()),
        }
    }
}
