//! All the `unsafe` code that the run time runs. Each part has a safe twin, for other processors and
//! for the feature `forbid_unsafe`.

#[cfg(all(target_pointer_width = "64", target_has_atomic = "8"))]
pub mod pool;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub mod x86;
