//! The first pass: text in, the table of lexemes out.

use crate::report::Report;
use crate::value::{LONGEST_STRING, Type, Value};
use std::collections::HashSet;
use std::ops::Range;

const NAME_LENGTH: usize = 5;
const MOST_NAMES: usize = 65_536;

pub type Lexeme<'s> = (Token<'s>, Range<usize>);

#[derive(Clone, Debug)]
pub enum Token<'s> {
    Type(Type),
    Name(&'s str),
    Literal(Value),
    Function,
    Declare,
    Return,
    Print,
    Main,
    Operator(char),
    Punctuation(char),
}

rightmost::grammar! {
    grammar words(report: &mut Report<'_>);

    use super::{Lexeme, Report, Token, Type, classify, push_signed, refuse, string};

    skip r"\s+";
    // Everything up to a separator, so that a wrong character takes its whole word with it.
    token Word = r"[^\s'(){},;=+*/-]+";
    token Signed = r"-[0-9][^\s'(){},;=+*/-]*";
    token Quoted = r"'[^'\n]*'";
    token Operator -> char = text:r"[-+*/]" => text.parse()?;
    token Punctuation -> char = text:r"[(){},;=]" => text.parse()?;
    token Unclosed = r"'[^'\n]*";

    pub rule lexemes -> Vec<Lexeme<'input>> {
        () => Vec::new(),
        mut all:lexemes next:lexeme => {
            all.extend(next.map(|token| (token, span!(next))));
            all
        },
        mut all:lexemes text:Signed => {
            push_signed(&mut all, text, span!(text), report);
            all
        },
    }

    rule lexeme -> Option<Token<'input>> {
        "integer" => Some(Token::Type(Type::Integer)),
        "string" => Some(Token::Type(Type::String)),
        "function" => Some(Token::Function),
        "declare" => Some(Token::Declare),
        "return" => Some(Token::Return),
        "print" => Some(Token::Print),
        "main" => Some(Token::Main),
        sign:Operator => Some(Token::Operator(sign)),
        mark:Punctuation => Some(Token::Punctuation(mark)),
        text:Word => classify(text, span!().start, report),
        text:Quoted => Some(string(text, span!().start, report)),
        Unclosed => refuse("the string is not closed on its line", span!().start, report),
    }
}

/// What is not a lexeme is reported and left out.
pub fn scan<'s>(text: &'s str, report: &mut Report) -> Vec<Lexeme<'s>> {
    let lexemes = words::parse_lexemes(report, text).unwrap_or_else(|error| {
        report.error(error.span().start, error.message());
        Vec::new()
    });
    let mut names = HashSet::new();
    let is_one_too_many = |(token, _): &&Lexeme<'s>| matches!(token, Token::Name(name) if names.insert(*name) && names.len() > MOST_NAMES);
    if let Some((_, span)) = lexemes.iter().find(is_one_too_many) {
        report.error(span.start, format!("there are more than {MOST_NAMES} names"));
    }
    lexemes
}

/// A letter for each lexeme, beside the number of its line.
pub fn table(lexemes: &[Lexeme], report: &Report) -> String {
    let line = |(_, span): &Lexeme| report.line(span.start);
    let rows = lexemes.chunk_by(|one, next| line(one) == line(next)).map(|row| {
        let letters: String = row.iter().map(|(token, _)| token.letter()).collect();
        format!("{:>4}  {letters}\n", line(&row[0]))
    });
    rows.collect()
}

impl Token<'_> {
    fn letter(&self) -> char {
        match self {
            Self::Type(_) => 't',
            Self::Name(_) => 'i',
            Self::Literal(_) => 'l',
            Self::Function => 'f',
            Self::Declare => 'd',
            Self::Return => 'r',
            Self::Print => 'p',
            Self::Main => 'm',
            Self::Operator(_) => 'v',
            Self::Punctuation(mark) => *mark,
        }
    }
}

/// After an operand a minus subtracts, as in `n-1`. Elsewhere it is part of the literal.
fn push_signed<'s>(
    all: &mut Vec<Lexeme<'s>>,
    mut text: &'s str,
    mut span: Range<usize>,
    report: &mut Report,
) {
    if let Some((Token::Name(_) | Token::Literal(_) | Token::Punctuation(')'), _)) = all.last() {
        all.push((Token::Operator('-'), span.start..span.start + 1));
        (text, span.start) = (&text[1..], span.start + 1);
    }
    all.extend(classify(text, span.start, report).map(|token| (token, span)));
}

fn classify<'s>(word: &'s str, at: usize, report: &mut Report) -> Option<Token<'s>> {
    if word.bytes().all(|byte| byte.is_ascii_lowercase()) {
        name(word, at, report)
    } else if word.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit()) {
        Some(integer(word, at, report))
    } else {
        refuse(&format!("{word:?} is neither a name nor a number"), at, report)
    }
}

fn name<'s>(text: &'s str, at: usize, report: &mut Report) -> Option<Token<'s>> {
    match &text[..text.len().min(NAME_LENGTH)] {
        // No other keyword has exactly five letters.
        "print" => refuse(&format!("`{text}` is cut to the keyword `print`"), at, report),
        name => Some(Token::Name(name)),
    }
}

fn integer(digits: &str, at: usize, report: &mut Report) -> Token<'static> {
    Token::Literal(Value::Integer(digits.parse().unwrap_or_else(|_| {
        let (fault, nearest) =
            if digits.starts_with('-') { ("small", i32::MIN) } else { ("large", i32::MAX) };
        report.warning(at, format!("the number is too {fault}, and is taken as {nearest}"));
        nearest
    })))
}

fn string(quoted: &str, at: usize, report: &mut Report) -> Token<'static> {
    let characters = quoted.trim_matches('\'').chars();
    if characters.clone().count() > LONGEST_STRING {
        report.warning(
            at,
            format!("the string is too long, and is cut to {LONGEST_STRING} characters"),
        );
    }
    Token::Literal(Value::string(characters))
}

fn refuse(message: &str, at: usize, report: &mut Report) -> Option<Token<'static>> {
    report.error(at, message);
    None
}
