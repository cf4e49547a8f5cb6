//! The same grammars from build.rs. Lints see all of this code, and only part of a macro's.

rightmost::include_grammar!("bare");
rightmost::include_grammar!("bytes");
rightmost::include_grammar!("calls");
rightmost::include_grammar!("forks");
rightmost::include_grammar!("pieces");

#[cfg(test)]
include!("run.rs");
