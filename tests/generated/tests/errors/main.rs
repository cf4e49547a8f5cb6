//! What generated parsers do with wrong input.

mod error_symbol;
mod hostile;
mod limits;
mod messages;
mod push;
mod repair;
mod spans;
mod statements;
mod streams;
