//! Reads the grammar language: a `.lr` file, a `grammar!` in a `.rs` file, or a macro's input.
//!
//! ```text
//! text → lexeme → scan ↘
//!                        tokens → declarations → a Tree for each file → files → one Document
//! macro input → layout ↗
//! ```
//!
//! Reading reports every mistake that it meets, and keeps what it could read.
//!
//! A new attribute takes a field of `syntax::Attributes` and a row of `attributes::KNOWN`. A new
//! declaration takes a variant of `tree::Declaration`, a keyword and a method in `declarations`, and
//! a place in `syntax::Document`, to which `files` adds it. The cursor records the tree's nodes.

mod attributes;
mod cursor;
mod declarations;
mod files;
mod header;
pub mod layout;
pub mod lexeme;
mod lexing;
pub mod messages;
mod nesting;
mod rules;
mod rust;
mod rust_file;
mod scan;
pub mod syntax;
pub mod token;
pub mod tree;

pub use attributes::attribute_names;
pub use cursor::file_name;
pub use declarations::KEYWORDS;
pub use files::{locate, read, read_tokens, trees};
