//! Actions that build an ordinary tree of boxes and vectors, which borrows its text from the input.

pub mod json;
pub mod statements;
