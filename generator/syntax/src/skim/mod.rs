//! Finds where a piece of Rust ends, from its outermost tokens alone.
//!
//! syn's parser of whole programs would be a tenth of what each user of the macro compiles, and
//! rustc reads their code anyway. What is valid Rust ends here where it ends for syn; what is in
//! brackets is not looked at, so some that is not valid gets through.

mod expression;
mod item;

pub use expression::{arm, expression, is_compound, pattern};
pub use item::{Head, head, imports, item};

use crate::tokens::is_punct;
use proc_macro2::{Delimiter, Spacing, TokenTree};

/// How many of the tokens the piece has.
pub type Extent = Result<usize, Stuck>;

/// The piece cannot go on with the token at this position, which may be the end.
#[derive(Debug)]
pub struct Stuck {
    pub at: usize,
    pub expected: Option<&'static str>,
}

struct Skimmer<'a> {
    tokens: &'a [TokenTree],
    at: usize,
}

type Skimmed = Result<(), Stuck>;

impl<'a> Skimmer<'a> {
    fn new(tokens: &'a [TokenTree]) -> Self {
        Self { tokens, at: 0 }
    }

    fn peek(&self) -> Option<&'a TokenTree> {
        self.tokens.get(self.at)
    }

    /// This skimmer, one token on.
    fn next(&self) -> Self {
        Self { at: self.at + 1, ..*self }
    }

    /// Empty unless a word comes next.
    fn word(&self) -> String {
        match self.peek() {
            Some(TokenTree::Ident(word)) => word.to_string(),
            _ => String::new(),
        }
    }

    fn at_word(&self) -> bool {
        matches!(self.peek(), Some(TokenTree::Ident(_)))
    }

    fn at_literal(&self) -> bool {
        matches!(self.peek(), Some(TokenTree::Literal(_)))
    }

    fn delimiter(&self) -> Option<Delimiter> {
        match self.peek() {
            Some(TokenTree::Group(group)) => Some(group.delimiter()),
            _ => None,
        }
    }

    fn at_block(&self) -> bool {
        self.delimiter() == Some(Delimiter::Brace)
    }

    fn at(&self, operator: &str) -> bool {
        let last = self.at + operator.len() - 1;
        for (at, character) in (self.at..).zip(operator.chars()) {
            match self.tokens.get(at) {
                Some(TokenTree::Punct(punct))
                    if punct.as_char() == character
                        && (at == last || punct.spacing() == Spacing::Joint) => {}
                _ => return false,
            }
        }
        true
    }

    /// Passes the next token if it `fits`.
    fn pass(&mut self, fits: bool) -> bool {
        self.at += usize::from(fits);
        fits
    }

    fn eat(&mut self, operator: &str) -> bool {
        let fits = self.at(operator);
        self.at += if fits { operator.len() } else { 0 };
        fits
    }

    /// Passes the first of these operators, with spaces between them, that comes next.
    fn eat_any(&mut self, operators: &str) -> bool {
        matches!(self.peek(), Some(TokenTree::Punct(_)))
            && operators.split(' ').any(|operator| self.eat(operator))
    }

    fn eat_word(&mut self, word: &str) -> bool {
        self.pass(matches!(self.peek(), Some(TokenTree::Ident(each)) if each == word))
    }

    fn require(&mut self, fits: bool) -> Skimmed {
        if self.pass(fits) { Ok(()) } else { Err(self.stuck()) }
    }

    fn stuck(&self) -> Stuck {
        Stuck { at: self.at, expected: None }
    }

    fn attributes(&mut self) {
        while self.at("#") && self.next().delimiter() == Some(Delimiter::Bracket) {
            self.at += 2;
        }
    }

    /// From a `<` to its `>`.
    fn angles(&mut self) -> Skimmed {
        let mut depth = 0;
        loop {
            self.eat("->");
            let token = self.peek().ok_or(self.stuck())?;
            depth += i32::from(is_punct(token, '<')) - i32::from(is_punct(token, '>'));
            self.at += 1;
            if depth <= 0 {
                return Ok(());
            }
        }
    }
}
