//! An ordered map for a few keys, which costs far less to compile than a `BTreeMap`.

/// Its entries are in the order of their keys.
pub struct SortedMap<Key, Value> {
    pub entries: Vec<(Key, Value)>,
}

impl<Key, Value> Default for SortedMap<Key, Value> {
    fn default() -> Self {
        Self { entries: Vec::new() }
    }
}

impl<Key: Ord, Value> SortedMap<Key, Value> {
    /// The value of `key`, which `initial` makes if it had none.
    pub fn entry(&mut self, key: Key, initial: impl FnOnce() -> Value) -> &mut Value {
        let position = self.entries.partition_point(|(other, _)| *other < key);
        if position == self.entries.len() || self.entries[position].0 != key {
            self.entries.insert(position, (key, initial()));
        }
        &mut self.entries[position].1
    }
}
