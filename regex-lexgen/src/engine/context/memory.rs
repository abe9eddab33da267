//! The groups that a push remembers for `\k`, as records of a name's number, a length and a text.

use core::ops::Range;
use core::panic::RefUnwindSafe;

/// What finds the text of `$1` or `\k`. It is a trait so that only a grammar with one links that code.
pub trait OpenerGroup: Sync + RefUnwindSafe {
    /// `origin` is where the text starts in `bytes`.
    fn find(&self, bytes: &[u8], origin: usize, opener: Range<usize>) -> Option<Range<usize>>;
}

impl<F> OpenerGroup for F
where
    F: Fn(&[u8], usize, Range<usize>) -> Option<Range<usize>> + Sync + RefUnwindSafe,
{
    fn find(&self, bytes: &[u8], origin: usize, opener: Range<usize>) -> Option<Range<usize>> {
        self(bytes, origin, opener)
    }
}

/// A rule, the number of a name, and the rule's group of that name.
pub type Opener<'a> = (u32, u8, &'a dyn OpenerGroup);

pub fn recall(mut records: &[u8], wanted: u8) -> Option<&[u8]> {
    loop {
        let [name, len, rest @ ..] = records else { return None };
        let (text, later) = rest.split_at(usize::from(*len));
        if *name == wanted {
            return Some(text);
        }
        records = later;
    }
}

/// Without a heap, the records of all entries of the stack lie here: each entry's, then their length
/// and its depth.
#[cfg(not(feature = "alloc"))]
#[derive(Clone, Copy, PartialEq, Hash)]
pub struct Memories(usize, [u8; 64]);

#[cfg(not(feature = "alloc"))]
impl Memories {
    /// Adds the records of the entry at `depth`, if there is room.
    pub fn with(
        old: Option<Self>,
        depth: usize,
        records: impl Iterator<Item = u8> + Clone,
    ) -> Option<Self> {
        let mut new = old.unwrap_or(Memories(0, [0; 64]));
        for byte in records.clone().chain([records.count() as u8, depth as u8]) {
            *new.1.get_mut(new.0)? = byte;
            new.0 += 1;
        }
        Some(new)
    }

    /// The records of the top entry, which is at `depth`.
    pub fn at(&self, depth: usize) -> &[u8] {
        match &self.1[..self.0] {
            [all @ .., len, top] if usize::from(*top) == depth => {
                &all[all.len() - usize::from(*len)..]
            }
            _ => &[],
        }
    }

    /// What is left once that entry is gone.
    pub fn without(mut self, depth: usize) -> Option<Self> {
        self.0 -= Some(self.at(depth).len()).filter(|&len| len > 0).map_or(0, |len| len + 2);
        self.1[self.0..].fill(0);
        Some(self).filter(|all| all.0 > 0)
    }
}
