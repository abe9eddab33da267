//! Room for large values in static memory, so that their owner is cheap to move and allocates nothing.

use core::cell::UnsafeCell;
use core::mem::MaybeUninit;
use core::ops::{Deref, DerefMut};
use core::panic::RefUnwindSafe;
use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

/// The first free slot is taken, so the pages of the others are never touched.
const SLOTS: usize = 64;

pub struct Pool<T>([Slot<T>; SLOTS]);

struct Slot<T> {
    /// Whether a `Lease` exists. Only that may touch the value, which is initialized while it does.
    taken: AtomicBool,
    value: UnsafeCell<MaybeUninit<T>>,
}

// SAFETY: the value is reached only through the one `Lease`, which may be sent or shared.
unsafe impl<T: Send + Sync> Sync for Slot<T> {}
impl<T> RefUnwindSafe for Slot<T> {}

/// Owns a value in a pool, as a `Box` does on the heap.
pub struct Lease<T: 'static>(&'static Slot<T>);

impl<T> Pool<T> {
    pub const fn new() -> Self {
        Pool(
            [const {
                Slot {
                    taken: AtomicBool::new(false),
                    value: UnsafeCell::new(MaybeUninit::uninit()),
                }
            }; SLOTS],
        )
    }

    /// Puts what `make` gives in a free slot, if there is one.
    #[inline]
    pub fn lease(&'static self, make: impl FnOnce() -> T) -> Option<Lease<T>> {
        let takes = |slot: &&Slot<T>| !slot.taken.load(Relaxed) && !slot.taken.swap(true, Acquire);
        let slot = self.0.iter().find(takes)?;
        // SAFETY: this thread has just taken the slot.
        unsafe { slot.value.get().write(MaybeUninit::new(make())) };
        Some(Lease(slot))
    }
}

impl<T> Deref for Lease<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        // SAFETY: the value is initialized, and `self` is the only way to it.
        unsafe { (*self.0.value.get()).assume_init_ref() }
    }
}

impl<T> DerefMut for Lease<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: as in `deref`, and `self` is borrowed uniquely.
        unsafe { (*self.0.value.get()).assume_init_mut() }
    }
}

impl<T> Drop for Lease<T> {
    fn drop(&mut self) {
        // SAFETY: as in `deref_mut`, and the next lease writes a new value.
        unsafe { (*self.0.value.get()).assume_init_drop() };
        self.0.taken.store(false, Release);
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;
    use std::thread;
    use std::vec::Vec;

    use super::*;

    #[test]
    fn a_slot_has_one_owner_and_comes_back() {
        static POOL: Pool<(usize, Arc<()>)> = Pool::new();
        let count = Arc::new(());
        let lease = |number| POOL.lease(|| (number, count.clone()));
        thread::scope(|scope| {
            for number in 0..8 {
                scope.spawn(move || {
                    for _ in 0..200 {
                        let mut mine = lease(number).unwrap();
                        thread::yield_now();
                        mine.deref_mut().0 += 100;
                        assert_eq!(mine.deref().0, number + 100);
                    }
                });
            }
        });
        let all: Vec<_> = (0..).map_while(lease).collect();
        assert!(all.iter().map(|lease| lease.deref().0).eq(0..SLOTS));
        drop(all);
        assert_eq!(Arc::strong_count(&count), 1);
    }
}
