//! Reads the grammar language: a `.lr` file, a `grammar!` in a `.rs` file, or a macro's input.
//!
//! Text (`scan`) and a macro's input (`layout`) both become tokens that know their place, and one
//! parser reads those. It reports every mistake that it meets and keeps what it could read, with
//! the declarations of imported files in the place of each `import`.

mod attributes;
mod cursor;
mod declarations;
mod files;
mod header;
pub mod layout;
mod nesting;
mod rules;
mod rust;
mod rust_file;
mod scan;
pub mod syntax;
pub mod token;

pub use files::{file_name, locate, read, read_tokens};
