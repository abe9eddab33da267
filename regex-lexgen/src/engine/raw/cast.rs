//! Loads and stores of vectors. They go through arrays of the vector's size, so no pointer is offset.

use core::mem::{size_of, transmute_copy};

/// # Safety
///
/// All bytes of the type are initialized, and may have any value.
pub unsafe trait Plain: Copy {}
// SAFETY: these are integers, and arrays have no padding.
unsafe impl Plain for u8 {}
unsafe impl Plain for u16 {}
unsafe impl<T: Plain, const N: usize> Plain for [T; N] {}

#[inline(always)]
pub fn cast<From: Plain, To: Plain>(value: From) -> To {
    const { assert!(size_of::<From>() == size_of::<To>()) };
    // SAFETY: both types are plain, and of one size.
    unsafe { transmute_copy(&value) }
}
