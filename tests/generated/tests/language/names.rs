//! The user's names never clash with ours.

#[allow(dead_code)]
pub mod own {
    pub struct Result;
    pub struct Option;
    pub struct Vec;
    pub struct Box;
    pub struct Error;
    pub struct String;
    pub struct Range;
    pub struct Parser;
    pub struct Token;
    pub struct Ok;
    pub struct Err;
    pub struct Some;
    pub struct None;
    pub trait Clone {}
    pub trait Default {}
    pub trait Iterator {}
    pub trait From {}
    pub mod core {}
    pub mod std {}
    pub mod rightmost {}
}

rightmost::grammar! {
    grammar shadowed;
    use super::own::*;
    skip " ";
    token Digit -> u8 = text:r"[0-9]" => { if text == "0" { return 10 } text.parse()? };

    pub rule sum -> (usize, Result, Error) {
        first:Digit? ":" rest:list<Digit, ","> => {
            (first.into_iter().chain(rest).map(usize::from).sum::<usize>() + span!().start, Result, Error)
        }
    }
}

#[test]
fn the_user_may_have_their_own_result_option_vec_box_and_error() {
    assert_eq!(shadowed::parse_sum("1: 2, 0").unwrap().0, 13);
}

rightmost::grammar! {
    grammar type;
    skip " ";
    token Self = "self";
    token fn = "fn";

    pub rule type -> usize { Self => 0, fn inner:r#type => inner + 1, match }
    pub rule r#match -> usize { "match" r#in:rule => r#in }
    rule rule -> usize { token mut => 7 }
    rule token { "token" }
    rule mut { "mut" }
}

#[test]
fn keywords_name_rules_tokens_and_the_grammar() {
    assert_eq!(r#type::parse_type("fn fn self").unwrap(), 2);
    assert_eq!(r#type::parse_match("match token mut").unwrap(), 7);
}

rightmost::grammar! {
    grammar locals(parser: u8, machine: u8, input: u8, start: u8);
    token D -> u8 = source:r"[0-9]" => source.parse()?;

    pub rule all -> [u8; 10] {
        state:D stack:D span:D value:D result:D actions:D => {
            assert_eq!(span!(span), 2..3);
            [parser, machine, input, start, state, stack, span, value, result, actions]
        }
    }
}

#[test]
fn bindings_and_parameters_may_be_named_like_our_locals() {
    assert_eq!(locals::parse_all(0, 1, 2, 3, "456789").unwrap(), [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
}

rightmost::grammar! {
    grammar imported;
    use super::own::{Box, Error, Option, Parser, Result, Token, Vec};
    type Error = Error;

    pub rule all -> (Box, Option, Parser, Result, Token, Vec) {
        "x"+ => (Box, Option, Parser, Result, Token, Vec),
        "fail" => return Err(Error),
    }
}

#[test]
fn those_names_may_be_imported_one_by_one() {
    assert!(imported::GeneratedParser::new().parse_all("xx").is_ok());
    assert!(imported::parse_all("fail").is_err());
}

fn tokens(text: &str) -> usize {
    text.len()
}

rightmost::grammar! {
    grammar functions;
    use super::tokens;
    fn push_word(length: usize) -> usize { length + 1 }
    pub rule word -> usize { text:r"[a-z]+" => push_word(tokens(text)) }
}

#[test]
fn the_users_functions_keep_their_names() {
    assert_eq!(functions::parse_word("abc").unwrap(), 4);
    assert_eq!(functions::generated_tokens("abc").count(), 1);
    assert!(!functions::generated_push_word("abc").can_finish());
}

rightmost::grammar! {
    grammar helped;
    fn first(text: &str) -> Option<Token> { Some(tokens(text).next()?.ok()?.0) }
    fn again(text: &str) -> usize { 2 * Parser::new().parse_depth(&text[1..]).unwrap_or(0) }
    pub rule depth -> usize { text:r"!+x" => again(text), x:"x" => first(x).into_iter().count() }
}

#[test]
fn items_may_use_what_is_generated() {
    assert_eq!(helped::parse_depth("!!x").unwrap(), 4);
}

pub enum Lexeme<'a> {
    Word(&'a str),
}

rightmost::grammar! {
    grammar settings;
    type Token = super::Lexeme<'_>;
    type Error = std::fmt::Error;
    token Word -> &str = Token::Word(word) => word;
    pub rule word -> &str { word:Word => word.get(1..).ok_or(Error::default())? }
}

#[test]
fn type_token_and_type_error_are_names_in_the_module() {
    assert_eq!(settings::parse_word([Lexeme::Word("ab")]).unwrap(), "b");
    assert!(settings::parse_word([Lexeme::Word("")]).is_err());
}
