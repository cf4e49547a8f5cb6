//! What the command line does with a grammar, apart from reading its arguments.
//!
//! A layer of `rightmost-generator`. Only what that crate documents is stable.

pub mod convert;
pub mod format;
pub mod html;
pub mod interpret;
pub mod json;
pub mod sample;
pub mod typist;
pub mod unworded;
