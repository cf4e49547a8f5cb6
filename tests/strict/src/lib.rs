//! Generated code builds without `std`, in edition 2021, and gives no lint anything to say.
#![no_std]
#![deny(warnings, clippy::pedantic)]
#![forbid(missing_docs, non_camel_case_types, non_snake_case, non_upper_case_globals)]
#![forbid(
    path_statements,
    unused_macros,
    unused_must_use,
    unused_mut,
    unused_parens,
    unused_results
)]
#![forbid(unused_variables, clippy::expect_used, clippy::panic, clippy::unwrap_in_result)]

extern crate alloc;

pub mod by_macro;
pub mod by_script;
pub mod edition;
pub mod parts;
