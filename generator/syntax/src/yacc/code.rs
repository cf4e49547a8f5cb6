//! Finds the end of code in C, C++, D, Java, Go or Rust, without knowing which it is.
//!
//! Each function takes the file and the offset of an opening delimiter, and gives the offset after
//! the closing one.

/// Which comments and literals code is taken to have.
#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    /// Those of all the languages at once.
    Any,
    /// Only those of old C, as to Bison: where that clashes with the others, the file may be C.
    C,
}

/// `{ … }`. As in Bison, the digraphs `<%` and `%>` nest too.
pub fn braces(text: &[u8], start: usize, language: Language) -> Option<usize> {
    let (mut at, mut depth) = (start + 1, 0_usize);
    loop {
        at += match &text[at..] {
            [] => return None,
            [b'}', ..] if depth == 0 => return Some(at + 1),
            [b'}', ..] | [b'%', b'>', ..] => {
                depth = depth.saturating_sub(1);
                1
            }
            [b'{', ..] | [b'<', b'%', ..] => {
                depth += 1;
                1
            }
            [b'<', b'<', ..] => 2,
            [b'/' | b'"' | b'\'' | b'`', ..] => opaque(text, at, language)? - at,
            _ => 1,
        };
    }
}

/// `%{ … %}`.
pub fn prologue(text: &[u8], start: usize, language: Language) -> Option<usize> {
    let mut at = start + 2;
    loop {
        at = match &text[at..] {
            [] => return None,
            [b'%', b'}', ..] => return Some(at + 2),
            // Text that the preprocessor drops can have a lone quote.
            [b'"', ..] if raw_closing(text, at).is_none() => {
                on_one_line(text, at).unwrap_or_else(|end| end)
            }
            [b'/' | b'"' | b'\'' | b'`', ..] => opaque(text, at, language)?,
            _ => at + 1,
        };
    }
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

/// A comment or a literal, in which braces do not count; or else one byte.
fn opaque(text: &[u8], at: usize, language: Language) -> Option<usize> {
    match &text[at..] {
        [b'/', b'*', ..] => after(text, at + 2, b"*/"),
        _ if language == Language::C => opaque_in_c(text, at),
        [b'/', b'/', ..] => line_comment(text, at),
        [b'`', ..] => after(text, at + 1, b"`").or(Some(at + 1)),
        [b'"', b'"', b'"', b'\n', ..] => after(text, at + 3, b"\"\"\""),
        [b'"', ..] => match raw_closing(text, at) {
            Some(closing) => after(text, at + 1, &closing),
            None => string(text, at),
        },
        [b'\'', rest @ ..] => {
            // A word without a closing quote is a lifetime, or the digits after a separator.
            let word = rest.iter().take_while(|&&byte| is_word(byte)).count();
            let is_literal = word == 0 || rest.get(word) == Some(&b'\'') && !in_number(&text[..at]);
            Some(if is_literal { on_one_line(text, at).unwrap_or(at + 1) } else { at + 1 })
        }
        _ => Some(at + 1),
    }
}

/// As in C and in Bison, a backslash at the end of the line continues it.
fn line_comment(text: &[u8], start: usize) -> Option<usize> {
    let mut end = after(text, start, b"\n")?;
    while text[end - 2] == b'\\' {
        end = after(text, end, b"\n")?;
    }
    Some(end)
}

fn opaque_in_c(text: &[u8], at: usize) -> Option<usize> {
    match &text[at..] {
        [b'/', b'/', ..] => {
            let mut end = after(text, at, b"\n")?;
            while text[..end].ends_with(b"\\\n") {
                end = after(text, end, b"\n")?;
            }
            Some(end)
        }
        [b'"' | b'\'', ..] => Some(on_one_line(text, at).unwrap_or(at + 1)),
        _ => Some(at + 1),
    }
}

/// In Rust a string may span lines.
fn string(text: &[u8], start: usize) -> Option<usize> {
    let mut at = start + 1;
    loop {
        at += match text.get(at)? {
            b'"' => return Some(at + 1),
            b'\\' => 2,
            _ => 1,
        };
    }
}

/// What closes the string that opens at `quote`, if it is raw: `R"x(…)x"` or `r#"…"#`.
fn raw_closing(text: &[u8], quote: usize) -> Option<Vec<u8>> {
    let hashes = text[..quote].iter().rev().take_while(|&&byte| byte == b'#').count();
    match last_word(&text[..quote - hashes]) {
        b"r" | b"br" | b"cr" => Some([b"\"", &text[quote - hashes..quote]].concat()),
        b"R" | b"LR" | b"uR" | b"UR" | b"u8R" if hashes == 0 => {
            let length = text[quote + 1..].iter().take(17).position(|&byte| byte == b'(')?;
            Some([b")", &text[quote + 1..][..length], b"\""].concat())
        }
        _ => None,
    }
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
