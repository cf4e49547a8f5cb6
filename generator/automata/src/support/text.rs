//! Tells the characters that are more than text to whatever shows them.

use std::borrow::Cow;

/// Whether `character` would break the line, steer a terminal or reorder what stands around it, or
/// is one that XML cannot hold.
pub fn is_unprintable(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}')
}

/// `text` with an escape for each character that is unprintable, or cannot be seen.
pub fn printable(text: &str) -> Cow<'_, str> {
    escaped(text, &|_| true)
}

/// As [`printable`], but line breaks stay.
pub fn printable_lines(text: &str) -> Cow<'_, str> {
    escaped(text, &|character| character != '\n')
}

fn escaped<'a>(text: &'a str, may_change: &dyn Fn(char) -> bool) -> Cow<'a, str> {
    let is_hidden = |each| {
        may_change(each) && is_unprintable(each)
            || matches!(
                each,
                '\u{AD}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}'
                    ..='\u{2064}' | '\u{FEFF}'
            )
    };
    if !text.contains(is_hidden) {
        return text.into();
    }
    let shown =
        |each: char| if is_hidden(each) { each.escape_default().to_string() } else { each.into() };
    text.chars().map(shown).collect()
}
