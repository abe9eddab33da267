//! Numbering values in the order in which they are first seen.

use std::borrow::Borrow;
use std::hash::{Hash, Hasher};

/// Gives equal values equal numbers, from 0 up. A construction reads `values` as its work list.
pub struct Interner<T> {
    pub values: Vec<T>,
    index: Index,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Interner { values: Vec::new(), index: Index::default() }
    }
}

impl<T> Interner<T> {
    pub fn intern<Key>(&mut self, key: &Key) -> u32
    where
        Key: ToOwned<Owned = T> + Eq + Hash + ?Sized,
        T: Borrow<Key>,
    {
        self.find(key).unwrap_or_else(|hash| self.add(hash, key.to_owned())) as u32
    }

    /// The key's number, or else its hash.
    pub(super) fn find<Key: Eq + Hash + ?Sized>(&self, key: &Key) -> Result<usize, u32>
    where
        T: Borrow<Key>,
    {
        let mut hasher = FastHasher::default();
        key.hash(&mut hasher);
        let hash = hasher.finish() as u32;
        self.index.find(hash, &|number| self.values[number].borrow() == key).ok_or(hash)
    }

    pub(super) fn add(&mut self, hash: u32, value: T) -> usize {
        self.values.push(value);
        self.index.add(hash)
    }
}

/// A hash table of numbers, with a chain for each bucket.
#[derive(Default)]
struct Index {
    /// The last number in each bucket. There is a power of two of them.
    lasts: Vec<Option<u32>>,
    /// For each number, its hash and the number before it in its bucket.
    links: Vec<(u32, Option<u32>)>,
}

impl Index {
    fn find(&self, hash: u32, is_wanted: &dyn Fn(usize) -> bool) -> Option<usize> {
        let mut next = *self.lasts.get(hash as usize & self.lasts.len().wrapping_sub(1))?;
        while let Some(number) = next {
            let link = self.links[number as usize];
            if link.0 == hash && is_wanted(number as usize) {
                return Some(number as usize);
            }
            next = link.1;
        }
        None
    }

    fn add(&mut self, hash: u32) -> usize {
        let number = self.links.len();
        if number == self.lasts.len() {
            let lasts = vec![None; (4 * number).max(16)];
            for (hash, _) in std::mem::replace(self, Index { lasts, links: Vec::new() }).links {
                self.add(hash);
            }
        }
        let bucket = hash as usize & (self.lasts.len() - 1);
        self.links.push((hash, self.lasts[bucket].replace(number as u32)));
        number
    }
}

/// The standard hash is slow without optimization.
#[derive(Default)]
pub struct FastHasher(u64);

impl Hasher for FastHasher {
    fn write(&mut self, bytes: &[u8]) {
        let (words, rest) = bytes.as_chunks();
        words.iter().for_each(|&word| self.write_u64(u64::from_le_bytes(word)));
        rest.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    #[inline(always)]
    fn write_u32(&mut self, word: u32) {
        self.write_u64(word as u64);
    }

    #[inline(always)]
    fn write_u64(&mut self, word: u64) {
        self.0 = (self.0.rotate_left(23) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    fn finish(&self) -> u64 {
        self.0 ^ self.0 >> 32
    }
}
