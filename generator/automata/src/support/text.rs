//! Tells the characters that are more than text to whatever shows them.

/// Whether `character` would break the line, steer a terminal or reorder what stands around it, or
/// is one that XML cannot hold.
pub fn is_unprintable(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}')
}
