//! Where facts are kept: in a pool, so that they are neither on the stack nor, as a rule, on the heap.

use core::ops::{Deref, DerefMut};

use super::facts::Fact;
use crate::engine::pool::{Lease, Pool};

/// It takes a counted loop, such as `(a{200})*b`, to need more at once.
pub const INLINE: usize = if cfg!(target_pointer_width = "64") { 160 } else { 16 };

static POOL: Pool<[Fact; INLINE]> = Pool::new();

#[derive(Default)]
#[repr(u8)] // A plain tag is quicker to test than one that hides in the `Vec`.
#[allow(clippy::large_enum_variant)] // Only without the pool.
pub enum Room {
    #[default]
    Unused,
    Leased(Lease<[Fact; INLINE]>, usize),
    /// Linear time must not depend on the size of a slot, or on a free one.
    #[cfg(feature = "alloc")]
    Heap(alloc::vec::Vec<Fact>),
}

impl Room {
    #[inline(always)]
    pub fn is_unused(&self) -> bool {
        matches!(self, Room::Unused)
    }

    /// Whether one more fact would not fit without the heap.
    pub fn is_full(&self) -> bool {
        matches!(self, Room::Leased(_, INLINE))
    }

    /// Adds a fact, unless that takes a heap and there is none.
    #[inline(never)]
    pub fn push(&mut self, fact: Fact) {
        if self.is_unused() {
            self.lease();
        }
        match self {
            Room::Leased(facts, len) if *len < INLINE => {
                facts[*len] = fact;
                *len += 1;
            }
            #[cfg(feature = "alloc")]
            Room::Heap(facts) => facts.push(fact),
            #[cfg(feature = "alloc")]
            _ => *self = Room::Heap([self, &[fact][..]].concat()),
            #[cfg(not(feature = "alloc"))]
            _ => {}
        }
    }

    fn lease(&mut self) {
        if let Some(facts) = POOL.lease() {
            *self = Room::Leased(facts, 0);
        }
    }

    /// Updates every fact, and removes those for which `keep` gives `false`.
    #[inline]
    pub fn retain(&mut self, mut keep: impl FnMut(&mut Fact) -> bool) {
        let (facts, mut kept) = (&mut **self, 0);
        for index in 0..facts.len() {
            if keep(&mut facts[index]) {
                if kept < index {
                    facts[kept] = facts[index];
                }
                kept += 1;
            }
        }
        match self {
            Room::Unused => {}
            Room::Leased(_, len) => *len = kept,
            #[cfg(feature = "alloc")]
            Room::Heap(facts) => facts.truncate(kept),
        }
    }
}

impl Clone for Room {
    #[inline]
    fn clone(&self) -> Self {
        let mut copy = Room::Unused;
        self.iter().for_each(|&fact| copy.push(fact));
        copy
    }
}

impl Deref for Room {
    type Target = [Fact];

    #[inline]
    fn deref(&self) -> &[Fact] {
        match self {
            Room::Unused => &[],
            Room::Leased(facts, len) => &facts[..*len],
            #[cfg(feature = "alloc")]
            Room::Heap(facts) => facts,
        }
    }
}

impl DerefMut for Room {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Fact] {
        match self {
            Room::Unused => &mut [],
            Room::Leased(facts, len) => &mut facts[..*len],
            #[cfg(feature = "alloc")]
            Room::Heap(facts) => facts,
        }
    }
}
