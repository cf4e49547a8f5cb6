//! What build.rs and the command line need of the operating system.

mod file;
mod stack;

pub use file::write_whole;
pub use stack::on_large_stack;
