//! Room for the kilobytes that the block engine or the careful one needs. A lexer is often moved or
//! cloned, and mostly needs neither.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;

pub use super::blank::Blank;
// The import by name below takes precedence over this one.
#[allow(unused_imports)]
pub use unpooled::*;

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

/// The safe twin of the pool, which puts each value on the heap, or without one inside its owner.
#[allow(dead_code)]
mod unpooled {
    use core::marker::PhantomData;

    pub const IS_POOLED: bool = false;

    pub struct Pool<T>(PhantomData<T>);
    #[cfg(feature = "alloc")]
    pub type Lease<T> = super::Box<T>;
    #[cfg(not(feature = "alloc"))]
    pub type Lease<T> = T;

    impl<T: super::Blank> Pool<T> {
        pub const fn new() -> Self {
            Pool(PhantomData)
        }

        #[inline(always)]
        pub fn lease(&self) -> Option<Lease<T>> {
            Some(Lease::<T>::from(T::BLANK))
        }
    }
}
