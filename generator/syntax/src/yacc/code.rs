//! Finds the end of code in C, C++, D, Java, Go or Rust.
//!
//! Each function takes the file and the offset of an opening delimiter, and gives the offset after
//! the closing one.

use super::language::Language;
use crate::native::lexeme::{self, LexemeKind};

/// `{ … }`. In C, as in Bison, the digraphs `<%` and `%>` nest too.
pub fn braces(text: &str, start: usize, language: Language) -> Option<usize> {
    let (mut at, mut depth) = (start + 1, 0_usize);
    loop {
        let (opens, closes) = match &text.as_bytes()[at..] {
            [] => return None,
            [b'}', ..] if depth == 0 => return Some(at + 1),
            [b'<', b'%', ..] => (language.is_c(), false),
            [b'%', b'>', ..] => (false, language.is_c()),
            [next, ..] => (*next == b'{', *next == b'}'),
        };
        depth = (depth + usize::from(opens)).saturating_sub(closes.into());
        at = piece_end(text, at, language)?;
    }
}

/// `%{ … %}`.
pub fn prologue(text: &str, start: usize, language: Language) -> Option<usize> {
    let mut at = start + 2;
    while !text.as_bytes()[at..].starts_with(b"%}") {
        at = piece_end(text, at, language)?;
    }
    Some(at + 2)
}

/// `< … >`, which may nest and hold `->`.
pub fn tag(text: &[u8], start: usize) -> Option<usize> {
    let mut depth = 0_usize;
    for at in start..text.len() {
        match text[at] {
            b'<' => depth += 1,
            b'>' if text[at - 1] == b'-' => {}
            b'>' if depth == 1 => return Some(at + 1),
            b'>' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// A quoted literal. If the line ends first, the error is where it does.
pub fn on_one_line(text: &[u8], start: usize) -> Result<usize, usize> {
    let mut at = start + 1;
    loop {
        at += match &text[at..] {
            [] | [b'\n', ..] => return Err(at),
            [b'\\', _, ..] => 2,
            [byte, ..] if *byte == text[start] => return Ok(at + 1),
            _ => 1,
        };
    }
}

/// The offset after the first `closing` from `at` on.
pub fn after(text: &[u8], mut at: usize, closing: &[u8]) -> Option<usize> {
    while at < text.len() {
        if text[at] == closing[0] && text[at..].starts_with(closing) {
            return Some(at + closing.len());
        }
        at += 1;
    }
    None
}

/// The end of a comment or a literal, in which braces do not count; or else of a character or so.
fn piece_end(text: &str, at: usize, language: Language) -> Option<usize> {
    use Language::{Braces, C, D, Go, Java, OldC, Rust};
    let bytes = text.as_bytes();
    // Text that the preprocessor drops can have a lone quote.
    let quoted = || Some(on_one_line(bytes, at).unwrap_or(at + 1));
    match (&bytes[at..], language) {
        ([], _) => None,
        (_, Braces) => Some(at + 1),
        (_, Rust) | ([b'"', ..], D) => match lexeme::first(&text[at..])? {
            (LexemeKind::UnclosedQuote | LexemeKind::UnclosedComment, _) => None,
            (_, length) => Some(at + length),
        },
        ([b'<', b'<', ..], _) => Some(at + 2),
        ([b'/', b'*', ..], _) => after(bytes, at + 2, b"*/"),
        ([b'/', b'+', ..], D) => after(bytes, at + 2, b"+/"),
        ([b'/', b'/', ..], C | OldC) => continued_line(bytes, at),
        ([b'/', b'/', ..], _) => after(bytes, at, b"\n"),
        ([b'`', ..], D | Go) => after(bytes, at + 1, b"`"),
        ([b'"', b'"', b'"', ..], Java) => after(bytes, at + 3, b"\"\"\""),

        ([b'"', ..], C) => raw_closing(bytes, at).map_or_else(quoted, |end| after(bytes, at, &end)),
        ([b'\'', rest @ ..], C) => {
            // A word without a closing quote is the digits after a separator, or Rust's lifetime.
            let word = rest.iter().take_while(|&&byte| is_word(byte)).count();
            let is_closed = rest.get(word) == Some(&b'\'') && !in_number(&bytes[..at]);
            if word == 0 || is_closed { quoted() } else { Some(at + 1) }
        }
        ([b'"' | b'\'', ..], _) => quoted(),
        _ => Some(at + 1),
    }
}

/// A backslash at the end of a line continues it.
fn continued_line(text: &[u8], start: usize) -> Option<usize> {
    let mut end = after(text, start, b"\n")?;
    while text[end - 2] == b'\\' {
        end = after(text, end, b"\n")?;
    }
    Some(end)
}

/// What closes the string that opens at `quote`, if it is raw, as `R"x(…)x"` is.
fn raw_closing(text: &[u8], quote: usize) -> Option<Vec<u8>> {
    if !matches!(last_word(&text[..quote]), b"R" | b"LR" | b"uR" | b"UR" | b"u8R") {
        return None;
    }
    let length = text[quote + 1..].iter().take(17).position(|&byte| byte == b'(')?;
    Some([b")", &text[quote + 1..][..length], b"\""].concat())
}

/// Whether `before` ends within a number such as `1'000'000`.
fn in_number(before: &[u8]) -> bool {
    let word = last_word(before);
    word.first().is_some_and(u8::is_ascii_digit)
        || !word.is_empty() && before[..before.len() - word.len()].ends_with(b"'")
}

fn last_word(text: &[u8]) -> &[u8] {
    &text[text.iter().rposition(|&byte| !is_word(byte)).map_or(0, |at| at + 1)..]
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}
