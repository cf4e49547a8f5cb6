//! Turns Lua files into the tokens of lua53.y, and such tokens back into text.

use crate::Sentence;
use anyhow::{Context, Result};
use harness::yacc::Yacc;
use lua_example::lua::{Token, tokens};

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
        let tokens = tokens(text.as_bytes()).map(|token| {
            let (kind, span) = token?;
            let token = name(match kind {
                Token::Name => "x",
                Token::Numeral => "1",
                Token::Quoted => "''",
                Token::Bracketed => "[[]]",
                _ => &text[span.clone()],
            });
            Ok(token.with_context(|| format!("not a token: {}", &text[span]))?.0.as_str())
        });
        tokens.collect()
    }

    pub fn spell(&self, sentence: &Sentence) -> String {
        let tokens = sentence.iter().flat_map(|name| self.0.iter().find(|token| token.0 == *name));
        tokens.flat_map(|token| [token.1, " "]).collect()
    }
}
