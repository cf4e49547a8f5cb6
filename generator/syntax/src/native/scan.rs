//! Cuts text into Rust tokens with their places.
//!
//! Only the boundaries are found here; proc-macro2 checks and builds each token. Left to itself it
//! would give no places inside a macro, and no reason for refusing a text.

use super::token::Token;
use proc_macro2::{Delimiter, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Reported};
use rightmost_automata::limits::{Limit, Limits};
use rightmost_automata::source::{FileId, Place};

const PUNCTUATION: &str = "~!@#$%^&*-=+|;:,<.>/?";

/// Fails where brackets, quotes or comments do not close; other mistakes are only reported.
pub fn scan(
    text: &str,
    file: FileId,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Result<Vec<Token>, Reported> {
    let (tokens, open) = (Vec::new(), Vec::new());
    let mut scanner = Scanner { text, file, at: 0, tokens, open, limits, diagnostics };
    scanner.run().map_err(|error| scanner.diagnostics.fail(error))?;
    Ok(scanner.tokens)
}

struct Scanner<'a> {
    text: &'a str,
    file: FileId,
    at: usize,
    /// Those of the innermost open bracket.
    tokens: Vec<Token>,
    open: Vec<OpenBracket>,
    limits: &'a Limits,
    diagnostics: &'a mut Diagnostics,
}

struct OpenBracket {
    delimiter: Delimiter,
    place: Place,
    before: Vec<Token>,
}

impl<'a> Scanner<'a> {
    fn run(&mut self) -> Result<(), Diagnostic> {
        while let Some(first) = self.rest().chars().next() {
            let rest = self.rest();
            match first {
                _ if is_space(first) => self.at += first.len_utf8(),
                '/' if starts_comment(rest) => self.comment()?,
                '(' => self.open(Delimiter::Parenthesis)?,
                '[' => self.open(Delimiter::Bracket)?,
                '{' => self.open(Delimiter::Brace)?,
                ')' => self.close(Delimiter::Parenthesis)?,
                ']' => self.close(Delimiter::Bracket)?,
                '}' => self.close(Delimiter::Brace)?,
                '"' => self.string(0)?,
                '\'' => self.quote(0)?,
                '0'..='9' => self.checked(number_length(rest)),
                _ if is_in_word(first) => self.word()?,
                _ if PUNCTUATION.contains(first) => self.punctuation(first),
                _ => self.checked(first.len_utf8()),
            }
        }
        match self.open.last() {
            Some(open) => Err(Diagnostic::error(open.place, "this bracket is never closed")),
            None => Ok(()),
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn take(&mut self, length: usize) -> Place {
        self.at += length;
        Place::new(self.file, self.at - length..self.at)
    }

    fn push(&mut self, tree: impl Into<TokenTree>, length: usize) {
        let place = self.take(length);
        self.tokens.push(Token::leaf(tree, place));
    }

    fn open(&mut self, delimiter: Delimiter) -> Result<(), Diagnostic> {
        let place = self.take(1);
        if self.open.len() >= self.limits.get(Limit::Nesting) {
            return Err(self.limits.exceeded(Limit::Nesting, place, "brackets nest too deeply"));
        }
        self.open.push(OpenBracket { delimiter, place, before: std::mem::take(&mut self.tokens) });
        Ok(())
    }

    fn close(&mut self, delimiter: Delimiter) -> Result<(), Diagnostic> {
        let place = self.take(1);
        let Some(open) = self.open.pop() else {
            return Err(Diagnostic::error(place, "this bracket closes nothing"));
        };
        if open.delimiter != delimiter {
            return Err(Diagnostic::error(place, "this bracket does not match the open one")
                .also(open.place, "this one is still open"));
        }
        let inner = std::mem::replace(&mut self.tokens, open.before);
        self.tokens.push(Token::group(delimiter, inner, open.place.to(place)));
        Ok(())
    }

    fn punctuation(&mut self, character: char) {
        let after = &self.rest()[1..];
        let joint = after.starts_with(|next| next == '\'' || PUNCTUATION.contains(next))
            && !starts_comment(after);
        self.push(Punct::new(character, if joint { Spacing::Joint } else { Spacing::Alone }), 1);
    }

    fn comment(&mut self) -> Result<(), Diagnostic> {
        let rest = self.rest();
        let (length, body) = if rest.starts_with("//") {
            let length = rest.find('\n').unwrap_or(rest.len());
            (length, rest[2..length].trim_end_matches('\r'))
        } else {
            let length = block_comment_length(rest)
                .ok_or_else(|| Diagnostic::error(self.take(2), "this comment is never closed"))?;
            (length, &rest[2..length - 2])
        };
        let place = self.take(length);
        let mark = &rest[1..2];
        if let Some(text) = body.strip_prefix('!') {
            self.documentation("#!", text, place);
        } else if let Some(text) = body.strip_prefix(mark).filter(|text| !text.starts_with(mark))
            && !rest.starts_with("/***/")
        {
            self.documentation("#", text, place);
        }
        Ok(())
    }

    /// The attribute that a doc comment stands for.
    fn documentation(&mut self, marks: &str, text: &str, place: Place) {
        let punct = |character| Token::leaf(Punct::new(character, Spacing::Alone), place);
        let name = Token::leaf(Ident::new("doc", Span::call_site()), place);
        let inner = vec![name, punct('='), Token::leaf(Literal::string(text), place)];
        self.tokens.extend(marks.chars().map(punct));
        self.tokens.push(Token::group(Delimiter::Bracket, inner, place));
    }

    /// A name, or a literal that starts with letters.
    fn word(&mut self) -> Result<(), Diagnostic> {
        let (word, after) = self.rest().split_at(word_length(self.rest()));
        match word {
            "r" | "br" | "cr" if after.trim_start_matches('#').starts_with('"') => {
                return self.raw_string(word.len());
            }
            "b" | "c" if after.starts_with('"') => return self.string(1),
            "b" if after.starts_with('\'') => return self.quote(1),
            "r" if after.starts_with('#') => self.checked(2 + word_length(&after[1..])),
            _ if word.is_ascii() => self.push(Ident::new(word, Span::call_site()), word.len()),
            _ => self.checked(word.len()),
        }
        Ok(())
    }

    fn string(&mut self, prefix: usize) -> Result<(), Diagnostic> {
        let rest = self.rest();
        let length =
            prefix + quoted_length(&rest[prefix..]).ok_or_else(|| self.unclosed(prefix))?;
        if let Some(tree) = single_token(&rest[..length]) {
            self.push(tree, length);
            return Ok(());
        }
        self.push(Literal::string(&rest[prefix + 1..length - 1]), length);
        let place = Place::new(self.file, self.at - length..self.at);
        let error = Diagnostic::error(place, "this string has an escape that Rust does not know");
        self.diagnostics.push(error.help("a pattern is written `r\"…\"`; in text, write `\\\\`"));
        Ok(())
    }

    fn raw_string(&mut self, prefix: usize) -> Result<(), Diagnostic> {
        let rest = self.rest();
        let hashes = rest[prefix..].bytes().take_while(|&byte| byte == b'#').count();
        let (quote, closer) = (prefix + hashes, format!("\"{}", "#".repeat(hashes)));
        let length = rest[quote + 1..].find(&closer).ok_or_else(|| self.unclosed(quote))?;
        self.checked(quote + 1 + length + closer.len());
        Ok(())
    }

    fn unclosed(&mut self, prefix: usize) -> Diagnostic {
        Diagnostic::error(self.take(prefix + 1), "this string is never closed")
            .help("a pattern that holds a `\"` is written `r#\"…\"#`")
    }

    /// A character or a lifetime.
    fn quote(&mut self, prefix: usize) -> Result<(), Diagnostic> {
        let rest = self.rest();
        let after = &rest[prefix + 1..];
        let name = word_length(after);
        if prefix == 0 && name > 0 && !after[name..].starts_with('\'') {
            self.push(Punct::new('\'', Spacing::Joint), 1);
            return Ok(());
        }
        let length = quoted_length(&rest[prefix..]).map(|length| prefix + length);
        let Some(length) = length.filter(|&length| !rest[..length].contains('\n')) else {
            return Err(Diagnostic::error(self.take(prefix + 1), "this quote is never closed"));
        };
        // As in yacc, 'if': the parser has a word to say about single quotes.
        let tree = single_token(&rest[..length]).unwrap_or_else(|| {
            let place = Place::new(self.file, self.at..self.at + length);
            let text = &rest[prefix + 1..length - 1];
            self.diagnostics.push(single_quotes(place, text));
            Literal::string(text).into()
        });
        self.push(tree, length);
        Ok(())
    }

    /// Takes `length` bytes, which should be one token.
    fn checked(&mut self, length: usize) {
        let text = &self.rest()[..length];
        if let Some(tree) = single_token(text) {
            return self.push(tree, length);
        }
        let message = format!("`{}` is not a Rust token", text.escape_debug());
        let place = self.take(length);
        self.diagnostics.push(Diagnostic::error(place, message));
    }
}

pub fn single_quotes(place: Place, text: &str) -> Diagnostic {
    Diagnostic::error(place, "literal text takes double quotes").help(format!("write `{text:?}`"))
}

fn single_token(text: &str) -> Option<TokenTree> {
    let mut trees = text.parse::<TokenStream>().ok()?.into_iter();
    trees.next().filter(|_| trees.next().is_none())
}

fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{FEFF}' | '\u{200E}' | '\u{200F}')
}

fn is_in_word(character: char) -> bool {
    matches!(character, 'a'..='z' | 'A'..='Z' | '0'..='9' | '_')
        || !character.is_ascii() && !is_space(character)
}

fn starts_comment(text: &str) -> bool {
    text.starts_with("//") || text.starts_with("/*")
}

fn word_length(text: &str) -> usize {
    text.find(|character| !is_in_word(character)).unwrap_or(text.len())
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

/// From the quote that `text` starts with to the next that is not escaped, both included.
fn quoted_length(text: &str) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), 1);
    while *bytes.get(at)? != bytes[0] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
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
