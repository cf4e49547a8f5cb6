//! JSON into a tree of values, with a parser that build.rs generates from `json.lr`.
#![deny(warnings, clippy::pedantic)]

use std::borrow::Cow;

rightmost::include_grammar!("json");

/// A JSON value. Strings without escapes borrow from the input.
#[derive(Debug, PartialEq)]
pub enum Value<'a> {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// The nearest double.
    Number(f64),
    /// With its escapes decoded.
    String(Cow<'a, str>),
    /// The items, in order.
    Array(Vec<Value<'a>>),
    /// The members, in order, repeated keys and all.
    Object(Vec<(Cow<'a, str>, Value<'a>)>),
}

/// A parser for untrusted input: dropping a `Value` recurses, so its depth is bounded.
#[must_use]
pub fn parser() -> json::Parser {
    json::Parser::new().max_depth(2000)
}

/// The text of a string token, whose escapes the lexer has found to be well formed.
fn unescape(token: &str) -> Result<Cow<'_, str>, rightmost::BoxedError> {
    let mut rest = &token[1..token.len() - 1];
    if !rest.contains('\\') {
        return Ok(rest.into());
    }
    // Escapes count in UTF-16, where one character may take two of them.
    let mut units = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let (unit, length) = match escape.as_bytes()[0] {
            b'u' => (u16::from_str_radix(&escape[1..5], 16)?, 5),
            b'b' => (0x08, 1),
            b'f' => (0x0C, 1),
            b'n' => (0x0A, 1),
            b'r' => (0x0D, 1),
            b't' => (0x09, 1),
            itself => (itself.into(), 1),
        };
        units.push(unit);
        rest = &escape[length..];
    }
    units.extend(rest.encode_utf16());
    Ok(String::from_utf16(&units).map_err(|_| "the string has half of a surrogate pair")?.into())
}
