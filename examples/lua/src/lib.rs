//! A parser for Lua 5.4. The grammar is in `lua.lr`.
//!
//! ```
//! use lua_example::tree::Stat;
//!
//! let block = lua_example::parse(b"local answer <const> = 6 * 7")?;
//! let Stat::Local { names, .. } = &block.statements[0].kind else { panic!() };
//! assert_eq!((names[0].name.text, names[0].name.span.clone()), ("answer", 6..12));
//! # Ok::<(), rightmost::Error>(())
//! ```
#![deny(warnings, clippy::pedantic)]

mod functions;
mod literals;
pub mod tree;

use functions::Functions;
use tree::Block;

rightmost::include_grammar!("lua");

/// Room for the 200 levels that Lua itself allows. No tree is deeper than the parser's stack, so
/// code that recurses over one, such as its `Drop`, is safe.
const MAX_DEPTH: usize = 1500;

/// Parses a chunk.
///
/// # Errors
///
/// At the first mistake.
pub fn parse(code: &[u8]) -> Result<Block<'_>, rightmost::Error> {
    lua::Parser::new().max_depth(MAX_DEPTH).parse_chunk(&mut Functions::default(), code)
}

/// Parses a chunk, and repairs its syntax errors to find those that follow.
pub fn recover(code: &[u8]) -> rightmost::Recovered<Block<'_>> {
    lua::Parser::new().max_depth(MAX_DEPTH).recover_chunk(&mut Functions::default(), code)
}

/// The chunk in a file: all but a byte order mark, and the text of a first line that starts with
/// `#`. Its lines keep their numbers.
#[must_use]
pub fn code_of(file: &[u8]) -> &[u8] {
    let file = file.strip_prefix("\u{feff}".as_bytes()).unwrap_or(file);
    if !file.starts_with(b"#") {
        return file;
    }
    &file[file.iter().position(|&byte| byte == b'\n').unwrap_or(file.len())..]
}
