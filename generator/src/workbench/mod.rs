//! What a course on parsing does on a blackboard, on any [`Grammar`](crate::grammar::Grammar).

pub(crate) mod print;

pub use print::{Derivation, Table, derivation, tree_dot, tree_text};
#[doc(hidden)]
pub use print::{Move, lr_trace};
