//! Distinct 32-bit id types, and vectors that only the right one can index.
//!
//! Macros and build scripts run this code unoptimised, hence `inline(always)` on accessors.

use super::gather::Gathered;
use super::vec_of;
use std::fmt::Debug;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, Index, IndexMut};

#[doc(hidden)]
pub mod sealed {
    pub trait Sealed {}
}

/// A position in an [`IdVec`]. Only Rightmost implements it.
pub trait Id: sealed::Sealed + Copy + Ord + Debug + 'static {
    /// The id at a position, counted from 0.
    #[doc(hidden)]
    fn new(index: usize) -> Self;
    /// The position, counted from 0.
    fn index(self) -> usize;
}

#[doc(hidden)]
#[macro_export]
macro_rules! define_id {
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident;) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(u32);

        impl $crate::support::sealed::Sealed for $name {}

        impl $crate::support::Id for $name {
            #[inline(always)]
            fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline(always)]
            fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub use define_id;

/// A vector indexed by `I`. It dereferences to a slice for everything but indexing.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct IdVec<I, T> {
    items: Vec<T>,
    id: PhantomData<I>,
}

impl<I: Id, T> IdVec<I, T> {
    /// An empty vector.
    #[doc(hidden)]
    pub fn new() -> Self {
        Vec::new().into()
    }

    /// `length` copies of `value`.
    #[doc(hidden)]
    pub fn filled(value: T, length: usize) -> Self
    where
        T: Clone,
    {
        vec![value; length].into()
    }

    /// Appends `item` and gives its id.
    #[doc(hidden)]
    pub fn push(&mut self, item: T) -> I {
        self.items.push(item);
        I::new(self.items.len() - 1)
    }

    /// The id that the next item will get.
    #[doc(hidden)]
    pub fn next_id(&self) -> I {
        I::new(self.items.len())
    }

    /// Every id, in order.
    pub fn ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = I> + ExactSizeIterator + Clone + use<I, T> {
        (0..self.items.len()).map(I::new)
    }

    /// Every item with its id, in order.
    pub fn entries(&self) -> impl DoubleEndedIterator<Item = (I, &T)> + Clone {
        self.ids().zip(&self.items)
    }
}

#[doc(hidden)]
impl<I: Id, T> Default for IdVec<I, T> {
    fn default() -> Self {
        Self::new()
    }
}

#[doc(hidden)]
impl<I, T> From<Vec<T>> for IdVec<I, T> {
    fn from(items: Vec<T>) -> Self {
        let id = PhantomData;
        Self { items, id }
    }
}

#[doc(hidden)]
impl<I, T> Gathered for IdVec<I, T> {
    type Item = T;

    fn from_vec(items: Vec<T>) -> Self {
        items.into()
    }
}

#[doc(hidden)]
impl<I, T> FromIterator<T> for IdVec<I, T> {
    fn from_iter<Items: IntoIterator<Item = T>>(items: Items) -> Self {
        vec_of(items).into()
    }
}

#[doc(hidden)]
impl<I, T> IntoIterator for IdVec<I, T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.into_iter()
    }
}

impl<'a, I, T> IntoIterator for &'a IdVec<I, T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.iter()
    }
}

impl<I, T> Deref for IdVec<I, T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        self.items.as_slice()
    }
}

#[doc(hidden)]
impl<I, T> DerefMut for IdVec<I, T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        self.items.as_mut_slice()
    }
}

impl<I: Id, T> Index<I> for IdVec<I, T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, id: I) -> &T {
        &self.items.as_slice()[id.index()]
    }
}

#[doc(hidden)]
impl<I: Id, T> IndexMut<I> for IdVec<I, T> {
    #[inline(always)]
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.items.as_mut_slice()[id.index()]
    }
}
