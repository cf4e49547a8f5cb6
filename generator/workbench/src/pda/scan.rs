//! Splits a `.pda` file into lines of tokens.
//!
//! `#` starts a comment, but it is also the usual bottom marker and a common letter. So before an
//! arrow it is a symbol, and once a move pops it, a comment must stand apart by two spaces.

use crate::print::bnf::quote;
use rightmost_automata::source::{FileId, Place};
use rightmost_automata::support::is_unprintable;
use rightmost_syntax::bnf::{ARROWS, EMPTY, Word, quoted};

pub(super) const END_MARKERS: [&str; 2] = ["$end", "⊣"];

pub(super) enum Token {
    Word(Word),
    Comma(Place),
    Arrow(Place),
}

/// Each has at least one token.
pub(super) fn lines(text: &str) -> Vec<Vec<Token>> {
    let mut start = 0;
    let lines = text.split_inclusive('\n').map(|line| {
        start += line.len();
        if line.trim_start().starts_with('#') { Vec::new() } else { tokens(line, start) }
    });
    let mut lines = Vec::from_iter(lines);
    let is_hash = |token: &Token| token.bare().is_some_and(|word| word.contains('#'));
    let is_marker = lines.iter().any(|line| {
        let fields = line[..condition_length(line)].split(|token| matches!(token, Token::Comma(_)));
        fields.skip(2).flatten().any(is_hash)
    });
    for line in &mut lines {
        let comment = (condition_length(line).max(1)..line.len()).find(|&index| {
            let gap =
                &text[line[index - 1].place().end as usize..line[index].place().start as usize];
            let word = line[index].bare().unwrap_or_default();
            let is_symbol = is_marker || word == "#" && index + 1 == line.len();
            word.starts_with('#') && !gap.is_empty() && !(is_symbol && gap == " ")
        });
        line.truncate(comment.unwrap_or(line.len()));
    }
    lines.retain(|line| !line.is_empty());
    lines
}

/// `text` as a word that is read back as that text, unless a comment gets it.
pub(super) fn spelling(text: &str) -> String {
    let is_plain = matches!(&tokens(text, text.len())[..], [only] if only.bare() == Some(text))
        && !text.starts_with(['\'', '"', '‘', '“'])
        && !text.contains(is_unprintable)
        && !EMPTY.iter().chain(&END_MARKERS).any(|&special| special == text);
    if is_plain { text.into() } else { quote(text) }
}

/// A spelling that no comment can get.
pub(super) fn guarded(spelling: &str) -> String {
    if spelling.contains('#') && quoted(spelling).is_none() {
        quote(spelling)
    } else {
        spelling.into()
    }
}

/// How many tokens of a move come before its arrow; none for another line.
fn condition_length(line: &[Token]) -> usize {
    let arrow = line.iter().position(|token| matches!(token, Token::Arrow(_)));
    arrow.filter(|_| matches!(line.get(1), Some(Token::Comma(_)))).unwrap_or(0)
}

/// `end` is where the line ends in its file.
fn tokens(line: &str, end: usize) -> Vec<Token> {
    let arrow =
        |text: &str| ARROWS.iter().find(|arrow| text.starts_with(**arrow)).map(|it| it.len());
    let (mut tokens, mut rest) = (Vec::new(), line.trim_start());
    while !rest.is_empty() && !rest.starts_with("//") {
        let place = |length| Place::new(FileId::MAIN, end - rest.len()..end - rest.len() + length);
        let word = |length, quoted| {
            Token::Word(Word { spelling: rest[..length].into(), quoted, place: place(length) })
        };
        let ends_word = |&(at, next): &(usize, char)| {
            next.is_whitespace() || next == ',' || arrow(&rest[at..]).is_some()
        };
        let token = match (arrow(rest), quoted(rest)) {
            _ if rest.starts_with(',') => Token::Comma(place(1)),
            (Some(length), _) => Token::Arrow(place(length)),
            (_, Some((length, text))) => word(length, Some(text)),
            _ => word(rest.char_indices().find(ends_word).map_or(rest.len(), |(at, _)| at), None),
        };
        rest = rest[token.place().range().len()..].trim_start();
        tokens.push(token);
    }
    tokens
}

impl Token {
    pub fn place(&self) -> Place {
        match *self {
            Self::Word(Word { place, .. }) | Self::Comma(place) | Self::Arrow(place) => place,
        }
    }

    pub fn word(&self) -> Option<&Word> {
        if let Self::Word(word) = self { Some(word) } else { None }
    }

    /// Its text, if it is a word without quotes.
    pub fn bare(&self) -> Option<&str> {
        self.word().filter(|word| word.quoted.is_none()).map(Word::text)
    }
}
