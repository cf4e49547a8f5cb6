//! Compiles and runs the code of the manual: each page is a doctest.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/lexer.md")]
mod lexer {}
