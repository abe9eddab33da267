//! Room for the kilobytes that the block engine or the careful one needs. A lexer is often moved or
//! cloned, and mostly needs neither.

pub use super::blank::Blank;
// The import by name below takes precedence over this one.
#[allow(unused_imports)]
pub use in_place::*;

// Only where memory that is never touched costs nothing.
#[cfg(all(not(feature = "forbid_unsafe"), target_has_atomic = "8"))]
#[cfg(any(
    target_pointer_width = "64",
    target_family = "wasm",
    target_os = "linux",
    target_os = "android",
    windows
))]
pub use super::raw::pool::{Lease, Pool, IS_POOLED};

/// The safe twin of the pool, which leaves each value inside its owner.
#[allow(dead_code)]
mod in_place {
    use core::marker::PhantomData;

    pub const IS_POOLED: bool = false;

    pub struct Pool<T>(PhantomData<T>);
    pub type Lease<T> = T;

    impl<T: super::Blank> Pool<T> {
        pub const fn new() -> Self {
            Pool(PhantomData)
        }

        #[inline(always)]
        pub fn lease(&self) -> Option<Lease<T>> {
            Some(T::BLANK)
        }
    }
}
