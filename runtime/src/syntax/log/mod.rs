//! How a tree is stored: as the parser's own log of shifts and reductions.
//!
//! A record knows its *slot*, the position on the parser's stack (from 1) at which its symbol came
//! to lie. That is all that ties chunks together, and it is relative to each chunk's first depth. So
//! an edit replaces some chunks of a rope, and touches no ancestor.

mod chunk;
mod entry;
mod rope;

pub(super) use chunk::{Chunk, EARLIER, Exit, Record, Standing, Tag, Trouble};
pub(super) use entry::Entry;
pub(super) use rope::{Leaf, Rope, Shared, Sum, count_breaks};
