//! A number that all threads share. Without atomics it is always zero, and there is no block engine.

#[cfg(target_has_atomic = "32")]
use core::sync::atomic::AtomicU32;
use core::sync::atomic::Ordering;

#[cfg(not(target_has_atomic = "32"))]
struct AtomicU32;

#[cfg(not(target_has_atomic = "32"))]
impl AtomicU32 {
    const fn new(_: u32) -> Self {
        AtomicU32
    }

    fn load(&self, _: Ordering) -> u32 {
        0
    }

    fn store(&self, _: u32, _: Ordering) {}
}

pub struct Shared(AtomicU32);

impl Shared {
    pub const IS_KEPT: bool = cfg!(target_has_atomic = "32");

    pub const fn zero() -> Self {
        Shared(AtomicU32::new(0))
    }

    #[inline(always)]
    pub fn get(&self, order: Ordering) -> u32 {
        self.0.load(order)
    }

    #[inline(always)]
    pub fn set(&self, value: u32, order: Ordering) {
        self.0.store(value, order);
    }
}
