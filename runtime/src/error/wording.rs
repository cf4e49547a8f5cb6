//! The sentences of error messages.

use alloc::format;
use alloc::string::String;
use core::fmt::Write;

/// A list names this many things at most.
pub(super) const LONGEST_LIST: usize = 12;
/// A quotation has this many characters at most.
const LONGEST_QUOTATION: usize = 32;

/// "a", "a or b", "a, b or c". Of more than the `most`, some are only counted.
pub(super) fn alternatives(words: &[&str], most: usize) -> String {
    let shown = if words.len() > most { most - 2 } else { words.len() };
    let mut text = String::new();
    for (index, word) in words[..shown].iter().enumerate() {
        if index > 0 {
            text += if index + 1 == words.len() { " or " } else { ", " };
        }
        text += word;
    }
    if shown < words.len() {
        text += &format!(" or one of {} more", words.len() - shown);
    }
    text
}

/// Input in backticks: on one line, cut short, with nothing that a terminal would obey.
pub(crate) fn quote(bytes: &[u8]) -> String {
    let mut text = String::from("`");
    let shown = &bytes[..bytes.len().min(4 * (LONGEST_QUOTATION + 1))];
    let mut count = 0;
    for chunk in shown.utf8_chunks() {
        for piece in chunk.valid().chars().map(Ok).chain(chunk.invalid().iter().map(Err)) {
            match piece {
                _ if count == LONGEST_QUOTATION => return text + "…`",
                Ok(character) if !is_unprintable(character) => text.push(character),
                Ok(character) => _ = write!(text, "{}", character.escape_default()),
                Err(byte) => _ = write!(text, "\\x{byte:02x}"),
            }
            count += 1;
        }
    }
    text + "`"
}

/// Control characters, and those that reorder text or cannot be seen.
pub(super) fn is_unprintable(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{200B}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FEFF}')
}
