//! The priority queue of a best-first search.

use super::distances::Cost;
use std::collections::BTreeMap;

/// Gives the cheapest entry first, and among equals the newest, so that a search dives through a
/// plateau and does not flood it.
pub struct Queue<T>(BTreeMap<Cost, Vec<T>>);

impl<T> Queue<T> {
    pub fn new() -> Self {
        Self(BTreeMap::new())
    }

    pub fn push(&mut self, cost: Cost, entry: T) {
        self.0.entry(cost).or_default().push(entry);
    }

    pub fn pop(&mut self) -> Option<(Cost, T)> {
        loop {
            let mut cheapest = self.0.first_entry()?;
            match cheapest.get_mut().pop() {
                Some(entry) => return Some((*cheapest.key(), entry)),
                None => _ = cheapest.remove(),
            }
        }
    }
}
