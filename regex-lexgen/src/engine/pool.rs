//! Room for the kilobytes that the block engine or the careful one needs. A lexer is often moved or
//! cloned, and mostly needs neither.

#[cfg(all(
    target_pointer_width = "64",
    target_has_atomic = "8",
    not(feature = "forbid_unsafe")
))]
pub use super::raw::pool::{Lease, Pool};
#[cfg(not(all(
    target_pointer_width = "64",
    target_has_atomic = "8",
    not(feature = "forbid_unsafe")
)))]
pub use in_place::{Lease, Pool};

/// The safe twin of the pool, which leaves each value inside its owner.
#[cfg(not(all(
    target_pointer_width = "64",
    target_has_atomic = "8",
    not(feature = "forbid_unsafe")
)))]
mod in_place {
    use core::marker::PhantomData;

    pub struct Pool<T>(PhantomData<T>);
    pub type Lease<T> = T;

    impl<T> Pool<T> {
        pub const fn new() -> Self {
            Pool(PhantomData)
        }

        pub fn lease(&self, make: impl FnOnce() -> T) -> Option<Lease<T>> {
            Some(make())
        }
    }
}
