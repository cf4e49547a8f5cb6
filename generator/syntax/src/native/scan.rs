//! Makes lexemes into trees of Rust tokens with their places.
//!
//! proc-macro2 checks and builds each token. Left to itself it would give no places inside a macro,
//! and no reason for refusing a text.
//!
//! Text whose brackets, quotes or comments do not close is scanned a second time, with the help of
//! its layout: strings end with their line, and brackets with the lines that are indented in them.

use super::lexeme::{self, CURLY_QUOTES, Lexeme, LexemeKind, Strings};
use super::token::Token;
use proc_macro2::{Delimiter, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Reported};
use rightmost_automata::limits::{Limit, Limits};
use rightmost_automata::source::{FileId, Place};

pub struct Scanned {
    pub lexemes: Vec<Lexeme>,
    pub tokens: Vec<Token>,
    /// An error if something does not close, so that the tokens are a guess.
    pub balance: Result<(), Reported>,
}

/// Reports the mistakes up to the first that upsets the balance.
pub fn scan(text: &str, file: FileId, limits: &Limits, diagnostics: &mut Diagnostics) -> Scanned {
    let lexemes = lexeme::cut(text, Strings::Anywhere);
    let error = match Scanner::new(text, file, limits, diagnostics).exactly(&lexemes) {
        Ok(tokens) => return Scanned { lexemes, tokens, balance: Ok(()) },
        Err(error) => error,
    };
    let lexemes = lexeme::cut(text, Strings::OnTheirLine);
    let tokens = Scanner::new(text, file, limits, &mut Diagnostics::default()).by_layout(&lexemes);
    Scanned { lexemes, tokens, balance: Err(diagnostics.fail(error)) }
}

struct Scanner<'a> {
    text: &'a str,
    file: FileId,
    /// Those of the innermost open bracket.
    tokens: Vec<Token>,
    open: Vec<OpenBracket>,
    /// Of the current line, in bytes. It is only kept up when scanning by layout.
    indentation: usize,
    has_curly_quotes: bool,
    limits: &'a Limits,
    diagnostics: &'a mut Diagnostics,
}

struct OpenBracket {
    delimiter: Delimiter,
    place: Place,
    indentation: usize,
    before: Vec<Token>,
}

impl<'a> Scanner<'a> {
    fn new(
        text: &'a str,
        file: FileId,
        limits: &'a Limits,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        let (tokens, open) = (Vec::new(), Vec::new());
        Self {
            text,
            file,
            tokens,
            open,
            indentation: 0,
            has_curly_quotes: false,
            limits,
            diagnostics,
        }
    }

    fn exactly(mut self, lexemes: &[Lexeme]) -> Result<Vec<Token>, Diagnostic> {
        for index in 0..lexemes.len() {
            self.take(&lexemes[index], lexemes.get(index + 1))?;
        }
        match self.open.last() {
            Some(open) => Err(Diagnostic::error(open.place, "this bracket is never closed")),
            None => Ok(self.tokens),
        }
    }

    fn by_layout(mut self, lexemes: &[Lexeme]) -> Vec<Token> {
        for index in 0..lexemes.len() {
            let (lexeme, next) = (&lexemes[index], lexemes.get(index + 1));
            match (lexeme.kind, next) {
                (LexemeKind::Space, Some(next)) => self.follow_indentation(lexeme, next.kind),
                (LexemeKind::Close(delimiter), _) => {
                    let partner = self.open.iter().rposition(|open| open.delimiter == delimiter);
                    self.abandon_brackets(partner.map_or(self.open.len(), |depth| depth + 1));
                }
                _ => {}
            }
            // What still makes no sense is left out.
            _ = self.take(lexeme, next);
        }
        self.abandon_brackets(0);
        self.tokens
    }

    /// Ends the brackets that the line after `space` is not indented in.
    fn follow_indentation(&mut self, space: &Lexeme, next: LexemeKind) {
        let Some((_, indentation)) = self.text[space.range.clone()].rsplit_once('\n') else {
            return;
        };
        self.indentation = indentation.len();
        let outside = match next {
            LexemeKind::Comment => return,
            LexemeKind::Close(_) => self.indentation + 1,
            _ => self.indentation,
        };
        while self.open.last().is_some_and(|open| open.indentation >= outside) {
            self.abandon_brackets(self.open.len() - 1);
        }
    }

    /// Ends all but `depth` of the open brackets after the last token.
    fn abandon_brackets(&mut self, depth: usize) {
        while self.open.len() > depth {
            let opener = self.open[self.open.len() - 1].place;
            self.end_group(self.tokens.last().map_or(opener, |last| last.place));
        }
    }

    fn end_group(&mut self, last: Place) {
        if let Some(open) = self.open.pop() {
            let inner = std::mem::replace(&mut self.tokens, open.before);
            self.tokens.push(Token::group(open.delimiter, inner, open.place.to(last)));
        }
    }

    /// Fails where the balance is upset; other mistakes are only reported.
    fn take(&mut self, lexeme: &Lexeme, next: Option<&Lexeme>) -> Result<(), Diagnostic> {
        let place = Place::new(self.file, lexeme.range.clone());
        let text = &self.text[place.range()];
        match lexeme.kind {
            LexemeKind::Space | LexemeKind::Comment => {}
            LexemeKind::Documentation { inner } => self.documentation(text, inner, place),
            LexemeKind::Open(delimiter) => self.open(delimiter, place)?,
            LexemeKind::Close(delimiter) => self.close(delimiter, place)?,
            LexemeKind::Punctuation => {
                let touches = next.is_some_and(|next| {
                    next.kind == LexemeKind::Punctuation
                        || self.text[next.range.clone()].starts_with('\'')
                });
                let spacing = if touches || text == "'" { Spacing::Joint } else { Spacing::Alone };
                let punct = Punct::new(text.as_bytes()[0].into(), spacing);
                self.tokens.push(Token::leaf(punct, place));
            }
            LexemeKind::Word if text.is_ascii() && !text.starts_with("r#") => {
                self.tokens.push(Token::leaf(Ident::new(text, Span::call_site()), place));
            }
            LexemeKind::UnclosedComment | LexemeKind::UnclosedQuote => {
                return Err(unclosed(text, place));
            }
            kind => match single_token(text) {
                Some(tree) => self.tokens.push(Token::leaf(tree, place)),
                None => self.refuse(kind, text, place),
            },
        }
        Ok(())
    }

    fn open(&mut self, delimiter: Delimiter, place: Place) -> Result<(), Diagnostic> {
        if self.open.len() >= self.limits.get(Limit::Nesting) {
            return Err(self.limits.exceeded(Limit::Nesting, place, "brackets nest too deeply"));
        }
        let (indentation, before) = (self.indentation, std::mem::take(&mut self.tokens));
        self.open.push(OpenBracket { delimiter, place, indentation, before });
        Ok(())
    }

    fn close(&mut self, delimiter: Delimiter, place: Place) -> Result<(), Diagnostic> {
        let Some(open) = self.open.last() else {
            return Err(Diagnostic::error(place, "this bracket closes nothing"));
        };
        if open.delimiter != delimiter {
            return Err(Diagnostic::error(place, "this bracket does not match the open one")
                .also(open.place, "this one is still open"));
        }
        self.end_group(place);
        Ok(())
    }

    /// Adds the attribute that a doc comment stands for.
    fn documentation(&mut self, comment: &str, inner: bool, place: Place) {
        let text = match comment.starts_with("//") {
            true => comment[3..].trim_end_matches('\r'),
            false => &comment[3..comment.len() - 2],
        };
        let punct = |character| Token::leaf(Punct::new(character, Spacing::Alone), place);
        let name = Token::leaf(Ident::new("doc", Span::call_site()), place);
        let attribute = vec![name, punct('='), Token::leaf(Literal::string(text), place)];
        self.tokens.push(punct('#'));
        if inner {
            self.tokens.push(punct('!'));
        }
        self.tokens.push(Token::group(Delimiter::Bracket, attribute, place));
    }

    /// Only the first is reported, as the same editor made them all. `rest` follows the opening one.
    fn curly_quotes(&mut self, rest: &str, place: Place) {
        let raw = self.tokens.pop_if(|last| last.is_word("r") && last.place.end == place.start);
        let contents = &rest[..rest.char_indices().next_back().map_or(0, |(at, _)| at)];
        self.tokens.push(Token::leaf(
            Literal::string(contents),
            raw.map_or(place, |it| it.place.to(place)),
        ));
        if !std::mem::replace(&mut self.has_curly_quotes, true) {
            let error = Diagnostic::error(place, "these quotes are curly");
            self.diagnostics
                .push(error.help("write straight ones, `\"`, here and in the rest of the file"));
        }
    }

    /// Reports a lexeme that is no token. Quoted text goes on as the string that it was meant for.
    fn refuse(&mut self, kind: LexemeKind, text: &str, place: Place) {
        if let Some(rest) = text.strip_prefix(CURLY_QUOTES) {
            return self.curly_quotes(rest, place);
        }
        if !matches!(kind, LexemeKind::String | LexemeKind::Character) {
            let message = format!("`{}` is not a Rust token", text.escape_debug());
            return self.diagnostics.push(Diagnostic::error(place, message));
        }
        let contents = &text[opener_length(text)..text.len() - 1];
        self.tokens.push(Token::leaf(Literal::string(contents), place));
        self.diagnostics.push(match kind {
            // As in yacc: 'if'.
            LexemeKind::Character => single_quotes(place, contents),
            _ => Diagnostic::error(place, "this string has an escape that Rust does not know")
                .help("a pattern is written `r\"…\"`; in text, write `\\\\`"),
        });
    }
}

pub fn single_quotes(place: Place, text: &str) -> Diagnostic {
    Diagnostic::error(place, "literal text takes double quotes").help(format!("write `{text:?}`"))
}

fn unclosed(text: &str, place: Place) -> Diagnostic {
    let opener = &text[..opener_length(text)];
    let place = Place { end: place.start + opener.len() as u32, ..place };
    match opener.as_bytes() {
        [.., b'*'] => Diagnostic::error(place, "this comment is never closed"),
        _ if text.contains(CURLY_QUOTES) => Diagnostic::error(place, "this quote is never closed")
            .help("a curly quote does not close it: write a straight one"),
        [.., b'\''] => Diagnostic::error(place, "this quote is never closed"),
        _ => Diagnostic::error(place, "this string is never closed")
            .help("a pattern that holds a `\"` is written `r#\"…\"#`"),
    }
}

/// Of what opens a literal or a block comment.
fn opener_length(text: &str) -> usize {
    text.bytes().position(|byte| matches!(byte, b'"' | b'\'' | b'*')).map_or(0, |at| at + 1)
}

fn single_token(text: &str) -> Option<TokenTree> {
    let mut trees = text.parse::<TokenStream>().ok()?.into_iter();
    trees.next().filter(|_| trees.next().is_none())
}
