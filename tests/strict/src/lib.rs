//! Generated code builds without `std`, in edition 2021, and gives no lint anything to say.
#![no_std]
#![deny(warnings, missing_docs, clippy::pedantic)]

extern crate alloc;

pub mod by_macro;
pub mod by_script;
pub mod parts;
