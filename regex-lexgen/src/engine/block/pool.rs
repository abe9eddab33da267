//! Static room for the kilobytes that the block engine needs. Without it, that engine does not run.

#[cfg(any(feature = "forbid_unsafe", not(target_has_atomic = "8")))]
pub use empty::{Lease, Pool, HAS_ROOM};

#[cfg(all(not(feature = "forbid_unsafe"), target_has_atomic = "8"))]
pub use crate::engine::raw::pool::{Lease, Pool, HAS_ROOM};

#[allow(dead_code)]
mod empty {
    pub const HAS_ROOM: bool = false;

    pub struct Pool<T>(core::marker::PhantomData<T>);
    pub type Lease<T> = &'static mut T;

    impl<T> Pool<T> {
        pub const fn new() -> Self {
            Pool(core::marker::PhantomData)
        }

        pub fn lease(&self) -> Option<Lease<T>> {
            None
        }
    }
}
