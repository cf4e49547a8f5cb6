//! Generalised LR: any context-free grammar, on the tables of the LR driver.
//!
//! While there is one stack, the LR driver runs, with real actions. At a conflict a
//! graph-structured stack grows out of the real one, and a packed forest records what is reduced
//! on it. When one stack is left, a derivation is chosen from that forest and replayed through the
//! actions, and the LR driver goes on. So, as in Elkhound, only conflicts cost anything.

mod arena;
mod choice;
mod forest;
mod graph;
mod lookahead;
mod machine;
mod packed;
mod peek;
mod push;
mod report;
mod run;
mod tables;
mod walk;

pub use choice::Chooser;
pub use forest::{Derivations, Forest, ForestNode, Reading, TreeCount};
pub use lookahead::Decisions;
pub(crate) use machine::recognise;
pub use machine::{GlrMachine, WithoutGlr};
pub(crate) use run::{AllStacks, Run};
pub use tables::{GetTables, GlrTables, Move, WithLookahead};
