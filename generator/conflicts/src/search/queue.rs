//! The priority queue of a best-first search.

use rightmost_automata::support::SortedMap;
use std::cmp::Reverse;

/// What a search counts, of which less is better.
pub type Cost = u64;

/// Gives the cheapest entry first, and among equals the newest, so that a search dives through a
/// plateau and does not flood it.
pub struct Queue<T>(SortedMap<Reverse<Cost>, Vec<T>>);

impl<T> Queue<T> {
    pub fn new() -> Self {
        Self(SortedMap::default())
    }

    pub fn push(&mut self, cost: Cost, entry: T) {
        self.0.entry(Reverse(cost), Vec::new).push(entry);
    }

    pub fn pop(&mut self) -> Option<(Cost, T)> {
        loop {
            let (Reverse(cost), cheapest) = self.0.entries.last_mut()?;
            match cheapest.pop() {
                Some(entry) => return Some((*cost, entry)),
                None => _ = self.0.entries.pop(),
            }
        }
    }
}
