//! Numbering values in the order in which they are first seen.

use std::borrow::Borrow;
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hash, Hasher};

/// A map with a cheap hash. The standard one is slow in an unoptimized proc macro.
pub type FastMap<K, V> = HashMap<K, V, BuildHasherDefault<FastHasher>>;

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

/// Gives equal values equal numbers, from 0 up. A construction reads `values` as its work list.
pub struct Interner<T> {
    pub values: Vec<T>,
    numbers: FastMap<T, u32>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Interner { values: Vec::new(), numbers: FastMap::default() }
    }
}

impl<T: Clone + Eq + Hash> Interner<T> {
    pub fn intern<Key>(&mut self, key: &Key) -> u32
    where
        Key: ToOwned<Owned = T> + Eq + Hash + ?Sized,
        T: Borrow<Key>,
    {
        if let Some(&number) = self.numbers.get(key) {
            return number;
        }
        let number = self.values.len() as u32;
        self.numbers.insert(key.to_owned(), number);
        self.values.push(key.to_owned());
        number
    }
}
