//! Tokens that come from the user's lexer.

use logos::Logos;
use std::ops::Range;

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(skip " +")]
pub enum Tok<'input> {
    #[regex("[a-z]+")]
    Name(&'input str),
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(u16),
    #[token("+", |_| '+')]
    #[token("-", |_| '-')]
    Sign(char),
    #[token(":")]
    Colon,
    /// With the width of the next line's indentation.
    #[regex("\n *", |lexer| lexer.slice().len() - 1)]
    Newline(usize),
    Indent,
    Dedent,
}

rightmost::grammar! {
    grammar outline;
    use super::Tok;
    type Token = Tok<'input>;

    token Name -> &str;
    token Byte -> u8 = Tok::Number(number) => u8::try_from(number)?;
    token "+" = Tok::Sign('+');
    token "-" = Tok::Sign('-');
    token ":" = Tok::Colon;
    token Newline;
    token Indent;
    token Dedent;

    pub rule sum -> i32 {
        first:Byte => first.into(),
        a:sum "+" b:Byte => a + i32::from(b),
        a:sum "-" b:Byte => a - i32::from(b),
    }
    pub rule block -> String { lines:line+ => lines.join(" ") }
    rule line -> String {
        value:sum Newline => value.to_string(),
        name:Name ":" Newline Indent body:block Dedent => format!("{name}[{body}]"),
    }
}

#[test]
fn logos_supplies_the_tokens() {
    assert_eq!(outline::parse_sum(Tok::lexer("7 - 2 + 10").spanned()).unwrap(), 15);
}

#[test]
fn each_kind_of_failure_has_its_span() {
    let span = |text| outline::parse_sum(Tok::lexer(text).spanned()).unwrap_err().span();
    assert_eq!(span("1 + ?"), 4..5);
    assert_eq!(span("1 + 300"), 4..7);
    assert_eq!(span("1 + +"), 4..5);
}

/// Adds `Indent` and `Dedent` after each line break that changes the indentation.
fn with_indentation(text: &str) -> impl Iterator<Item = (Result<Tok<'_>, ()>, Range<usize>)> {
    let mut open = vec![0];
    Tok::lexer(text).spanned().flat_map(move |(token, span)| {
        let here = span.end..span.end;
        let mut tokens = vec![(token.clone(), span)];
        if let Ok(Tok::Newline(width)) = token {
            if open.last() < Some(&width) {
                open.push(width);
                tokens.push((Ok(Tok::Indent), here.clone()));
            }
            while open.pop_if(|last| *last > width).is_some() {
                tokens.push((Ok(Tok::Dedent), here.clone()));
            }
            if open.last() != Some(&width) {
                tokens.push((Err(()), here));
            }
        }
        tokens
    })
}

#[test]
fn a_filter_makes_indentation_count() {
    let text = "a:\n  1\n  b:\n     2 + 3\n4\n";
    assert_eq!(outline::parse_block(with_indentation(text)).unwrap(), "a[1 b[5]] 4");
    assert_eq!(outline::parse_block(with_indentation("a:\n  1\n 2\n")).unwrap_err().span(), 8..8);
}

rightmost::grammar! {
    grammar generated;
    token Number -> u32;
    token Times = "*";
    pub rule product -> u32 { Number, a:product "*" b:Number => a * b, a:product "+" => a + 1 }
}

#[test]
fn without_a_token_type_an_enum_is_generated() {
    use generated::Token::{Number, Plus, Times};
    assert_eq!(generated::parse_product([Number(2), Times, Number(3), Plus]).unwrap(), 7);
}

#[derive(Clone, Debug)]
pub enum Guarded<'a> {
    Word(&'a str),
    Owned { text: String, weight: u8 },
    Number(i32),
}

rightmost::grammar! {
    grammar guards;
    use super::Guarded;
    type Token = Guarded<'input>;

    token "or" = Guarded::Word(w) if w == "or";
    token Word -> &str;
    token Heavy -> String = Guarded::Owned { text, weight } if text != "no" && weight > 1 => text;
    token Even -> i32 = Guarded::Number(n @ 0..) if [2].iter().all(|d| n % d == 0) => n;

    pub rule choice -> String { a:Word "or" b:Heavy n:Even => format!("{a}{b}{n}") }
}

#[test]
fn guards_see_bindings_as_a_match_by_value_does() {
    let parse = |first, text: &str, number| {
        let owned = Guarded::Owned { text: text.into(), weight: 2 };
        let tokens = [Guarded::Word(first), Guarded::Word("or"), owned, Guarded::Number(number)];
        guards::parse_choice(tokens).map_err(|error| error.span().start)
    };
    assert_eq!(parse("a", "b", 4), Ok("ab4".into()));
    assert_eq!(
        [parse("or", "b", 4), parse("a", "no", 4), parse("a", "b", 3)],
        [Err(0), Err(2), Err(3)]
    );
}
