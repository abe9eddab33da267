//! All the `unsafe` code that the run time runs. Each part has a safe twin, for other processors and
//! for the feature `forbid_unsafe`.

#[allow(dead_code)] // Only processors with vectors need it.
mod cast;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub mod neon;
#[cfg(target_has_atomic = "8")]
#[allow(dead_code)] // Small targets do without it.
pub mod pool;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub mod wasm;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub mod x86;
