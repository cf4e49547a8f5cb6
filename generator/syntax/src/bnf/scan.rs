//! Splits a textbook grammar into lines of tokens.
//!
//! Almost any character can be a terminal, so a quote, a `<` or a `/*` is special only where it is
//! closed, `#` only at the start of a line, and an arrow only as the first of its line.

use super::Word;
use crate::file::require_decoded;
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::source::{FileId, Place, SourceFile};

// Each has the look-alikes that come with text from a word processor or a PDF.
pub const ARROWS: [&str; 8] = ["->", "→", "::=", "-->", "⟶", "–>", "—>", "\u{F0E0}"];
const BARS: [char; 2] = ['|', '∣'];
pub const EMPTY: [&str; 9] = ["ε", "ϵ", "ɛ", "𝜀", "𝜖", "λ", "𝜆", "''", "\"\""];
pub const PRIMES: [char; 4] = ['\'', '′', '″', '’'];

/// How far a closing quote is looked for, so that a line of opening ones takes linear time.
const LONGEST_QUOTED: usize = 1024;

/// At least one token.
pub type Line = Vec<Token>;

#[derive(Debug)]
pub enum Token {
    Word(Word),
    Arrow(Place),
    Bar(Place),
    Empty(Place),
}

pub fn lines(file: &SourceFile, compact: bool) -> Result<Vec<Line>, Diagnostic> {
    let text = file.text();
    let last_closing = text.rfind("*/");
    let mut scanner = Scanner { text, at: 0, compact, last_closing, expects_arrow: true };
    let mut lines = Vec::new();
    while scanner.at < text.len() {
        let line = scanner.line();
        line.iter().try_for_each(|token| require_decoded(file, token.place().range()))?;
        lines.extend((!line.is_empty()).then_some(line));
    }
    Ok(lines)
}

/// The length of the character that `text` starts with, and of its primes, accents and subscripts.
pub fn compact_symbol(text: &str) -> usize {
    let mut characters = text.chars();
    characters.next();
    let is_mark =
        |each| PRIMES.contains(&each) || matches!(each, '₀'..='₉' | '\u{300}'..='\u{36F}');
    text.len() - characters.as_str().trim_start_matches(is_mark).len()
}

/// Whether `word` is like `A` or `A'`.
pub fn is_one_capital(word: &str) -> bool {
    word.starts_with(char::is_uppercase) && compact_symbol(word) == word.len()
}

impl Token {
    pub fn place(&self) -> Place {
        match *self {
            Self::Word(Word { place, .. })
            | Self::Arrow(place)
            | Self::Bar(place)
            | Self::Empty(place) => place,
        }
    }

    pub fn word(&self) -> Option<&Word> {
        if let Self::Word(word) = self { Some(word) } else { None }
    }
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
    compact: bool,
    /// The last `*/` of the file.
    last_closing: Option<usize>,
    expects_arrow: bool,
}

impl Scanner<'_> {
    fn line(&mut self) -> Line {
        let mut line = Vec::new();
        self.expects_arrow = true;
        while let Some(next) = self.text[self.at..].chars().next() {
            if let Some(length) = self.comment(line.is_empty()) {
                self.at += length;
            } else if let Some(length) = line.is_empty().then(|| self.rule_number()).flatten() {
                self.at += length;
            } else if is_space(next) {
                self.at += next.len_utf8();
                if next == '\n' {
                    break;
                }
            } else {
                line.push(self.token());
            }
        }
        line
    }

    fn comment(&self, starts_line: bool) -> Option<usize> {
        let (before, rest) = self.text.split_at(self.at);
        if !starts_line && !before.ends_with(is_space) {
            None
        } else if rest.starts_with("//") || starts_line && rest.starts_with('#') {
            Some(rest.find('\n').unwrap_or(rest.len()))
        } else if rest.starts_with("/*") && self.last_closing > Some(self.at + 1) {
            rest[2..].find("*/").map(|inside| inside + 4)
        } else {
            None
        }
    }

    /// The length of a `1.`, `1)` or `(1)` that stands before a left side.
    fn rule_number(&self) -> Option<usize> {
        let rest = &self.text[self.at..];
        let digits = rest.strip_prefix('(').unwrap_or(rest);
        let after = digits.strip_prefix(|each: char| each.is_ascii_digit())?;
        let after = after.trim_start_matches(|each: char| each.is_ascii_digit());
        let after = after.strip_prefix(['.', ')'])?;
        let left = after.trim_start_matches(|each| is_space(each) && each != '\n');
        let is_apart = self.compact || left.len() < after.len();
        let starts_name = left.starts_with(|each: char| each.is_alphabetic() || each == '<');
        (is_apart && starts_name).then_some(rest.len() - left.len())
    }

    fn token(&mut self) -> Token {
        let rest = &self.text[self.at..];
        if let Some(length) = self.arrow(rest) {
            self.expects_arrow = false;
            return Token::Arrow(self.advance(length));
        }
        if let Some(after) = rest.strip_prefix(BARS) {
            self.expects_arrow = false;
            return Token::Bar(self.advance(rest.len() - after.len()));
        }
        let (length, quoted) = match quoted(rest) {
            Some((length, text)) => (length, Some(text)),
            None => (bracketed(rest).unwrap_or_else(|| self.bare(rest)), None),
        };
        let (spelling, place) = (&rest[..length], self.advance(length));
        match EMPTY.contains(&spelling) {
            true => Token::Empty(place),
            false => Token::Word(Word { spelling: spelling.into(), quoted, place }),
        }
    }

    fn arrow(&self, text: &str) -> Option<usize> {
        let arrows: &[&str] = if self.expects_arrow { &ARROWS } else { &[] };
        arrows.iter().find(|arrow| text.starts_with(**arrow)).map(|arrow| arrow.len())
    }

    fn bare(&self, text: &str) -> usize {
        if self.compact {
            return compact_symbol(text);
        }
        let ends = |&(at, next): &(usize, char)| {
            is_space(next)
                || BARS.contains(&next)
                || self.arrow(&text[at..]).or(bracketed(&text[at..])).is_some()
        };
        text.char_indices().skip(1).find(ends).map_or(text.len(), |(at, _)| at)
    }

    fn advance(&mut self, length: usize) -> Place {
        self.at += length;
        Place::new(FileId::MAIN, self.at - length..self.at)
    }
}

/// With the invisible characters that come with text copied from a web page or from DOS.
fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200B}' | '\u{FEFF}' | '\u{1A}')
}

/// The length of the `<two words>` that `text` starts with, and of its primes.
fn bracketed(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('<')?;
    let (name, rest) = inside.split_at(inside.find(['<', '>', '|', '\n'])?);
    let is_name = name.trim() == name && name.contains(|each| !"=-".contains(each));
    // A quote that opens a terminal, as in `<a>'+'<b>`, is no prime.
    let after = rest.strip_prefix('>').filter(|_| is_name)?;
    let opens_terminal =
        quoted(after).is_some_and(|(_, text)| !text.starts_with([' ', '\t', '\'']));
    Some(text.len() - if opens_terminal { after } else { after.trim_start_matches(PRIMES) }.len())
}

/// The length of the quoted terminal that `text` starts with, and what it stands for.
pub fn quoted(text: &str) -> Option<(usize, String)> {
    let opening = text.chars().next()?;
    let closing = match opening {
        '\'' | '"' => opening,
        '‘' => '’',
        '“' => '”',
        _ => return None,
    };
    // `'''` and `'\'` are what they look like.
    let ends_word =
        |rest: &str| rest.chars().next().is_none_or(|next| is_space(next) || BARS.contains(&next));
    let inside = &text[opening.len_utf8()..];
    if let Some(rest) =
        inside.strip_prefix([closing, '\\']).and_then(|rest| rest.strip_prefix(closing))
        && ends_word(rest)
    {
        return Some((text.len() - rest.len(), inside.chars().take(1).collect()));
    }
    let (mut characters, mut value) = (inside.chars(), String::new());
    while value.len() < LONGEST_QUOTED {
        match characters.next().filter(|&next| next != '\n')? {
            next if next == closing => {
                return Some((text.len() - characters.as_str().len(), value));
            }
            '\\' => match characters.next().filter(|&next| next != '\n')? {
                'n' => value.push('\n'),
                'r' => value.push('\r'),
                't' => value.push('\t'),
                next @ ('\\' | '\'' | '"') => value.push(next),
                next => value.extend(['\\', next]),
            },
            next => value.push(next),
        }
    }
    None
}
