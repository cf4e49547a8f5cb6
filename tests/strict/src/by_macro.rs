//! Between them, these grammars make the generator write every kind of code that it has.

include!("grammars/bare.rs");
include!("grammars/bytes.rs");
include!("grammars/calls.rs");
include!("grammars/forks.rs");
include!("grammars/pieces.rs");

#[cfg(test)]
include!("run.rs");
