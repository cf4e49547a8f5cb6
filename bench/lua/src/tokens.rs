//! The tokens of the Lua example, for logos.

use logos::{FilterResult, Lexer, Logos};

#[derive(Logos)]
#[logos(utf8 = false)]
#[logos(skip br"\s+")]
#[logos(skip(br"--([^\[\r\n][^\r\n]*|\[=*([^\[=\r\n][^\r\n]*)?)?", allow_greedy = true))]
pub enum Token {
    #[regex(br"[A-Za-z_]\w*")]
    Name,
    #[regex(br"\.?\d([\d.]*[eE][+-]|[xX][\w.]*[pP][+-])?[\w.]*")]
    Numeral,
    #[regex(br#""([^"\\\r\n]|\\(z\s*|\r\n|\n\r|(?s:.)))*""#)]
    #[regex(br"'([^'\\\r\n]|\\(z\s*|\r\n|\n\r|(?s:.)))*'")]
    Quoted,
    #[regex(br"\[=*\[", close_bracket)]
    #[regex(br"--\[=*\[", long_comment)]
    Bracketed,
    #[token("and")]
    And,
    #[token("break")]
    Break,
    #[token("do")]
    Do,
    #[token("else")]
    Else,
    #[token("elseif")]
    Elseif,
    #[token("end")]
    End,
    #[token("false")]
    False,
    #[token("for")]
    For,
    #[token("function")]
    Function,
    #[token("goto")]
    Goto,
    #[token("if")]
    If,
    #[token("in")]
    In,
    #[token("local")]
    Local,
    #[token("nil")]
    Nil,
    #[token("not")]
    Not,
    #[token("or")]
    Or,
    #[token("repeat")]
    Repeat,
    #[token("return")]
    Return,
    #[token("then")]
    Then,
    #[token("true")]
    True,
    #[token("until")]
    Until,
    #[token("while")]
    While,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("//")]
    Slashes,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("#")]
    Hash,
    #[token("&")]
    Ampersand,
    #[token("~")]
    Tilde,
    #[token("|")]
    Bar,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token("==")]
    Equal,
    #[token("~=")]
    Unequal,
    #[token("<=")]
    LessEqual,
    #[token(">=")]
    GreaterEqual,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("=")]
    Assign,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("::")]
    Colons,
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("..")]
    Dots,
    #[token("...")]
    Ellipsis,
}

fn close_bracket(lexer: &mut Lexer<Token>) -> bool {
    let level = lexer.slice().iter().filter(|&&byte| byte == b'=').count();
    let is_closer = |window: &[u8]| matches!(window, [b']', signs @ .., b']'] if signs.iter().all(|&byte| byte == b'='));
    let start = lexer.remainder().windows(level + 2).position(is_closer);
    start.map(|start| lexer.bump(start + level + 2)).is_some()
}

fn long_comment(lexer: &mut Lexer<Token>) -> FilterResult<(), ()> {
    if close_bracket(lexer) { FilterResult::Skip } else { FilterResult::Error(()) }
}
