//! The protocol's places: URIs, and lines with columns in units of UTF-16.
//!
//! A file's text has LF for every line break, which moves no line and no column.

use rightmost_automata::source::SourceFile;
use serde_json::{Value, json};
use std::ops::Range;
use std::path::{Path, PathBuf};

/// Both from 0.
pub fn line_and_column(file: &SourceFile, offset: usize) -> (usize, usize) {
    let line = file.line(offset as u32);
    (line - 1, file.text()[file.line_range(line).start..offset].encode_utf16().count())
}

pub fn range(file: &SourceFile, bytes: &Range<usize>) -> Value {
    let position = |offset| {
        let (line, character) = line_and_column(file, offset);
        json!({ "line": line, "character": character })
    };
    json!({ "start": position(bytes.start), "end": position(bytes.end) })
}

/// A position past the end of its line, or of the file, stands for that end.
pub fn offset(file: &SourceFile, position: &Value) -> Option<usize> {
    let (line, mut units) = (position["line"].as_u64()?, position["character"].as_u64()?);
    let text = file.text();
    if line >= file.line(text.len() as u32) as u64 {
        return Some(text.len());
    }
    let mut offset = file.line_range(line as usize + 1).start;
    for character in text[offset..].chars().take_while(|&character| character != '\n') {
        let Some(left) = units.checked_sub(character.len_utf16() as u64) else { break };
        (units, offset) = (left, offset + character.len_utf8());
    }
    Some(offset)
}

pub fn bytes(file: &SourceFile, range: &Value) -> Option<Range<usize>> {
    let (start, end) = (offset(file, &range["start"])?, offset(file, &range["end"])?);
    (start <= end).then_some(start..end)
}

pub fn text_edit(file: &SourceFile, bytes: &Range<usize>, text: &str) -> Value {
    json!({ "range": range(file, bytes), "newText": file.saved.with_line_breaks(text) })
}

/// A text that was never saved has a URI of another scheme, which stands for itself.
pub fn path_of(uri: &str) -> PathBuf {
    let Some(escaped) = uri.strip_prefix("file://") else { return uri.into() };
    let escaped = escaped.strip_prefix("localhost").unwrap_or(escaped);
    let mut pieces = escaped.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        match piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].iter().chain(&piece.as_bytes()[2..])),
            None => bytes.extend(b"%".iter().chain(piece.as_bytes())),
        }
    }
    let path = String::from_utf8_lossy(&bytes);
    // `/C:/…`.
    path[usize::from(cfg!(windows) && path.starts_with('/'))..].into()
}

pub fn uri_of(path: &Path) -> String {
    let path = path.to_string_lossy();
    let path = if cfg!(windows) { format!("/{}", path.replace('\\', "/")) } else { path.into() };
    let escape = |byte: u8| match byte.is_ascii_alphanumeric() || b"/-._~:".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    format!("file://{}", String::from_iter(path.bytes().map(escape)))
}
