//! A hash table from 64-bit keys to positions, as `alloc` has none.

use alloc::{vec, vec::Vec};

const VACANT: usize = usize::MAX;

pub(crate) struct Index {
    /// A power of two of them, at most half taken.
    slots: Vec<(u64, usize)>,
    taken: usize,
}

impl Index {
    pub fn new() -> Self {
        Self { slots: vec![(0, VACANT); 128], taken: 0 }
    }

    pub fn contains(&self, key: u64) -> bool {
        self.slots[self.slot(key)].1 != VACANT
    }

    /// The position stored for `key`, which is `fresh` if there was none.
    #[inline]
    pub fn get_or_insert(&mut self, key: u64, fresh: usize) -> usize {
        if 2 * self.taken >= self.slots.len() {
            self.grow();
        }
        let slot = self.slot(key);
        if self.slots[slot].1 == VACANT {
            self.slots[slot] = (key, fresh);
            self.taken += 1;
        }
        self.slots[slot].1
    }

    /// Where `key` is, or would go.
    #[inline]
    fn slot(&self, key: u64) -> usize {
        let mask = self.slots.len() - 1;
        let hash = (key ^ key >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mut slot = (hash >> (64 - mask.count_ones())) as usize;
        while self.slots[slot].1 != VACANT && self.slots[slot].0 != key {
            slot = (slot + 1) & mask;
        }
        slot
    }

    #[cold]
    fn grow(&mut self) {
        let larger = Self { slots: vec![(0, VACANT); 4 * self.slots.len()], taken: 0 };
        for (key, position) in core::mem::replace(self, larger).slots {
            if position != VACANT {
                self.get_or_insert(key, position);
            }
        }
    }
}
