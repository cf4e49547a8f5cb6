//! Keywords, told from names by one look in a hash table after the whole name has been read.

use super::runs::{HIGH_BITS, bytes_within, word_at};
use core::hint::select_unpredictable;

/// A table of `SLOTS` slots in which every keyword lies within `PROBES` slots of its hash. With
/// `FOLD`, the case of ASCII letters is ignored and the keywords are in lower case.
pub struct Keywords<const SLOTS: usize, const PROBES: usize, const FOLD: bool> {
    multiplier: u64,
    slots: [Slot; SLOTS],
    words: &'static [(&'static [u8], u32)],
}

#[derive(Clone, Copy)]
struct Slot {
    head: u64,
    /// Zero in an empty slot.
    length: u16,
    word: u16,
    terminal: u32,
}

impl<const SLOTS: usize, const PROBES: usize, const FOLD: bool> Keywords<SLOTS, PROBES, FOLD> {
    /// Lays out `words`, each with its terminal, in order and by linear probing.
    pub const fn new(multiplier: u64, words: &'static [(&'static [u8], u32)]) -> Self {
        let mut slots = [Slot { head: 0, length: 0, word: 0, terminal: 0 }; SLOTS];
        let mut index = 0;
        while index < words.len() {
            let (text, terminal) = words[index];
            let mut slot = keyword_hash(text, multiplier, SLOTS);
            while slots[slot].length != 0 {
                slot = (slot + 1) % SLOTS;
            }
            let (length, word) = (text.len() as u16, index as u16);
            slots[slot] = Slot { head: head_of(text), length, word, terminal };
            index += 1;
        }
        Self { multiplier, slots, words }
    }

    /// The terminal of the keyword at `start..end`, which is not empty; for a name, `otherwise`.
    #[inline(always)]
    pub fn find(&self, input: &[u8], start: usize, end: usize, otherwise: u32) -> u32 {
        let length = end - start;
        let head = match word_at(input, start) {
            Some(word) => word & (u64::MAX >> (64 - 8 * length.min(8))),
            None => head_of(&input[start..end]),
        };
        let head = if FOLD { lower_case(head) } else { head };
        let first = hash(head, length, self.multiplier, SLOTS);
        let (mut terminal, mut probe) = (otherwise, 0);
        while probe < PROBES {
            let slot = &self.slots[(first + probe) % SLOTS];
            let difference = (slot.head ^ head) | (u64::from(slot.length) ^ length as u64);
            // Only a long keyword costs a branch that depends on the name.
            if difference | u64::from(length <= 8) != 0 || self.spells(slot, &input[start..end]) {
                terminal = select_unpredictable(difference == 0, slot.terminal, terminal);
            }
            probe += 1;
        }
        terminal
    }

    #[cold]
    #[inline(never)]
    fn spells(&self, slot: &Slot, text: &[u8]) -> bool {
        let (word, _) = self.words[usize::from(slot.word)];
        if FOLD { word.eq_ignore_ascii_case(text) } else { word == text }
    }
}

/// The first slot that `word` may take, of a power of two of them.
pub const fn keyword_hash(word: &[u8], multiplier: u64, slots: usize) -> usize {
    hash(head_of(word), word.len(), multiplier, slots)
}

#[inline(always)]
const fn hash(head: u64, length: usize, multiplier: u64, slots: usize) -> usize {
    (head.wrapping_add(length as u64).wrapping_mul(multiplier) >> (64 - slots.ilog2())) as usize
}

/// Up to eight first bytes, padded with zeros.
#[cold]
const fn head_of(text: &[u8]) -> u64 {
    let (mut head, mut index) = (0, 0);
    while index < text.len() && index < 8 {
        head |= (text[index] as u64) << (8 * index);
        index += 1;
    }
    head
}

#[inline(always)]
fn lower_case(word: u64) -> u64 {
    let upper = bytes_within(word & !HIGH_BITS, b'A', b'Z') & !word & HIGH_BITS;
    word | upper >> 2
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lower_case_changes_only_capital_letters() {
        for byte in 0..=u8::MAX {
            let bytes = [byte, b'Z', byte, 0xFF, byte, 0, b'@', byte];
            let lowered = lower_case(u64::from_le_bytes(bytes)).to_le_bytes();
            assert_eq!(lowered, bytes.map(|byte| byte.to_ascii_lowercase()));
        }
    }
}
