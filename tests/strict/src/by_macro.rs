//! Between them, these grammars make the generator write every kind of code that it has.
#![forbid(unreachable_code, unreachable_patterns, unused_braces, unused_labels)]
#![forbid(missing_debug_implementations, nonstandard_style, unreachable_pub, unused_qualifications)]

include!("grammars/bare.rs");
include!("grammars/bytes.rs");
include!("grammars/calls.rs");
include!("grammars/forks.rs");
include!("grammars/pieces.rs");

#[cfg(test)]
include!("run.rs");
