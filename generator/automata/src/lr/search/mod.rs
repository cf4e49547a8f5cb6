//! Searches over the LR tables with their conflicts left in.
//!
//! A search starts in the middle of a parse, with only the top of the stack known. When a reduction
//! pops below what is known, the stack grows downwards by a predecessor of its bottom state. Every
//! move is one that the tables allow, so precedence rules out nothing that is found.

mod budget;
mod lookahead;
mod moves;
mod stacks;

pub use budget::Budget;
pub use lookahead::{Agreement, FURTHEST, Prover};
pub use moves::{Moves, Tokens};
pub use stacks::{Frame, StackId, Stacks};
