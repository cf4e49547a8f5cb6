//! winnow as its notes on performance advise: bytes, `dispatch!` and an error that holds nothing.

use super::actions::*;
use crate::bytes::{Input, Result, blank, text};
use winnow::ascii::{digit0, digit1};
use winnow::combinator::{dispatch, empty, fail, opt, peek};
use winnow::prelude::*;
use winnow::token::{any, one_of, take_while};

pub fn parse(source: &str) -> Option<Value<'_>> {
    let mut input = Input { input: source.as_bytes(), state: source };
    let value = value(&mut input).ok()?;
    input.is_empty().then_some(value)
}

/// Takes the white space on both sides too.
fn value<'a>(input: &mut Input<'a>) -> Result<Value<'a>> {
    blank(input)?;
    let value = dispatch! {peek(any);
        b'"' => quoted.map(string),
        b'-' | b'0'..=b'9' => digits.map(number),
        b'[' => items.map(array),
        b'{' => members.map(object),
        b'n' => b"null".map(|_| null()),
        b't' => b"true".map(|_| boolean(true)),
        b'f' => b"false".map(|_| boolean(false)),
        _ => fail,
    }
    .parse_next(input)?;
    blank(input)?;
    Ok(value)
}

// `separated` only collects, so the lists are loops, which can also fold.
fn items<'a>(input: &mut Input<'a>) -> Result<Items<'a>> {
    (b'[', blank).parse_next(input)?;
    let mut items = Items::default();
    let mut more = input.first() != Some(&b']');
    while more {
        items = item(items, value(input)?);
        more = opt(b',').parse_next(input)?.is_some();
    }
    b']'.parse_next(input).and(Ok(items))
}

fn members<'a>(input: &mut Input<'a>) -> Result<Members<'a>> {
    (b'{', blank).parse_next(input)?;
    let mut members = Members::default();
    let mut more = input.first() != Some(&b'}');
    while more {
        let key = quoted(input)?;
        (blank, b':').parse_next(input)?;
        members = member(members, key, value(input)?);
        more = opt((b',', blank)).parse_next(input)?.is_some();
    }
    b'}'.parse_next(input).and(Ok(members))
}

fn quoted<'a>(input: &mut Input<'a>) -> Result<&'a str> {
    text(input, |input: &mut Input<'a>| {
        b'"'.parse_next(input)?;
        loop {
            take_while(0.., |byte| !matches!(byte, b'"' | b'\\' | ..0x20)).parse_next(input)?;
            match any(input)? {
                b'"' => return Ok(()),
                b'\\' => escape(input)?,
                _ => return fail(input),
            }
        }
    })
}

fn escape(input: &mut Input) -> Result<()> {
    dispatch! {any;
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => empty,
        b'u' => take_while(4, |byte: u8| byte.is_ascii_hexdigit()).void(),
        _ => fail,
    }
    .parse_next(input)
}

fn digits<'a>(input: &mut Input<'a>) -> Result<&'a str> {
    let whole = dispatch! {any; b'0' => empty, b'1'..=b'9' => digit0.void(), _ => fail};
    let exponent = (one_of(b"eE"), opt(one_of(b"+-")), digit1);
    text(input, (opt(b'-'), whole, opt((b'.', digit1)), opt(exponent)).void())
}
