//! The built-in lexer inside compiled parsers. The recipes of the manual are tested as its doctests.

mod context;
mod features;
mod feedback;
mod layout;
mod pitfalls;
