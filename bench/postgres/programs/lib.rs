//! The generated parser, and the one call that has it compiled.
#![deny(warnings)]

include!("postgres.rs");

pub fn parse(parser: &mut postgres::Parser, sentence: &[postgres::Token]) -> rightmost::Tree {
    let tokens = sentence.iter().enumerate().map(|(index, &token)| (token, index..index + 1));
    parser.parse_parse_toplevel(tokens).unwrap()
}
