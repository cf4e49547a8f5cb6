//! Finds positions by their hashes, knowing nothing of what lies there.
//!
//! Every user of the macro compiles this code once, where each type of `HashMap` costs a copy of
//! the whole table. The hash is cheap and unseeded, so that runs are quick and repeatable.

use std::hash::{Hash, Hasher};

pub fn hash_of<T: Hash + ?Sized>(value: &T) -> u32 {
    let mut hasher = FastHasher(0);
    value.hash(&mut hasher);
    hasher.0 as u32
}

/// Open addressing with linear probing, at most half full.
#[derive(Clone, Default)]
pub struct Positions {
    /// Their number is 0 or a power of two.
    slots: Vec<Slot>,
    count: u32,
}

#[derive(Clone, Copy)]
struct Slot {
    hash: u32,
    position: u32,
}

const VACANT: u32 = u32::MAX;

impl Positions {
    pub const fn new() -> Self {
        Self { slots: Vec::new(), count: 0 }
    }

    /// The position with this hash that `matches`.
    #[inline]
    pub fn find(&self, hash: u32, matches: &dyn Fn(usize) -> bool) -> Option<usize> {
        let (slots, mut at) = (self.slots.as_slice(), hash as usize);
        while !slots.is_empty() {
            at &= slots.len() - 1;
            let slot = slots[at];
            if slot.position == VACANT {
                break;
            }
            if slot.hash == hash && matches(slot.position as usize) {
                return Some(slot.position as usize);
            }
            at += 1;
        }
        None
    }

    /// Gives `hash` the next position, counted from 0.
    pub fn push(&mut self, hash: u32) {
        if 2 * self.count as usize >= self.slots.len() {
            let larger = vec![Slot { hash: 0, position: VACANT }; (2 * self.slots.len()).max(8)];
            for slot in std::mem::replace(&mut self.slots, larger) {
                if slot.position != VACANT {
                    self.place(slot);
                }
            }
        }
        self.place(Slot { hash, position: self.count });
        self.count += 1;
    }

    fn place(&mut self, slot: Slot) {
        let slots = self.slots.as_mut_slice();
        let mut at = slot.hash as usize & (slots.len() - 1);
        while slots[at].position != VACANT {
            at = (at + 1) & (slots.len() - 1);
        }
        slots[at] = slot;
    }
}

struct FastHasher(u64);

impl Hasher for FastHasher {
    fn write(&mut self, mut bytes: &[u8]) {
        while let [a, b, c, d, e, f, g, h, rest @ ..] = bytes {
            self.write_u64(u64::from_le_bytes([*a, *b, *c, *d, *e, *f, *g, *h]));
            bytes = rest;
        }
        while let [byte, rest @ ..] = bytes {
            self.write_u64(*byte as u64);
            bytes = rest;
        }
    }

    #[inline(always)]
    fn write_u32(&mut self, word: u32) {
        self.write_u64(word as u64);
    }

    #[inline(always)]
    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    #[inline(always)]
    fn write_u64(&mut self, word: u64) {
        // Folding the halves of the product lets every input bit reach every output bit.
        let product = (self.0 ^ word ^ 0x243F_6A88_85A3_08D3) as u128 * 0x9E37_79B9_7F4A_7C15;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
