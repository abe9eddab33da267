//! The stack for modes and for levels of indentation.
//!
//! Its first items are inline, so a shallow stack allocates nothing. Each further item is a node that
//! points to the stack below it. Copies share those nodes, so no copy takes time for the depth.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
#[cfg(all(feature = "alloc", not(target_has_atomic = "ptr")))]
use alloc::boxed::Box as Link;
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
use alloc::sync::Arc as Link;
use core::hash::{Hash, Hasher};

/// The most modes or levels of indentation that can be open at once.
pub const MAX_DEPTH: usize = 4096;
/// Without a heap, this is the limit.
const INLINE: usize = 16;

/// What a stack holds.
pub trait Item: Copy + PartialEq + Hash {
    /// A smaller form, which most items have.
    type Packed: Copy;

    fn pack(self) -> Option<Self::Packed>;
    fn unpack(packed: Self::Packed) -> Self;
}

#[derive(Clone, Default)]
#[repr(u8)] // A plain tag is the quickest to test.
pub enum Stack<T: Item> {
    #[default]
    Empty,
    Inline(u8, [T::Packed; INLINE]),
    #[cfg(feature = "alloc")]
    Deep(Link<Node<T>>),
}

impl<T: Item> Stack<T> {
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        matches!(self, Stack::Empty)
    }

    #[inline]
    pub fn len(&self) -> usize {
        match self {
            Stack::Empty => 0,
            Stack::Inline(len, _) => usize::from(*len),
            #[cfg(feature = "alloc")]
            Stack::Deep(node) => node.len,
        }
    }

    /// The items, from the top down.
    #[inline(always)]
    pub fn iter(&self) -> impl Iterator<Item = T> + '_ {
        let (mut _rest, mut given) = (self, 0);
        core::iter::from_fn(move || match _rest {
            Stack::Empty => None,
            Stack::Inline(len, items) => {
                given += 1;
                items.get(usize::from(*len).wrapping_sub(given)).copied().map(T::unpack)
            }
            #[cfg(feature = "alloc")]
            Stack::Deep(node) => {
                _rest = &node.below;
                Some(node.top)
            }
        })
    }

    #[inline(always)]
    pub fn top(&self) -> Option<T> {
        self.iter().next()
    }

    /// Adds an item, unless the stack is full.
    #[inline]
    pub fn push(&mut self, top: T) -> bool {
        match (&mut *self, top.pack()) {
            (Stack::Empty, Some(packed)) => *self = Stack::Inline(1, [packed; INLINE]),
            (Stack::Inline(len, items), Some(packed)) if usize::from(*len) < INLINE => {
                items[usize::from(*len)] = packed;
                *len += 1;
            }
            #[cfg(feature = "alloc")]
            _ => return self.push_node(top, Box::default()),
            #[cfg(not(feature = "alloc"))]
            _ => return false,
        }
        true
    }

    /// Adds an item that owns some bytes, unless the stack is full.
    #[cfg(feature = "alloc")]
    pub fn push_node(&mut self, top: T, memory: Box<[u8]>) -> bool {
        let len = self.len() + 1;
        if len <= MAX_DEPTH {
            *self = Stack::Deep(Link::new(Node { top, memory, len, below: core::mem::take(self) }));
        }
        len <= MAX_DEPTH
    }

    /// The bytes of each item that is a node, from the top down.
    #[inline(always)]
    pub fn memories(&self) -> impl Iterator<Item = &[u8]> {
        let mut _rest = self;
        core::iter::from_fn(move || match _rest {
            #[cfg(feature = "alloc")]
            Stack::Deep(node) => {
                _rest = &node.below;
                Some(&node.memory[..])
            }
            _ => None,
        })
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        let top = self.top();
        match self {
            Stack::Inline(len @ 2.., _) => *len -= 1,
            #[cfg(feature = "alloc")]
            Stack::Deep(node) => *self = node.below.clone(),
            _ => *self = Stack::Empty,
        }
        top
    }
}

impl<T: Item> PartialEq for Stack<T> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len()
            && self.iter().eq(other.iter())
            && self.memories().eq(other.memories())
    }
}

impl<T: Item> Hash for Stack<T> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.iter().for_each(|item| item.hash(hasher));
    }
}

#[cfg(feature = "alloc")]
pub struct Node<T: Item> {
    top: T,
    memory: Box<[u8]>,
    len: usize,
    below: Stack<T>,
}

/// With a loop, since a recursion would be as deep as the stack.
#[cfg(feature = "alloc")]
impl<T: Item> Drop for Node<T> {
    fn drop(&mut self) {
        while let Stack::Deep(link) = core::mem::take(&mut self.below) {
            #[cfg(target_has_atomic = "ptr")]
            let Some(link) = Link::into_inner(link) else {
                break;
            };
            self.below = core::mem::take(&mut { link }.below);
        }
    }
}

/// Without atomics nodes cannot be shared, so they are copied, again with a loop.
#[cfg(all(feature = "alloc", not(target_has_atomic = "ptr")))]
impl<T: Item> Clone for Node<T> {
    fn clone(&self) -> Self {
        let mut memories = self.below.memories();
        let items = self.below.iter().map(|item| (item, memories.next()));
        let mut below = Stack::Empty;
        for (item, memory) in items.collect::<alloc::vec::Vec<_>>().into_iter().rev() {
            _ = memory.is_some_and(|memory| below.push_node(item, memory.into()))
                || below.push(item);
        }
        Node { below, memory: self.memory.clone(), ..*self }
    }
}
