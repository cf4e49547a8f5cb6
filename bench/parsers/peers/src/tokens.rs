//! The logos lexers. Tokens carry no text, which keeps them one byte wide.

use crate::cursor::Lookahead;
use logos::Logos;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
pub enum JsonToken {
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    Quoted,
    #[token("null")]
    Null,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    End,
    Invalid,
}

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
pub enum StatementsToken {
    #[regex("[0-9]+")]
    Number,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[token("let")]
    Let,
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("while")]
    While,
    #[token("return")]
    Return,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token("=")]
    Assign,
    #[token("!")]
    Not,
    #[token("||")]
    Or,
    #[token("&&")]
    And,
    #[token("|")]
    BitOr,
    #[token("^")]
    BitXor,
    #[token("&")]
    BitAnd,
    #[token("==")]
    Equal,
    #[token("!=")]
    Unequal,
    #[token("<")]
    Less,
    #[token("<=")]
    LessEqual,
    #[token(">")]
    Greater,
    #[token(">=")]
    GreaterEqual,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token("+")]
    Add,
    #[token("-")]
    Subtract,
    #[token("*")]
    Multiply,
    #[token("/")]
    Divide,
    #[token("%")]
    Remainder,
    End,
    Invalid,
}

impl Lookahead for JsonToken {
    const END: Self = Self::End;
    const INVALID: Self = Self::Invalid;
}

impl Lookahead for StatementsToken {
    const END: Self = Self::End;
    const INVALID: Self = Self::Invalid;
}

type Triple<'a, T> = (usize, (T, &'a str), usize);

/// The tokens of `input`, with their text, as LALRPOP takes them.
pub fn triples<'a, T>(input: &'a str) -> impl Iterator<Item = Result<Triple<'a, T>, ()>>
where
    T: Logos<'a, Source = str, Error = (), Extras = ()>,
{
    let mut lexer = T::lexer(input);
    std::iter::from_fn(move || {
        let (token, span) = (lexer.next()?, lexer.span());
        Some(token.map(|token| (span.start, (token, lexer.slice()), span.end)))
    })
}

/// Lexes without parsing, and sums the tokens' lengths.
pub fn lex<'a, T>(input: &'a str) -> Option<u64>
where
    T: Logos<'a, Source = str, Error = (), Extras = ()>,
{
    let (mut lexer, mut sum) = (T::lexer(input), 0);
    while let Some(token) = lexer.next() {
        std::hint::black_box(token.ok()?);
        sum += lexer.span().len() as u64;
    }
    Some(sum)
}
