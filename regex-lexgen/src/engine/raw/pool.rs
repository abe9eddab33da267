//! Room for large values in static memory, so that their owner is cheap to move and allocates nothing.

use core::cell::UnsafeCell;
use core::ops::{Deref, DerefMut};
use core::panic::RefUnwindSafe;
use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use crate::engine::shared::{Blank, SLOTS};

pub struct Pool<T>([Slot<T>; SLOTS]);

struct Slot<T> {
    /// Whether a `Lease` exists. Only that may touch the value.
    taken: AtomicBool,
    value: UnsafeCell<T>,
}

// SAFETY: the value is reached only through the one `Lease`, which may be sent or shared.
unsafe impl<T: Send + Sync> Sync for Slot<T> {}
impl<T> RefUnwindSafe for Slot<T> {}

/// The sole use of a value in a pool.
pub struct Lease<T: 'static>(&'static Slot<T>);

impl<T: Blank> Pool<T> {
    pub const fn new() -> Self {
        Pool(
            [const { Slot { taken: AtomicBool::new(false), value: UnsafeCell::new(T::BLANK) } };
                SLOTS],
        )
    }

    /// A free value, if there is one. It is as its last user left it.
    #[inline]
    pub fn lease(&'static self) -> Option<Lease<T>> {
        let takes = |slot: &&Slot<T>| !slot.taken.load(Relaxed) && !slot.taken.swap(true, Acquire);
        self.0.iter().find(takes).map(Lease)
    }
}

impl<T> Deref for Lease<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        // SAFETY: `self` is the only way to the value.
        unsafe { &*self.0.value.get() }
    }
}

impl<T> DerefMut for Lease<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: as in `deref`, and `self` is borrowed uniquely.
        unsafe { &mut *self.0.value.get() }
    }
}

impl<T> Drop for Lease<T> {
    #[inline]
    fn drop(&mut self) {
        self.0.taken.store(false, Release);
    }
}

#[cfg(test)]
mod tests {
    use std::thread;
    use std::vec::Vec;

    use super::*;

    impl Blank for usize {
        const BLANK: Self = 0;
    }

    #[test]
    fn a_slot_has_one_owner_and_comes_back() {
        static POOL: Pool<usize> = Pool::new();
        let lease = |number| {
            let mut lease = POOL.lease()?;
            *lease = number;
            Some(lease)
        };
        thread::scope(|scope| {
            for number in 0..8 {
                scope.spawn(move || {
                    for _ in 0..200 {
                        let mut mine = lease(number).unwrap();
                        thread::yield_now();
                        *mine += 100;
                        assert_eq!(*mine, number + 100);
                    }
                });
            }
        });
        let all: Vec<_> = (0..).map_while(lease).collect();
        assert!(all.iter().map(|lease| **lease).eq(0..SLOTS));
        drop(all);
        assert!(lease(0).is_some());
    }
}
