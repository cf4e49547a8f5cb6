//! Stable sorting that is compiled once.
//!
//! Every user of the macro compiles this crate, and each call of a standard sort with a new type or
//! closure costs them a copy of the whole algorithm. Only hot loops over integers are worth that.

use super::vec_of;
use std::cmp::Ordering;

pub trait Arrange<T> {
    /// Sorts by a key, which is worked out once for each item. Equals keep their order.
    fn arrange_by<Key: Ord>(&mut self, key: impl FnMut(&T) -> Key);

    fn arrange(&mut self)
    where
        T: Ord;
}

impl<T> Arrange<T> for [T] {
    fn arrange_by<Key: Ord>(&mut self, mut key: impl FnMut(&T) -> Key) {
        let mut keys = Vec::with_capacity(self.len());
        for item in &*self {
            keys.push(key(item));
        }
        permute(self, &swaps_for(&keys));
    }

    fn arrange(&mut self)
    where
        T: Ord,
    {
        permute(self, &swaps_for(self));
    }
}

fn permute<T>(items: &mut [T], swaps: &[usize]) {
    for (position, &other) in swaps.iter().enumerate() {
        items.swap(position, other);
    }
}

fn swaps_for<Key: Ord>(keys: &[Key]) -> Vec<usize> {
    swaps(keys.len(), &|one, other| keys[one].cmp(&keys[other]))
}

/// For each position in turn, the one to swap it with.
fn swaps(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources = vec_of(0..length);
    sources.sort_by(|&one, &other| compare(one, other));
    for position in 0..length {
        // An item that lay before this position has been swapped away since.
        while sources[position] < position {
            sources[position] = sources[sources[position]];
        }
    }
    sources
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_sorts_as_the_standard_library_does() {
        for length in 0..200_usize {
            let scrambled = |index: usize| ((index * index * 31 + length) % 17, index);
            let mut ours = Vec::from_iter((0..length).map(scrambled));
            let mut expected = ours.clone();
            ours.arrange_by(|pair| pair.0);
            expected.sort_by_key(|pair| pair.0);
            assert_eq!(ours, expected);
            ours.reverse();
            ours.arrange();
            assert_eq!(ours, expected);
        }
    }
}
