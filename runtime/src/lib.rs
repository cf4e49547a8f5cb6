//! What parsers made by Rightmost link against. Use it through the `rightmost` crate.
#![no_std]

extern crate alloc;

mod lexer;
mod source;

#[doc(hidden)]
pub mod __private {
    pub mod v1 {
        pub use crate::lexer::*;
        pub use crate::source::*;
    }
}
