//! The one scanner of Rust text: any text in; out come lexemes that cover every byte of it.
//!
//! Only the boundaries are found here. Whether a lexeme is valid is for `scan` to say.

use proc_macro2::Delimiter;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub kind: LexemeKind,
    pub range: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LexemeKind {
    Space,
    /// Without the line break that may end it.
    Comment,
    /// A comment that stands for `#[doc]`, or for `#![doc]` if it is inner.
    Documentation {
        inner: bool,
    },
    Word,
    Number,
    String,
    RawString,
    /// Anything in single quotes.
    Character,
    /// One character, which may be the quote of a lifetime.
    Punctuation,
    Open(Delimiter),
    Close(Delimiter),
    /// A comment that runs to the end of the text.
    UnclosedComment,
    /// A string or a character that is cut off at the end of its line.
    UnclosedQuote,
    /// A character that Rust has no use for.
    Unknown,
}

/// What a word processor makes of quotes.
pub const CURLY_QUOTES: [char; 5] = ['“', '”', '„', '‘', '’'];

/// Where a string must end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strings {
    Anywhere,
    /// For half-typed text, where a lone quote would turn all that follows inside out.
    OnTheirLine,
}

impl LexemeKind {
    pub fn is_comment(self) -> bool {
        matches!(self, Self::Comment | Self::Documentation { .. } | Self::UnclosedComment)
    }
}

pub fn cut(text: &str, mut strings: Strings) -> Vec<Lexeme> {
    let (mut lexemes, mut start) = (Vec::new(), 0);
    while let Some(first) = text[start..].chars().next() {
        let (kind, length) = next(first, &text[start..], strings);
        if kind == LexemeKind::UnclosedQuote {
            // Or else each later quote might be followed to the end of the text again.
            strings = Strings::OnTheirLine;
        }
        lexemes.push(Lexeme { kind, range: start..start + length });
        start += length;
    }
    lexemes
}

/// The kind and the length of the lexeme that `text` starts with.
pub fn first(text: &str) -> Option<(LexemeKind, usize)> {
    Some(next(text.chars().next()?, text, Strings::Anywhere))
}

/// The kind and the length of the lexeme that `text` starts with, at the character `first`.
fn next(first: char, text: &str, strings: Strings) -> (LexemeKind, usize) {
    match first {
        _ if is_space(first) => (LexemeKind::Space, length_while(text, is_space)),
        '/' if text.starts_with("//") => comment(&text[..line_length(text)]),
        '/' if text.starts_with("/*") => match block_comment_length(text) {
            Some(length) => comment(&text[..length]),
            None => (LexemeKind::UnclosedComment, text.len()),
        },
        '(' => (LexemeKind::Open(Delimiter::Parenthesis), 1),
        '[' => (LexemeKind::Open(Delimiter::Bracket), 1),
        '{' => (LexemeKind::Open(Delimiter::Brace), 1),
        ')' => (LexemeKind::Close(Delimiter::Parenthesis), 1),
        ']' => (LexemeKind::Close(Delimiter::Bracket), 1),
        '}' => (LexemeKind::Close(Delimiter::Brace), 1),
        '"' => quoted(LexemeKind::String, text, 0, strings),
        '\'' if starts_lifetime(text) => (LexemeKind::Punctuation, 1),
        '\'' => quoted(LexemeKind::Character, text, 0, Strings::OnTheirLine),
        '0'..='9' => (LexemeKind::Number, number_length(text)),
        _ if CURLY_QUOTES.contains(&first) => (LexemeKind::Unknown, curly_length(text)),
        _ if is_in_word(first) => word(text, strings),
        _ if "~!@#$%^&*-=+|;:,<.>/?".contains(first) => (LexemeKind::Punctuation, 1),
        _ => (LexemeKind::Unknown, first.len_utf8()),
    }
}

fn comment(text: &str) -> (LexemeKind, usize) {
    let kind = match text.as_bytes() {
        [_, _, b'!', ..] => LexemeKind::Documentation { inner: true },
        b"/**/" | [b'/', b'/', b'/', b'/', ..] | [b'/', b'*', b'*', b'*', ..] => {
            LexemeKind::Comment
        }
        [_, second, third, ..] if second == third => LexemeKind::Documentation { inner: false },
        _ => LexemeKind::Comment,
    };
    (kind, text.len())
}

/// A name, or a literal that starts with letters.
fn word(text: &str, strings: Strings) -> (LexemeKind, usize) {
    let (word, after) = text.split_at(word_length(text));
    match word {
        "r" | "br" | "cr" if after.trim_start_matches('#').starts_with('"') => {
            quoted(LexemeKind::RawString, text, word.len(), strings)
        }
        "b" | "c" if after.starts_with('"') => quoted(LexemeKind::String, text, 1, strings),
        "b" if after.starts_with('\'') => {
            quoted(LexemeKind::Character, text, 1, Strings::OnTheirLine)
        }
        "r" if after.starts_with('#') => (LexemeKind::Word, 2 + word_length(&after[1..])),
        _ => (LexemeKind::Word, word.len()),
    }
}

/// A literal whose quote, or the first `#` before that, follows `prefix` bytes.
fn quoted(kind: LexemeKind, text: &str, prefix: usize, strings: Strings) -> (LexemeKind, usize) {
    let bytes = text.as_bytes();
    let hashes = length_while(&text[prefix..], |each| each == '#');
    let (fence, quote) = (&bytes[prefix..prefix + hashes], bytes[prefix + hashes]);
    let mut at = prefix + hashes + 1;
    while at < bytes.len() {
        match bytes[at] {
            b'\n' if strings == Strings::OnTheirLine => break,
            b'\\' if kind != LexemeKind::RawString && bytes.get(at + 1) != Some(&b'\n') => at += 2,
            byte if byte == quote && bytes[at + 1..].starts_with(fence) => {
                return (kind, at + 1 + hashes);
            }
            _ => at += 1,
        }
    }
    (LexemeKind::UnclosedQuote, line_length(text))
}

/// Up to the quote that seems to close it, or else the curly quote alone.
fn curly_length(text: &str) -> usize {
    const LONGEST: usize = 200;
    let closers: &[char] =
        if text.starts_with(['‘', '’']) { &['’', '\''] } else { &['”', '“', '"'] };
    let mut line = text.char_indices().skip(1).take(LONGEST).take_while(|&(_, each)| each != '\n');
    line.find(|(_, each)| closers.contains(each))
        .map_or('“'.len_utf8(), |(at, each)| at + each.len_utf8())
}

fn starts_lifetime(text: &str) -> bool {
    let name = word_length(&text[1..]);
    name > 0 && !text[1 + name..].starts_with('\'')
}

fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{FEFF}' | '\u{200E}' | '\u{200F}')
}

fn is_in_word(character: char) -> bool {
    matches!(character, 'a'..='z' | 'A'..='Z' | '0'..='9' | '_')
        || !character.is_ascii() && !is_space(character) && !CURLY_QUOTES.contains(&character)
}

fn length_while(text: &str, test: fn(char) -> bool) -> usize {
    text.find(|character| !test(character)).unwrap_or(text.len())
}

fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

fn word_length(text: &str) -> usize {
    length_while(text, is_in_word)
}

fn number_length(text: &str) -> usize {
    let mut length = word_length(text);
    if !text[..length].bytes().all(|byte| b"0123456789_eE".contains(&byte)) {
        return length;
    }
    // `1..2` and `1.max(2)` have no fraction.
    let ends_number = |next: char| next == '.' || is_in_word(next) && !next.is_ascii_digit();
    if let Some(after) = text[length..].strip_prefix('.').filter(|it| !it.starts_with(ends_number))
    {
        length += 1 + word_length(after);
    }
    if text[..length].ends_with(['e', 'E']) && text[length..].starts_with(['+', '-']) {
        length += 1 + word_length(&text[length + 1..]);
    }
    length
}

fn block_comment_length(text: &str) -> Option<usize> {
    let (mut depth, mut at) = (1, 2);
    while depth > 0 {
        (depth, at) = match text.as_bytes().get(at..at + 2)? {
            b"/*" => (depth + 1, at + 2),
            b"*/" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}
