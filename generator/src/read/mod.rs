//! From files to syntax trees: one reader for each notation.

#[cfg(feature = "build")]
pub mod bnf;
pub mod file;
pub mod lr;
#[cfg(feature = "build")]
pub mod yacc;
