//! A list that costs nothing until it is used, and allocates only when it outgrows `N` items.

use core::ops::{Deref, DerefMut};

const FEW: usize = 4;

#[derive(Clone, Default)]
pub enum List<T, const N: usize> {
    #[default]
    Unused,
    /// Filling all the inline room would take longer than most lists live.
    Few([T; FEW], usize),
    Inline([T; N], usize),
    #[cfg(feature = "alloc")]
    Heap(alloc::vec::Vec<T>),
}

impl<T: Copy, const N: usize> List<T, N> {
    /// The quickest test for a list that is empty. One that has been long may fail it.
    #[inline(always)]
    pub fn is_unused(&self) -> bool {
        matches!(self, List::Unused)
    }

    /// Adds an item. Gives `false` if the list is full and there is no heap.
    #[inline(never)]
    pub fn push(&mut self, item: T) -> bool {
        match self {
            List::Unused => *self = List::Few([item; FEW], 1),
            List::Few(items, len) if *len < FEW => {
                items[*len] = item;
                *len += 1;
            }
            List::Few(few, _) => {
                let mut items = [item; N];
                items[..FEW].copy_from_slice(few);
                *self = List::Inline(items, FEW + 1);
            }
            List::Inline(items, len) if *len < N => {
                items[*len] = item;
                *len += 1;
            }
            #[cfg(feature = "alloc")]
            List::Inline(items, _) => *self = List::Heap([&items[..], &[item]].concat()),
            #[cfg(feature = "alloc")]
            List::Heap(items) => items.push(item),
            #[cfg(not(feature = "alloc"))]
            List::Inline(..) => return false,
        }
        true
    }

    pub fn pop(&mut self) -> Option<T> {
        let (&last, rest) = self.split_last()?;
        self.truncate(rest.len());
        Some(last)
    }

    #[inline(never)]
    fn truncate(&mut self, kept: usize) {
        match self {
            List::Unused => {}
            List::Few(..) if kept == 0 => *self = List::Unused,
            List::Few(_, len) | List::Inline(_, len) => *len = kept,
            #[cfg(feature = "alloc")]
            List::Heap(items) => items.truncate(kept),
        }
    }
}

impl<T, const N: usize> Deref for List<T, N> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match self {
            List::Unused => &[],
            List::Few(items, len) => &items[..*len],
            List::Inline(items, len) => &items[..*len],
            #[cfg(feature = "alloc")]
            List::Heap(items) => items,
        }
    }
}

impl<T, const N: usize> DerefMut for List<T, N> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        match self {
            List::Unused => &mut [],
            List::Few(items, len) => &mut items[..*len],
            List::Inline(items, len) => &mut items[..*len],
            #[cfg(feature = "alloc")]
            List::Heap(items) => items,
        }
    }
}
