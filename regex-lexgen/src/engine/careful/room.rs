//! Where the memo is kept: in the lexer if there is no heap, then in static memory, then on the heap.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use crate::engine::shared::{Shared, Word, SLOTS};

/// An entry as plain numbers. Static memory that is made of atomics needs no `unsafe`.
pub type Words = [usize; 5];

/// It takes a counted loop, such as `(a{200})*b`, to need more at once.
pub const IN_SLOT: usize = if cfg!(target_pointer_width = "64") { 160 } else { 16 };
/// Without a heap, linear time should not depend on a free slot.
const IN_LEXER: usize = match SLOTS {
    _ if cfg!(feature = "alloc") => 0,
    0 => IN_SLOT,
    _ => 2,
};

static TAKEN: [Shared; SLOTS] = [const { Shared::zero() }; SLOTS];
static MEMORY: [[[Word; 5]; IN_SLOT]; SLOTS] =
    [const { [const { [const { Word::zero() }; 5] }; IN_SLOT] }; SLOTS];

struct Slot(u8);

impl Drop for Slot {
    #[inline(never)]
    fn drop(&mut self) {
        TAKEN[usize::from(self.0)].set(0, Release);
    }
}

#[derive(Default)]
pub struct Room {
    len: u32,
    /// How many entries there may be before equal ones are merged, which takes the square of that.
    pub merge_above: u16,
    slot: Option<Slot>,
    #[cfg(not(feature = "alloc"))]
    own: Option<[Words; IN_LEXER]>,
    #[cfg(feature = "alloc")]
    #[allow(clippy::box_collection)] // A `Vec` would take three words of every lexer.
    own: Option<alloc::boxed::Box<alloc::vec::Vec<Words>>>,
}

impl Room {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len as usize
    }

    #[inline(always)]
    pub fn owns_memory(&self) -> bool {
        self.slot.is_some() | (cfg!(feature = "alloc") && self.own.is_some())
    }

    /// Whether one more entry would not fit without the heap.
    pub fn is_full(&self) -> bool {
        self.len() == IN_LEXER + IN_SLOT
    }

    /// The words of an entry that is in the slot, or else its index among the room's own.
    #[inline(always)]
    fn locate(&self, index: usize) -> Result<&'static [Word; 5], usize> {
        let leased = self.slot.as_ref().map_or(&[][..], |slot| &MEMORY[usize::from(slot.0)]);
        index
            .checked_sub(IN_LEXER)
            .ok_or(index)
            .and_then(|at| leased.get(at).ok_or_else(|| index - leased.len()))
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> Words {
        match self.locate(index) {
            Ok(words) => core::array::from_fn(|word| words[word].get(Relaxed)),
            Err(index) => self.own.as_ref().map_or([0; 5], |own| own[index]),
        }
    }

    #[inline(always)]
    pub fn set(&mut self, index: usize, entry: Words) {
        match (self.locate(index), &mut self.own) {
            (Ok(words), _) => {
                words.iter().zip(entry).for_each(|(word, new)| word.set(new, Relaxed))
            }
            (Err(index), own) => own.iter_mut().for_each(|own| own[index] = entry),
        }
    }

    /// Adds an entry, unless that takes a heap and there is none.
    #[inline(never)]
    pub fn push(&mut self, entry: Words) {
        if self.len() == IN_LEXER && self.slot.is_none() {
            let takes = |taken: &Shared| taken.get(Relaxed) == 0 && taken.swap(1, Acquire) == 0;
            self.slot = TAKEN.iter().position(takes).map(|slot| Slot(slot as u8));
        }
        if let Err(index) = self.locate(self.len()) {
            #[cfg(feature = "alloc")]
            self.own.get_or_insert_default().resize(index + 1, entry);
            #[cfg(not(feature = "alloc"))]
            if index == self.own.get_or_insert([entry; IN_LEXER]).len() {
                return;
            }
        }
        self.set(self.len(), entry);
        self.len += 1;
    }

    pub fn truncate(&mut self, len: usize) {
        self.len = len as u32;
    }
}

impl Clone for Room {
    #[inline(always)]
    fn clone(&self) -> Self {
        #[cold]
        #[inline(never)]
        fn fill(copy: &mut Room, from: &Room) {
            (0..from.len()).for_each(|index| copy.push(from.get(index)));
        }
        if self.len == 0 {
            return Room::default();
        }
        let mut copy = Room::default();
        fill(&mut copy, self);
        core::mem::take(&mut copy)
    }
}
