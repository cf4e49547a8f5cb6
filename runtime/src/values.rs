//! What generated actions do with their stacks of values.

use alloc::{format, string::String, vec::Vec};
use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

#[inline]
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    match stack.pop() {
        Some(value) => value,
        None => out_of_step(),
    }
}

#[inline]
pub fn top<T>(stack: &mut [T]) -> &mut T {
    match stack {
        [.., value] => value,
        [] => out_of_step(),
    }
}

#[cold]
pub fn out_of_step() -> ! {
    unreachable!("the values of a generated parser do not match its tables")
}

/// The text of a token. A span from the caller of a push parser may be wrong, and then gives none.
#[inline]
pub fn text(input: &str, span: Range<usize>) -> &str {
    input.get(span).unwrap_or("")
}

/// As [`text`].
#[inline]
pub fn bytes(input: &[u8], span: Range<usize>) -> &[u8] {
    input.get(span).unwrap_or(&[])
}

/// Empties a stack, and takes its memory.
#[inline]
pub fn reuse<T>(stack: &mut Vec<T>) -> Vec<T> {
    stack.clear();
    core::mem::take(stack)
}

/// As [`reuse`], for a type that differs only in lifetimes.
#[inline]
pub fn recycle<T, U>(stack: &mut Vec<T>) -> Vec<U> {
    // The standard library collects in place where the layouts agree.
    reuse(stack).into_iter().map(|_| out_of_step()).collect()
}

/// A parameter of the grammar that is not a reference.
#[diagnostic::on_unimplemented(
    message = "a parameter of type `{Self}` cannot be given to actions",
    label = "each action that names this gets a clone",
    note = "make it a `&` or `&mut` parameter, or implement `Clone`"
)]
pub trait Parameter {
    fn for_action(&self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Clone> Parameter for T {
    #[inline]
    fn for_action(&self) -> Self {
        self.clone()
    }
}

/// `(&Blank::<T>::NEW).maker()` is `T::default` if there is one: a method that takes `&self` is
/// found before one that needs a further reference.
pub struct Blank<T>(PhantomData<T>);

impl<T> Blank<T> {
    pub const NEW: Self = Self(PhantomData);
}

pub trait WithDefault<T> {
    fn maker(&self) -> Option<fn() -> T>;
}

impl<T: Default> WithDefault<T> for Blank<T> {
    fn maker(&self) -> Option<fn() -> T> {
        Some(T::default)
    }
}

pub trait WithoutDefault<T> {
    fn maker(&self) -> Option<fn() -> T>;
}

impl<T> WithoutDefault<T> for &Blank<T> {
    fn maker(&self) -> Option<fn() -> T> {
        None
    }
}

/// `(&&&Words(&value)).words()` is its `Display`, or else its `Debug`, by the same order of search.
pub struct Words<'a, T>(pub &'a T);

pub trait InWords {
    fn words(self) -> Option<String>;
}

impl<T: fmt::Display> InWords for &&&Words<'_, T> {
    fn words(self) -> Option<String> {
        Some(format!("{}", self.0))
    }
}

impl<T: fmt::Debug> InWords for &&Words<'_, T> {
    fn words(self) -> Option<String> {
        Some(format!("{:?}", self.0))
    }
}

impl<T> InWords for &Words<'_, T> {
    fn words(self) -> Option<String> {
        None
    }
}
