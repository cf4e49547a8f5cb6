//! A hash map and a hash set that keep the order of insertion, and cost little to compile.
//!
//! They have the standard library's methods, as far as those are needed. Nothing is ever removed.

use super::hash::{Positions, hash_of};
use std::borrow::Borrow;
use std::hash::Hash;
use std::ops::Index;

#[derive(Clone)]
pub struct FastMap<K, V> {
    positions: Positions,
    // Apart, so that maps share the code of vectors that are compiled anyway.
    keys: Vec<K>,
    values: Vec<V>,
}

/// A key that may be new to a map.
pub struct Entry<'a, K, V> {
    map: &'a mut FastMap<K, V>,
    key: K,
}

impl<K, V> FastMap<K, V> {
    pub fn len(&self) -> usize {
        self.keys.len()
    }

    pub fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    pub fn clear(&mut self) {
        *self = Self::default();
    }

    pub fn keys(&self) -> std::slice::Iter<'_, K> {
        self.keys.iter()
    }

    pub fn values(&self) -> std::slice::Iter<'_, V> {
        self.values.iter()
    }

    pub fn into_values(self) -> std::vec::IntoIter<V> {
        self.values.into_iter()
    }

    pub fn iter(&self) -> <&Self as IntoIterator>::IntoIter {
        self.keys.iter().zip(&self.values)
    }
}

impl<K: Hash + Eq, V> FastMap<K, V> {
    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.values[position(&self.positions, &self.keys, key)?])
    }

    pub fn get_mut<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        Some(&mut self.values[position(&self.positions, &self.keys, key)?])
    }

    pub fn contains_key<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        position(&self.positions, &self.keys, key).is_some()
    }

    /// Gives the value that this one replaces.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        let position = intern(&mut self.positions, &mut self.keys, key);
        if position < self.values.len() {
            return Some(std::mem::replace(&mut self.values[position], value));
        }
        self.values.push(value);
        None
    }

    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        Entry { map: self, key }
    }
}

impl<'a, K: Hash + Eq, V> Entry<'a, K, V> {
    pub fn or_insert_with_key(self, initial: impl FnOnce(&K) -> V) -> &'a mut V {
        let FastMap { positions, keys, values } = self.map;
        let position = intern(positions, keys, self.key);
        if position == values.len() {
            values.push(initial(&keys[position]));
        }
        &mut values[position]
    }

    pub fn or_insert_with(self, initial: impl FnOnce() -> V) -> &'a mut V {
        self.or_insert_with_key(|_| initial())
    }

    pub fn or_insert(self, initial: V) -> &'a mut V {
        self.or_insert_with_key(|_| initial)
    }

    pub fn or_default(self) -> &'a mut V
    where
        V: Default,
    {
        self.or_insert_with_key(|_| V::default())
    }
}

fn position<K: Borrow<Q>, Q: Hash + Eq + ?Sized>(
    positions: &Positions,
    keys: &[K],
    key: &Q,
) -> Option<usize> {
    positions.find(hash_of(key), &|position| keys[position].borrow() == key)
}

/// The position of `key`, which is added if it is new.
fn intern<K: Hash + Eq>(positions: &mut Positions, keys: &mut Vec<K>, key: K) -> usize {
    let (hash, known) = (hash_of(&key), keys.as_slice());
    if let Some(position) = positions.find(hash, &|position| known[position] == key) {
        return position;
    }
    positions.push(hash);
    keys.push(key);
    keys.len() - 1
}

impl<K, V> Default for FastMap<K, V> {
    fn default() -> Self {
        Self { positions: Positions::new(), keys: Vec::new(), values: Vec::new() }
    }
}

impl<K: Hash + Eq + Borrow<Q>, Q: Hash + Eq + ?Sized, V> Index<&Q> for FastMap<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the map has the key")
    }
}

/// Whatever the order.
impl<K: Hash + Eq, V: PartialEq> PartialEq for FastMap<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().all(|(key, value)| other.get(key) == Some(value))
    }
}

impl<K: Hash + Eq, V> Extend<(K, V)> for FastMap<K, V> {
    fn extend<Entries: IntoIterator<Item = (K, V)>>(&mut self, entries: Entries) {
        for (key, value) in entries {
            self.insert(key, value);
        }
    }
}

impl<K: Hash + Eq, V> FromIterator<(K, V)> for FastMap<K, V> {
    fn from_iter<Entries: IntoIterator<Item = (K, V)>>(entries: Entries) -> Self {
        let mut map = Self::default();
        map.extend(entries);
        map
    }
}

impl<K, V> IntoIterator for FastMap<K, V> {
    type Item = (K, V);
    type IntoIter = std::iter::Zip<std::vec::IntoIter<K>, std::vec::IntoIter<V>>;

    fn into_iter(self) -> Self::IntoIter {
        self.keys.into_iter().zip(self.values)
    }
}

impl<'a, K, V> IntoIterator for &'a FastMap<K, V> {
    type Item = (&'a K, &'a V);
    type IntoIter = std::iter::Zip<std::slice::Iter<'a, K>, std::slice::Iter<'a, V>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

#[derive(Clone)]
pub struct FastSet<T> {
    positions: Positions,
    items: Vec<T>,
}

impl<T> FastSet<T> {
    pub fn len(&self) -> usize {
        self.items.len()
    }

    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    pub fn clear(&mut self) {
        *self = Self::default();
    }

    pub fn iter(&self) -> std::slice::Iter<'_, T> {
        self.items.iter()
    }
}

impl<T: Hash + Eq> FastSet<T> {
    pub fn contains<Q: Hash + Eq + ?Sized>(&self, item: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        position(&self.positions, &self.items, item).is_some()
    }

    /// Says whether `item` is new.
    pub fn insert(&mut self, item: T) -> bool {
        let length = self.items.len();
        intern(&mut self.positions, &mut self.items, item) == length
    }

    /// How many items are in one of the sets but not in the other.
    pub fn distance(&self, other: &Self) -> usize {
        let mut distance = self.len() + other.len();
        for item in &self.items {
            distance -= 2 * usize::from(other.contains(item));
        }
        distance
    }
}

impl<T> Default for FastSet<T> {
    fn default() -> Self {
        Self { positions: Positions::new(), items: Vec::new() }
    }
}

/// Whatever the order.
impl<T: Hash + Eq> PartialEq for FastSet<T> {
    fn eq(&self, other: &Self) -> bool {
        self.distance(other) == 0
    }
}

impl<T: Hash + Eq> Extend<T> for FastSet<T> {
    fn extend<Items: IntoIterator<Item = T>>(&mut self, items: Items) {
        for item in items {
            self.insert(item);
        }
    }
}

impl<T: Hash + Eq> FromIterator<T> for FastSet<T> {
    fn from_iter<Items: IntoIterator<Item = T>>(items: Items) -> Self {
        let mut set = Self::default();
        set.extend(items);
        set
    }
}

impl<T> IntoIterator for FastSet<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.into_iter()
    }
}

impl<'a, T> IntoIterator for &'a FastSet<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.iter()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::Random;
    use std::collections::BTreeMap;

    #[test]
    fn they_agree_with_the_standard_map_and_keep_the_order() {
        let mut random = Random::new(1);
        let (mut map, mut set) = (FastMap::default(), FastSet::default());
        let (mut expected, mut order) = (BTreeMap::new(), Vec::new());
        for value in 0..20_000 {
            let key = random.below(5000).to_string();
            assert_eq!(map.get(&*key), expected.get(&key));
            assert_eq!(set.contains(&*key), expected.contains_key(&key));
            if set.insert(key.clone()) {
                order.push(key.clone());
            }
            if random.one_in(2) {
                assert_eq!(map.insert(key.clone(), value), expected.insert(key, value));
            } else {
                assert_eq!(
                    map.entry(key.clone()).or_insert(value),
                    expected.entry(key).or_insert(value)
                );
            }
        }
        assert!(map.keys().eq(&order) && set.iter().eq(&order));
        assert!(map == FastMap::from_iter(expected));
        assert_eq!(set.distance(&FastSet::from_iter([order[0].clone(), "new".into()])), set.len());
    }
}
