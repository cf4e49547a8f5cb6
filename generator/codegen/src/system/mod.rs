//! What build.rs and the command line need of the operating system.

mod file;
mod stack;

pub use file::{check_writable, is_same_file, write_whole};
pub use stack::on_large_stack;
