//! A stack that is copied in constant time: copies share all but its bottom.

#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;

/// It allocates only for the items past the first `N`.
#[derive(Clone)]
pub(crate) struct Cactus<T, const N: usize> {
    length: usize,
    bottom: [T; N],
    rest: Option<Shared<Link<T>>>,
}

struct Link<T> {
    item: T,
    below: Option<Shared<Link<T>>>,
}

impl<T: Copy, const N: usize> Cactus<T, N> {
    /// An empty one. `filler` is never seen.
    #[inline]
    pub const fn new(filler: T) -> Self {
        Self { length: 0, bottom: [filler; N], rest: None }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.length
    }

    #[inline]
    pub fn last(&self) -> Option<T> {
        match &self.rest {
            Some(link) => Some(link.item),
            None => self.bottom.get(self.length.wrapping_sub(1)).copied(),
        }
    }

    #[inline]
    pub fn push(&mut self, item: T) {
        match self.bottom.get_mut(self.length) {
            Some(slot) => *slot = item,
            None => self.rest = Some(Shared::new(Link { item, below: self.rest.take() })),
        }
        self.length += 1;
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        let item = self.last()?;
        self.length -= 1;
        self.rest = self.rest.take().and_then(|link| link.below.clone());
        Some(item)
    }
}

impl<T> Drop for Link<T> {
    /// Without recursion.
    fn drop(&mut self) {
        while let Some(mut link) = self.below.take().and_then(Shared::into_inner) {
            self.below = link.below.take();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_copy_goes_its_own_way_at_any_depth() {
        let mut stack = Cactus::<usize, 2>::new(0);
        (0..1_000_000).for_each(|item| stack.push(item));
        let mut copy = stack.clone();
        assert!(core::iter::from_fn(|| copy.pop()).eq((0..1_000_000).rev()));
        assert_eq!((stack.len(), stack.last(), copy.last()), (1_000_000, Some(999_999), None));
    }
}
