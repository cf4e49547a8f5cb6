//! Rightmost, an LR parser generator.
#![no_std]

pub use rightmost_runtime::*;
