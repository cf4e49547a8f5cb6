//! The built-in lexer inside compiled parsers. The recipes of the manual are tested as its doctests.

mod features;
mod pitfalls;
