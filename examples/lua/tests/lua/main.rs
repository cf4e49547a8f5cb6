//! The Lua example as a library, as a command, and beside Lua's own compiler.

mod command;
mod corpus;
mod luac;
mod syntax;
