//! The work on many bytes at once, in the form that suits the processor.
//!
//! Each processor is one thin file in `raw`, whose functions replace those of [`portable`].

#[allow(dead_code)] // Where there are no vectors, nothing implements it.
pub mod interface;
#[allow(dead_code)] // Where there are vectors, only the tests call some of it.
mod portable;

pub use interface::{Job, Level, Vectors};
// The imports by name below take precedence over this one.
#[allow(unused_imports)]
pub use portable::*;

#[cfg(all(not(feature = "forbid_unsafe"), target_arch = "aarch64"))]
#[cfg(all(target_feature = "neon", target_endian = "little"))]
pub use super::raw::neon::{count_leading, level, run, HAS_VECTORS};
#[cfg(all(
    not(feature = "forbid_unsafe"),
    target_arch = "wasm32",
    target_feature = "simd128"
))]
pub use super::raw::wasm::{count_leading, level, run, HAS_VECTORS};
#[cfg(all(not(feature = "forbid_unsafe"), target_arch = "x86_64", target_feature = "sse2"))]
pub use super::raw::x86::{count_leading, level, limit_level, prefetch, run, HAS_VECTORS};

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vectors_count_as_a_byte_loop_does() {
        let edges = [0, 1, b'a', 0x7E, 0x7F, 0x80, 0x81, 0xFE, 0xFF];
        for (low, high) in edges.iter().flat_map(|&low| edges.map(|high| (low, high))) {
            for byte in (0..=255).filter(|_| low <= high) {
                let mut window = [low; 16];
                window[usize::from(byte) % 16] = byte;
                for inside in [true, false] {
                    let expected = portable::count_leading(window, &[(low, high)], inside);
                    assert_eq!(count_leading(window, &[(low, high)], inside), expected);
                }
            }
        }
    }
}
