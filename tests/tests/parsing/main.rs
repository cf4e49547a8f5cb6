//! The runtime's driver on packed tables, against a plain stack machine on the automaton.

mod expected;
mod recovery;
mod reference;
mod tuning;
