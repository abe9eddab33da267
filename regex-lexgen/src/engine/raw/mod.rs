//! All the `unsafe` code that the run time runs. Other processors and the feature `forbid_unsafe` do
//! without it.

#[allow(dead_code)] // Only processors with vectors need it.
mod cast;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub mod neon;
#[cfg(target_has_atomic = "8")]
pub mod pool;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub mod wasm;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub mod x86;
