//! Turns Lua files into the tokens of lua53.y, and such tokens back into text.

use crate::Sentence;
use anyhow::{Context, Result};
use harness::yacc::Yacc;
use logos::{Filter, Lexer, Logos};

/// A spelling of each token, in the order in which lua53.y declares them.
const SPELLINGS: &str = "\
    ( ) ; = break goto x do end while repeat until if then for , in function local return :: : . \
    [ ] elseif else or and < > <= >= ~= == | ~ & << >> .. + - * / // % not # ^ nil false true 1 \
    ... { } '' [[]]";

/// Each token's name and spelling.
pub struct Vocabulary(Vec<(String, &'static str)>);

impl Vocabulary {
    pub fn read() -> Result<Self> {
        let declarations = Yacc::read("lua53.y")?.declarations;
        let names = declarations.lines().filter_map(|line| line.strip_prefix("%token "));
        Ok(Self(names.map(String::from).zip(SPELLINGS.split(' ')).collect()))
    }

    pub fn lex(&self, text: &str) -> Result<Sentence<'_>> {
        let name = |spelling| self.0.iter().find(|token| token.1 == spelling);
        let tokens = Class::lexer(text).spanned().map(|(class, span)| {
            let token = match class {
                Ok(Class::Word) => name(&text[span.clone()]).or(name("x")),
                Ok(Class::Mark) => name(&text[span.clone()]),
                Ok(Class::Number) => name("1"),
                Ok(Class::ShortString) => name("''"),
                Ok(Class::LongString) => name("[[]]"),
                Ok(Class::Comment) | Err(()) => None,
            };
            Ok(token.with_context(|| format!("not a token: {}", &text[span]))?.0.as_str())
        });
        tokens.collect()
    }

    pub fn spell(&self, sentence: &Sentence) -> String {
        let tokens = sentence.iter().flat_map(|name| self.0.iter().find(|token| token.0 == *name));
        tokens.flat_map(|token| [token.1, " "]).collect()
    }
}

#[derive(Logos)]
#[logos(skip r"\s+")]
enum Class {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Word,
    #[regex(r"\.?[0-9]([0-9A-Za-z.]|[eE][+-])*")]
    Number,
    #[regex(r#""([^"\\]|\\(?s:.))*"|'([^'\\]|\\(?s:.))*'"#)]
    ShortString,
    #[regex(r"\[=*\[", |lexer| close_bracket(lexer, lexer.slice().len() - 2))]
    LongString,
    #[regex(r"--(\[=*\[)?", comment)]
    Comment,
    #[regex(r"[-+*/%^#&~|<>=(){}\[\];:,.]|::|<<|>>|//|[=~<>]=|\.\.\.?")]
    Mark,
}

fn close_bracket(lexer: &mut Lexer<Class>, level: usize) -> bool {
    let closer = format!("]{}]", "=".repeat(level));
    lexer.remainder().find(&closer).map(|at| lexer.bump(at + closer.len())).is_some()
}

fn comment(lexer: &mut Lexer<Class>) -> Filter<()> {
    match lexer.slice().len().checked_sub("--[[".len()) {
        Some(level) if !close_bracket(lexer, level) => return Filter::Emit(()),
        Some(_) => {}
        None => lexer.bump(lexer.remainder().lines().next().map_or(0, str::len)),
    }
    Filter::Skip
}
