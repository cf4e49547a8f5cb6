//! The ends and the values of numerals and strings.

use crate::tree::{Bytes, Number};
use std::str;

fn count<'a>(bytes: impl IntoIterator<Item = &'a u8>, wanted: u8) -> usize {
    bytes.into_iter().take_while(|&&byte| byte == wanted).count()
}

/// The value of `[[…]]`: without a first line break, and with `\n` for each of the others.
pub fn bracketed(token: &[u8]) -> Bytes<'_> {
    let bracket = count(&token[1..], b'=') + 2;
    let text = &token[bracket..token.len() - bracket];
    let mut text = after_line_break(text).unwrap_or(text);
    if !text.contains(&b'\r') {
        return text.into();
    }
    let mut value = Vec::new();
    while let [first, rest @ ..] = text {
        let (byte, rest) = after_line_break(text).map_or((*first, rest), |rest| (b'\n', rest));
        value.push(byte);
        text = rest;
    }
    value.into()
}

fn after_line_break(text: &[u8]) -> Option<&[u8]> {
    match text {
        [b'\r', b'\n', rest @ ..] | [b'\n', b'\r', rest @ ..] | [b'\r' | b'\n', rest @ ..] => {
            Some(rest)
        }
        _ => None,
    }
}

/// The value of a string in quotes.
pub fn quoted(token: &[u8]) -> Result<Bytes<'_>, &'static str> {
    let mut text = &token[1..token.len() - 1];
    if !text.contains(&b'\\') {
        return Ok(text.into());
    }
    let mut value = Vec::with_capacity(text.len());
    while let Some(backslash) = text.iter().position(|&byte| byte == b'\\') {
        value.extend_from_slice(&text[..backslash]);
        text = unescape(&text[backslash + 1..], &mut value)?;
    }
    value.extend_from_slice(text);
    Ok(value.into())
}

/// Adds what the escape at the start of `text` stands for, and gives the text after it.
fn unescape<'a>(text: &'a [u8], value: &mut Vec<u8>) -> Result<&'a [u8], &'static str> {
    let (byte, rest) = match text {
        [b'a', rest @ ..] => (0x07, rest),
        [b'b', rest @ ..] => (0x08, rest),
        [b'f', rest @ ..] => (0x0C, rest),
        [b'n', rest @ ..] => (b'\n', rest),
        [b'r', rest @ ..] => (b'\r', rest),
        [b't', rest @ ..] => (b'\t', rest),
        [b'v', rest @ ..] => (0x0B, rest),
        [byte @ (b'\\' | b'"' | b'\''), rest @ ..] => (*byte, rest),
        [b'z', rest @ ..] => {
            let blank = |byte: &&u8| matches!(byte, b' ' | b'\t'..=b'\r');
            return Ok(&rest[rest.iter().take_while(blank).count()..]);
        }
        [b'x', rest @ ..] => {
            let byte = rest.get(..2).and_then(|digits| value_of(digits, 16));
            (byte.ok_or("`\\x` needs two hexadecimal digits")?, &rest[2..])
        }
        [b'0'..=b'9', ..] => {
            let length = text.iter().take(3).take_while(|byte| byte.is_ascii_digit()).count();
            (
                value_of(&text[..length], 10).ok_or("a decimal escape is at most `\\255`")?,
                &text[length..],
            )
        }
        [b'u', b'{', rest @ ..] => {
            let length =
                rest.iter().position(|&byte| byte == b'}').ok_or("`\\u{` needs its `}`")?;
            let code = value_of(&rest[..length], 16).filter(|&code| code < 1 << 31);
            push_utf8(code.ok_or("`\\u{…}` needs a hexadecimal number below 2^31")?, value);
            return Ok(&rest[length + 1..]);
        }
        _ => (b'\n', after_line_break(text).ok_or("this string has an unknown escape")?),
    };
    value.push(byte);
    Ok(rest)
}

/// The number that one or more digits stand for, if it fits.
fn value_of<T: TryFrom<u32>>(digits: &[u8], radix: u32) -> Option<T> {
    let append = |number: u32, &digit| {
        number.checked_mul(radix)?.checked_add(char::from(digit).to_digit(radix)?)
    };
    digits.first().and(digits.iter().try_fold(0, append))?.try_into().ok()
}

/// Lua keeps to the first UTF-8, which has up to six bytes.
fn push_utf8(mut code: u32, value: &mut Vec<u8>) {
    let start = value.len();
    let (mut room, mut marker) = (0x7F, 0);
    while code > room {
        value.push(0x80 | code.to_le_bytes()[0] & 0x3F);
        code >>= 6;
        (room, marker) = (room.min(0x3F) >> 1, marker >> 1 | 0xC0);
    }
    value.push(marker | code.to_le_bytes()[0]);
    value[start..].reverse();
}

/// The value of a numeral. A decimal integer that is too big is a float; a hexadecimal one wraps.
pub fn number(token: &[u8]) -> Result<Number, &'static str> {
    let number = str::from_utf8(token).ok().and_then(|text| match text.split_at_checked(2) {
        Some(("0x" | "0X", digits)) => hexadecimal(digits),
        _ => text.parse().map(Number::Integer).or_else(|_| text.parse().map(Number::Float)).ok(),
    });
    number.ok_or("this number is malformed")
}

fn hexadecimal(text: &str) -> Option<Number> {
    let (mantissa, exponent) = text.split_once(['p', 'P']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = whole.chars().chain(fraction.chars()).map(|digit| digit.to_digit(16));
    let digits = digits.collect::<Option<Vec<_>>>().filter(|digits| !digits.is_empty())?;
    if whole == text {
        return Some(Number::Integer(
            digits.iter().fold(0, |value, &digit| value << 4 | i64::from(digit)),
        ));
    }
    if !exponent.trim_start_matches(['+', '-']).bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    // Digits past the thirtieth that counts are beyond a float's precision, but not its scale.
    let counting = &digits[digits.iter().take_while(|&&digit| digit == 0).count()..];
    let (kept, dropped) = counting.split_at(counting.len().min(30));
    let value = kept.iter().fold(0.0, |value, &digit| value * 16.0 + f64::from(digit));
    let bits = |digits| u32::try_from(4 * digits).map(f64::from).ok();
    let scale = exponent.parse::<f64>().ok()? + bits(dropped.len())? - bits(fraction.len())?;
    // In two steps, since the whole factor may be out of range where the product is not.
    let half = (scale / 2.0).trunc().min(1023.0);
    Some(Number::Float(value * half.exp2() * (scale - half).min(1023.0).exp2()))
}
