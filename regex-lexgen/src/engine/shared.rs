//! Static memory, and numbers that all threads share. Without atomics those are always zero, and nothing relies on them.

use core::sync::atomic::Ordering;

/// How many slots of static memory there are for what is too large for a `Lexer` or the stack. The
/// first free one is taken. There are none where pages that are never touched would cost memory.
pub const SLOTS: usize = 64
    * cfg!(all(
        target_has_atomic = "32",
        any(
            target_pointer_width = "64",
            target_family = "wasm",
            target_os = "linux",
            target_os = "android",
            windows
        )
    )) as usize;

/// A value for a slot. In static memory, zeros take no room in the executable.
pub trait Blank {
    const BLANK: Self;
}

macro_rules! shared {
    ($name:ident, $number:ty, $atomic:ident) => {
        pub struct $name(#[cfg(target_has_atomic = "32")] core::sync::atomic::$atomic);

        #[allow(unused, unreachable_code)] // Each target needs only one half.
        impl $name {
            pub const fn zero() -> Self {
                $name(
                    #[cfg(target_has_atomic = "32")]
                    core::sync::atomic::$atomic::new(0),
                )
            }

            #[inline(always)]
            pub fn get(&self, order: Ordering) -> $number {
                #[cfg(target_has_atomic = "32")]
                return self.0.load(order);
                0
            }

            #[inline(always)]
            pub fn set(&self, value: $number, order: Ordering) {
                #[cfg(target_has_atomic = "32")]
                self.0.store(value, order);
            }

            #[inline(always)]
            pub fn swap(&self, value: $number, order: Ordering) -> $number {
                #[cfg(target_has_atomic = "32")]
                return self.0.swap(value, order);
                value
            }
        }
    };
}

shared!(Shared, u32, AtomicU32);
shared!(Word, usize, AtomicUsize);
