//! Sets of ids, a bit for each.

use super::Id;
use std::fmt;
use std::marker::PhantomData;

/// A set of the ids below a fixed bound. Sets that meet in an operation share that bound.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct IdSet<I> {
    words: Box<[u64]>,
    id: PhantomData<I>,
}

// The loops index by hand: iterator adapters cost ten times as much in an unoptimised build.
impl<I: Id> IdSet<I> {
    /// An empty set with room for the first `bound` ids.
    #[doc(hidden)]
    pub fn new(bound: usize) -> Self {
        Self::from_words(vec![0; bound.div_ceil(64)])
    }

    /// The set that holds id `64 * i + b` where bit `b` of word `i` is set.
    #[doc(hidden)]
    pub fn from_words(words: impl Into<Box<[u64]>>) -> Self {
        let (words, id) = (words.into(), PhantomData);
        Self { words, id }
    }

    /// The bits, as [`Self::from_words`] takes them.
    #[inline(always)]
    #[doc(hidden)]
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    /// Whether `id` is a member.
    #[inline(always)]
    pub fn contains(&self, id: I) -> bool {
        let index = id.index();
        self.words[index / 64] >> (index % 64) & 1 != 0
    }

    /// Adds `id`, and says whether it is new.
    #[inline(always)]
    #[doc(hidden)]
    pub fn insert(&mut self, id: I) -> bool {
        let index = id.index();
        let word = &mut self.words[index / 64];
        let before = *word;
        *word |= 1 << (index % 64);
        *word != before
    }

    /// Takes `id` out.
    #[inline(always)]
    #[doc(hidden)]
    pub fn remove(&mut self, id: I) {
        let index = id.index();
        self.words[index / 64] &= !(1 << (index % 64));
    }

    /// Takes every member out.
    #[doc(hidden)]
    pub fn clear(&mut self) {
        self.words.fill(0);
    }

    /// Adds the members of `other`, and says whether any was new.
    #[doc(hidden)]
    pub fn union_with(&mut self, other: &Self) -> bool {
        let (mut index, mut added) = (0, 0);
        while index < self.words.len() {
            added |= other.words[index] & !self.words[index];
            self.words[index] |= other.words[index];
            index += 1;
        }
        added != 0
    }

    /// Keeps only the members that `other` has too, and says whether any went.
    #[doc(hidden)]
    pub fn intersect_with(&mut self, other: &Self) -> bool {
        let (mut index, mut removed) = (0, 0);
        while index < self.words.len() {
            removed |= self.words[index] & !other.words[index];
            self.words[index] &= other.words[index];
            index += 1;
        }
        removed != 0
    }

    /// Whether the sets have a member in common.
    pub fn intersects(&self, other: &Self) -> bool {
        let mut index = 0;
        while index < self.words.len() && self.words[index] & other.words[index] == 0 {
            index += 1;
        }
        index < self.words.len()
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        !self.intersects(self)
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The members, in order.
    pub fn iter(&self) -> impl Iterator<Item = I> + Clone + '_ {
        let (mut next_word, mut bits) = (0, 0_u64);
        std::iter::from_fn(move || {
            while bits == 0 {
                if next_word == self.words.len() {
                    return None;
                }
                bits = self.words[next_word];
                next_word += 1;
            }
            let bit = bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(I::new((next_word - 1) * 64 + bit))
        })
    }
}

impl<I: Id> fmt::Debug for IdSet<I> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_set().entries(self.iter()).finish()
    }
}
