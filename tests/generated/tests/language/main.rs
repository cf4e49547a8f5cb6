//! Each feature of the grammar language, in a parser that is compiled and run.

mod actions;
mod calculator;
mod converted;
mod files;
mod from_lalrpop;
mod generics;
mod many_types;
mod names;
mod oddities;
mod operators;
mod own_lexer;
mod realistic {
    mod config;
    mod ml;
    mod sql;
}
#[path = "../../../strict/src/parts.rs"]
mod parts;
mod rules;
mod shorthands;
/// The crate that is built in edition 2021, here in 2024.
#[path = "../../../strict/src/by_macro.rs"]
#[deny(warnings, clippy::pedantic)]
mod strict;
mod surroundings;

extern crate alloc;
