//! What the grammars use.

/// A syntax tree that borrows from the input.
#[derive(Debug, PartialEq)]
pub enum Node<'input> {
    /// A number.
    Number(u32),
    /// A call, and where its name starts.
    Call(&'input str, usize, alloc::vec::Vec<Self>),
    /// The parts of a string.
    Text(alloc::vec::Vec<&'input str>),
    /// What could not be read.
    Invalid,
}

pub(crate) fn rest_of_comment(_: &str, rest: &str) -> Option<usize> {
    Some(rest.find("*/")? + 2)
}

/// A token of the user's.
pub enum Piece<T> {
    /// An item.
    Item(T),
    /// What stands between items.
    Gap,
    /// Several gaps.
    Wide(u8),
}

/// Takes the first reading, and counts how often it did.
pub fn leftmost(
    choices: &mut usize,
    _: &str,
    readings: &[rightmost::Reading<'_>],
) -> Option<usize> {
    *choices += 1;
    readings.first().map(|_| 0)
}
