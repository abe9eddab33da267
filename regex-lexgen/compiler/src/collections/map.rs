//! A hash map that keeps the order of its keys.

use std::borrow::Borrow;
use std::hash::Hash;

use super::Interner;

pub struct Map<K, V> {
    keys: Interner<K>,
    values: Vec<V>,
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Map { keys: Interner::default(), values: Vec::new() }
    }
}

impl<K: Eq + Hash, V> Map<K, V> {
    pub fn get<Key: Eq + Hash + ?Sized>(&self, key: &Key) -> Option<&V>
    where
        K: Borrow<Key>,
    {
        Some(&self.values[self.keys.find(key).ok()?])
    }

    /// Gives the value that the key had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.keys.find(&key) {
            Ok(number) => return Some(std::mem::replace(&mut self.values[number], value)),
            Err(hash) => self.keys.add(hash, key),
        };
        self.values.push(value);
        None
    }

    /// The key's value, which `first` makes if it has none.
    pub fn entry(&mut self, key: K, first: impl FnOnce() -> V) -> &mut V {
        let number = self.keys.find(&key).unwrap_or_else(|hash| {
            self.values.push(first());
            self.keys.add(hash, key)
        });
        &mut self.values[number]
    }

    pub fn keys(&self) -> &[K] {
        &self.keys.values
    }

    pub fn into_entries(self) -> impl Iterator<Item = (K, V)> {
        self.keys.values.into_iter().zip(self.values)
    }
}

impl<K: Eq + Hash, V> std::ops::Index<&K> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K: Eq + Hash, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<Entries: IntoIterator<Item = (K, V)>>(entries: Entries) -> Self {
        let mut map = Map::default();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}
