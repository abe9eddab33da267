//! The work on many bytes at once, in the form that suits the processor.
//!
//! Each function for x86-64 has a portable twin, and a test that they agree.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
pub mod avx2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
pub mod avx512;
#[allow(dead_code)] // Where there are vectors, only the tests call some of it.
pub mod portable;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
pub use super::raw::x86::{all_ones, count_leading, Passes};
#[cfg(not(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
)))]
pub use portable::{all_ones, count_leading, Passes};

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vectors_and_words_count_as_a_byte_loop_does() {
        let edges = [0, 1, b'a', 0x7E, 0x7F, 0x80, 0x81, 0xFE, 0xFF];
        for (low, high) in edges.iter().flat_map(|&low| edges.map(|high| (low, high))) {
            for byte in (0..=255).filter(|_| low <= high) {
                let mut window = [low; 16];
                window[usize::from(byte) % 16] = byte;
                for (inside, passed) in [(true, 0), (false, 0), (true, 5), (false, 15)] {
                    let goes_on = |byte: &&u8| (low..=high).contains(byte) == inside;
                    let expected = window[passed..].iter().take_while(goes_on).count();
                    assert_eq!(count_leading(window, passed, &[(low, high)], inside), expected);
                    assert_eq!(
                        portable::count_leading(window, passed, &[(low, high)], inside),
                        expected
                    );
                }
            }
        }
    }
}
