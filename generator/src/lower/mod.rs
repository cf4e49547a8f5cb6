//! From syntax trees to a specification: names are resolved, shorthands expanded, mistakes found.

#[cfg(feature = "build")]
pub mod bnf;
pub mod lr;
#[cfg(feature = "build")]
pub mod yacc;
