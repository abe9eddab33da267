//! What the block engine or the careful one remembers.

use crate::engine::block::Queue;
use crate::engine::careful::Facts;
use crate::engine::pool::{Lease, Pool};

static QUEUES: Pool<Queue> = Pool::new();

/// The two engines do not run in turns, so one at a time has memory.
#[allow(clippy::large_enum_variant)] // Only without the pool.
pub enum Memory {
    Empty,
    Queue(Lease<Queue>),
    Facts(Facts),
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
            _ => None,
        }
    }

    pub fn facts_mut(&mut self) -> Option<&mut Facts> {
        match self {
            Memory::Facts(facts) => Some(facts),
            _ => None,
        }
    }
}
