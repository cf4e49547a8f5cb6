//! The escapes of C in character literals and strings.

use std::ops::Range;

/// What a literal with its quotes stands for, or where in it an escape is wrong.
pub fn unquote(literal: &str) -> Result<String, Range<usize>> {
    let (mut rest, mut text) = (&literal[1..literal.len() - 1], String::new());
    while let Some((plain, escape)) = rest.split_once('\\') {
        let start = literal.len() - escape.len() - 2;
        let wrong = start..start + 1 + escape.chars().next().map_or(0, char::len_utf8);
        let (character, length) = unescape(escape).ok_or(wrong)?;
        text.push_str(plain);
        text.push(character);
        rest = &escape[length..];
    }
    Ok(text + rest)
}

/// The character for what follows a backslash, and how many bytes spell it.
fn unescape(escape: &str) -> Option<(char, usize)> {
    let number = |skip: usize, radix: u32, most: usize| {
        let digits = escape[skip..].chars().take(most).take_while(|digit| digit.is_digit(radix));
        let end = skip + digits.count();
        Some((char::from_u32(u32::from_str_radix(&escape[skip..end], radix).ok()?)?, end))
    };
    let character = match escape.chars().next()? {
        '0'..='7' => return number(0, 8, 3),
        'x' => return number(1, 16, usize::MAX),
        'u' => return number(1, 16, 4),
        'U' => return number(1, 16, 8),
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0C',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0B',
        itself @ ('\\' | '\'' | '"' | '?') => itself,
        _ => return None,
    };
    Some((character, 1))
}
