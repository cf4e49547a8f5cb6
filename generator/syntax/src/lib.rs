//! From files to syntax trees: one reader for each notation.
//!
//! A layer of `rightmost-generator`. Only what that crate documents is stable.

#[cfg(feature = "all-notations")]
pub mod bnf;
pub mod file;
#[cfg(feature = "all-notations")]
pub mod lalrpop;
pub mod native;

pub mod skim;
pub mod tokens;
#[cfg(feature = "all-notations")]
pub mod yacc;
