//! Splits a yacc file into tokens, up to its second `%%`.

use super::code;
use super::language::Language;
use super::syntax::Dialect;
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::source::{FileId, Place};

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Identifier,
    /// `'…'` or `"…"`, also where it stands in `_( )`.
    Quoted,
    Number,
    Directive,
    /// `<type>`.
    Tag,
    /// grmtools' `-> Type`, up to the rule's colon.
    RuleType,
    /// The rest of the line after a directive of grmtools that takes Rust.
    Rust,
    /// `[name]`.
    Reference,
    /// `{ … }`, or a predicate `%?{ … }`.
    Code,
    /// `%{ … %}`.
    Prologue,
    Colon,
    Bar,
    Semicolon,
    Equals,
    /// The first `%%`.
    Separator,
    /// A quote and the rest of its line. Like `Stray`, a fault only outside skipped directives.
    Unclosed,
    Stray,
    /// The end of the file, or the second `%%`.
    End,
}

/// The last token is [`Kind::End`].
pub fn tokens(text: &str, dialect: Dialect, language: Language) -> Result<Vec<Token>, Diagnostic> {
    let (mut tokens, mut at, mut in_rules) = (Vec::new(), 0, false);
    loop {
        let start = skip_blanks(text, at)?;
        let (mut kind, end) = match dialect {
            Dialect::Grmtools if text[start..].starts_with(['\'', '"']) => verbatim(text, start),
            _ => token(text, start, language)?,
        };
        let mut place = Place::new(FileId::MAIN, start..end);
        at = end;
        match kind {
            Kind::Separator if in_rules => kind = Kind::End,
            Kind::Separator => in_rules = true,
            Kind::Directive if dialect == Dialect::Grmtools => {
                let line_end = text[end..].find('\n').map_or(text.len(), |length| end + length);
                let rest = match &text[start..end] {
                    "%actiontype" | "%parse-param" | "%parse-generics" => {
                        vec![Token {
                            kind: Kind::Rust,
                            place: Place::new(FileId::MAIN, end..line_end),
                        }]
                    }
                    "%epp" => label(text, end, line_end, language)?,
                    _ => Vec::new(),
                };
                at = rest.last().map_or(end, |last| last.place.end as usize);
                tokens.extend([Token { kind, place }].into_iter().chain(rest));
                continue;
            }
            Kind::Identifier if end == start + 1 => {
                if let Some((string, end)) = translated(text, start) {
                    (kind, place, at) = (Kind::Quoted, string, end);
                }
            }
            _ => {}
        }
        tokens.push(Token { kind, place });
        if let Kind::End = kind {
            return Ok(tokens);
        }
    }
}

/// To grmtools a quoted token has no escapes, and at least one character, be that a quote.
fn verbatim(text: &str, start: usize) -> (Kind, usize) {
    let (bytes, from) = (text.as_bytes(), start + 1);
    let ends = |&at: &usize| bytes[at] == b'\n' || at > from && bytes[at] == bytes[start];
    match (from..bytes.len()).find(ends) {
        Some(at) if bytes[at] != b'\n' => (Kind::Quoted, at + 1),
        end => (Kind::Unclosed, end.unwrap_or(bytes.len())),
    }
}

/// What follows `%epp`: a token, and a string in which a quote can be escaped.
fn label(
    text: &str,
    mut at: usize,
    end: usize,
    language: Language,
) -> Result<Vec<Token>, Diagnostic> {
    let mut tokens = Vec::new();
    while tokens.len() < 2 && skip_blanks(text, at)? < end {
        let start = skip_blanks(text, at)?;
        let (kind, after) = match tokens.is_empty() && text[start..].starts_with(['\'', '"']) {
            true => verbatim(text, start),
            false => token(text, start, language)?,
        };
        at = after;
        tokens.push(Token { kind, place: Place::new(FileId::MAIN, start..at) });
    }
    Ok(tokens)
}

/// Commas are blanks, as in the oldest yacc.
fn skip_blanks(text: &str, mut at: usize) -> Result<usize, Diagnostic> {
    let bytes = text.as_bytes();
    loop {
        at = match &bytes[at..] {
            [b' ' | b'\t'..=b'\r' | b',' | 0x1A, ..] => at + 1,
            [b'/', b'*', ..] => {
                code::after(bytes, at + 2, b"*/").ok_or_else(|| unclosed(at, "/*", "*/"))?
            }
            [b'/', b'/', ..] | [b'#', b'l', b'i', b'n', b'e', b' ', ..] => {
                code::after(bytes, at, b"\n").unwrap_or(bytes.len())
            }
            [0x80..=0xFF, ..] if text[at..].starts_with(char::is_whitespace) => {
                at + character_length(text, at)
            }
            _ => return Ok(at),
        };
    }
}

fn token(text: &str, at: usize, language: Language) -> Result<(Kind, usize), Diagnostic> {
    let bytes = text.as_bytes();
    let braces = |at| code::braces(text, at, language).ok_or_else(|| unclosed(at, "{", "}"));
    Ok(match &bytes[at..] {
        [] => (Kind::End, at),
        [b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'.', ..] => (Kind::Identifier, word_end(text, at)),
        [b'0'..=b'9', ..] => (Kind::Number, word_end(text, at)),
        [b':', ..] => (Kind::Colon, at + 1),
        [b'|', ..] => (Kind::Bar, at + 1),
        [b';', ..] => (Kind::Semicolon, at + 1),
        [b'=', ..] => (Kind::Equals, at + 1),
        [b'\'' | b'"', ..] => match code::on_one_line(bytes, at) {
            Ok(end) => (Kind::Quoted, end),
            Err(end) => (Kind::Unclosed, end),
        },
        [b'{', ..] => (Kind::Code, braces(at)?),
        [b'<', ..] => (Kind::Tag, code::tag(bytes, at).ok_or_else(|| unclosed(at, "<", ">"))?),
        [b'%', b'%', ..] => (Kind::Separator, at + 2),
        [b'%', b'{', ..] => (
            Kind::Prologue,
            code::prologue(text, at, language).ok_or_else(|| unclosed(at, "%{", "%}"))?,
        ),
        [b'%', b'?', ..] if text[at + 2..].trim_start().starts_with('{') => {
            (Kind::Code, braces(text.len() - text[at + 2..].trim_start().len())?)
        }
        [b'%', b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => (Kind::Directive, word_end(text, at + 1)),
        [b'-', b'>', ..] => (Kind::RuleType, rule_type_end(bytes, at)),
        [b'[', ..] => {
            reference_end(text, at)?.map_or((Kind::Stray, at + 1), |end| (Kind::Reference, end))
        }
        _ if text[at..].starts_with(char::is_alphabetic) => (Kind::Identifier, word_end(text, at)),
        _ => (Kind::Stray, at + character_length(text, at)),
    })
}

/// Beyond Bison's letters come byacc's `$` and goyacc's Unicode.
fn word_end(text: &str, mut at: usize) -> usize {
    let bytes = text.as_bytes();
    loop {
        at += match &bytes[at..] {
            [b'-', b'>', ..] => return at,
            [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | b'.' | b'-' | b'$', ..] => 1,
            [0x80..=0xFF, ..] if text[at..].starts_with(char::is_alphanumeric) => {
                character_length(text, at)
            }
            _ => return at,
        };
    }
}

/// The string in `_("…")`, and the end of it all.
fn translated(text: &str, at: usize) -> Option<(Place, usize)> {
    text[at..].strip_prefix("_(\"")?;
    let end = code::on_one_line(text.as_bytes(), at + 2).ok()?;
    text[end..].starts_with(')').then_some((Place::new(FileId::MAIN, at + 2..end), end + 1))
}

fn reference_end(text: &str, at: usize) -> Result<Option<usize>, Diagnostic> {
    let closing = skip_blanks(text, word_end(text, skip_blanks(text, at + 1)?))?;
    Ok(text[closing..].starts_with(']').then_some(closing + 1))
}

/// The first colon that is not part of a path.
fn rule_type_end(bytes: &[u8], mut at: usize) -> usize {
    loop {
        at += match &bytes[at..] {
            [b':', b':', ..] => 2,
            [] | [b':', ..] | [b'\n', b'%', ..] => return at,
            _ => 1,
        };
    }
}

fn character_length(text: &str, at: usize) -> usize {
    text[at..].chars().next().map_or(0, char::len_utf8)
}

fn unclosed(at: usize, opening: &str, closing: &str) -> Diagnostic {
    let place = Place::new(FileId::MAIN, at..at + opening.len());
    Diagnostic::error(place, format!("this `{opening}` is never closed"))
        .label(format!("no `{closing}` matches it"))
}
