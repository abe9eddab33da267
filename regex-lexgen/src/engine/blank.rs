//! Values that start out as zeros.

/// A value that a pool can hold. In static memory, zeros take no room in the executable.
pub trait Blank {
    const BLANK: Self;
}

impl<T: Blank, const N: usize> Blank for [T; N] {
    const BLANK: Self = [T::BLANK; N];
}
