//! What generated parsers do with wrong input.

mod depth;
mod error_symbol;
mod hostile;
mod incomplete;
mod limits;
mod messages;
mod push;
mod repair;
mod slips;
mod spans;
mod statements;
mod streams;
mod wording;
