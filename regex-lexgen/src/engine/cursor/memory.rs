//! The kilobytes that the block engine or the careful one needs. They are kept in a pool, since a
//! lexer is often moved or cloned, and mostly needs neither.

use crate::engine::block::Queue;
use crate::engine::careful::Facts;
#[cfg(all(
    target_pointer_width = "64",
    target_has_atomic = "8",
    not(feature = "forbid_unsafe")
))]
use crate::engine::raw::pool::{Lease, Pool};
#[cfg(not(all(
    target_pointer_width = "64",
    target_has_atomic = "8",
    not(feature = "forbid_unsafe")
)))]
use in_place::{Lease, Pool};

static QUEUES: Pool<Queue> = Pool::new();
static FACTS: Pool<Facts> = Pool::new();

/// The two engines do not run in turns, so one at a time has memory.
#[allow(clippy::large_enum_variant)] // Only without the pool.
pub enum Memory {
    Empty,
    Queue(Lease<Queue>),
    Facts(Lease<Facts>),
    /// Linear time must not depend on a free slot.
    #[cfg(feature = "alloc")]
    BoxedFacts(alloc::boxed::Box<Facts>),
}

impl Memory {
    /// The queue, made now if need be and the pool has room.
    pub fn queue(&mut self) -> Option<&mut Queue> {
        if !matches!(self, Memory::Queue(_)) {
            *self = Memory::Queue(QUEUES.lease(Queue::new)?);
        }
        match self {
            Memory::Queue(queue) => Some(queue),
            _ => None,
        }
    }

    #[inline]
    pub fn facts(&self) -> Option<&Facts> {
        match self {
            Memory::Facts(facts) => Some(facts),
            #[cfg(feature = "alloc")]
            Memory::BoxedFacts(facts) => Some(facts),
            _ => None,
        }
    }

    pub fn facts_mut(&mut self) -> Option<&mut Facts> {
        match self {
            Memory::Facts(facts) => Some(facts),
            #[cfg(feature = "alloc")]
            Memory::BoxedFacts(facts) => Some(facts),
            _ => None,
        }
    }

    /// Memory that holds a copy of `facts`.
    #[cold]
    pub fn of_facts(facts: &Facts) -> Self {
        let mut memory = match FACTS.lease(Facts::default) {
            Some(lease) => Memory::Facts(lease),
            #[cfg(feature = "alloc")]
            None => Memory::BoxedFacts(Default::default()),
            #[cfg(not(feature = "alloc"))]
            None => Memory::Empty,
        };
        if let Some(copy) = memory.facts_mut() {
            copy.copy_from(facts);
        }
        memory
    }
}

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
