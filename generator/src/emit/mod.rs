//! From tables and actions to Rust.

pub mod lexer;

use crate::Analysis;
use crate::source::Sources;
use proc_macro2::TokenStream;

/// Where the code goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// Straight to the compiler.
    Macro,
    /// To [`print`], for people to read: it has comments.
    File,
}

pub fn module(_sources: &Sources, _analysis: &Analysis, _target: Target) -> TokenStream {
    todo!()
}

/// The text of a generated file.
#[cfg(feature = "build")]
pub fn print(_sources: &Sources, _module: TokenStream) -> String {
    todo!()
}
