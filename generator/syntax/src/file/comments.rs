//! Tells Rust's comments from its tokens, in text that need not be valid.

use std::ops::Range;

/// The stretches of `text` between comments.
pub fn outside(text: &str) -> Vec<Range<usize>> {
    let (mut stretches, mut start, mut at) = (Vec::new(), 0, 0);
    while at < text.len() {
        let rest = &text[at..];
        if let Some(length) = comment(rest) {
            stretches.push(start..at);
            start = at + length;
            at = start;
        } else {
            at += literal(rest).unwrap_or(rest.chars().next().map_or(1, char::len_utf8));
        }
    }
    stretches.push(start..text.len());
    stretches
}

/// The length of the comment that `text` starts with.
fn comment(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        return Some(text.find('\n').unwrap_or(text.len()));
    }
    let (mut rest, mut depth) = (text.strip_prefix("/*")?.as_bytes(), 1);
    while depth > 0 {
        (rest, depth) = match rest {
            [b'/', b'*', rest @ ..] => (rest, depth + 1),
            [b'*', b'/', rest @ ..] => (rest, depth - 1),
            [_, rest @ ..] => (rest, depth),
            [] => break,
        };
    }
    Some(text.len() - rest.len())
}

/// The length of the literal that `text` starts with, if it could hide a comment or a quote.
fn literal(text: &str) -> Option<usize> {
    if let Some(quote) = ["'\"'", "'\\\"'"].into_iter().find(|quote| text.starts_with(quote)) {
        return Some(quote.len());
    }
    if let Some(raw) = text.strip_prefix('r') {
        let body = raw.trim_start_matches('#').strip_prefix('"')?;
        let closing = format!("\"{}", &raw[..raw.len() - body.len() - 1]);
        return Some(text.len() - body.split_once(&closing).map_or(0, |(_, rest)| rest.len()));
    }
    let mut rest = text.strip_prefix('"')?.as_bytes();
    loop {
        rest = match rest {
            [b'"', rest @ ..] => return Some(text.len() - rest.len()),
            [b'\\', _, rest @ ..] | [_, rest @ ..] => rest,
            [] => return Some(text.len()),
        };
    }
}
