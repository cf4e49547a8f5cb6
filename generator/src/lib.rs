//! The Rightmost parser generator: a grammar in; tables, reports and Rust out.
//!
//! Most users need only the `rightmost` crate and the `rightmost` command. What is documented here
//! is the grammar workbench, as a library; hidden items may change in any release.

#![warn(missing_docs)]

#[doc(inline)]
pub use rightmost_automata::grammar;
#[cfg(feature = "build")]
#[doc(inline)]
pub use rightmost_codegen::build;
#[cfg(feature = "workbench")]
#[doc(inline)]
pub use rightmost_workbench as workbench;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
