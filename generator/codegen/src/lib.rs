//! From a grammar to a parser in Rust: for the macro, for build.rs and for the command line.
//!
//! A layer of `rightmost-generator`. Only what that crate documents is stable.

#[cfg(feature = "build")]
#[warn(missing_docs)]
pub mod build;
pub mod emit;
#[cfg(feature = "build")]
pub mod lalrpop;
pub mod macro_entry;
pub mod manifest;
mod pipeline;
#[cfg(feature = "build")]
pub mod system;

pub use pipeline::generate;
#[cfg(feature = "build")]
pub use pipeline::translate;
