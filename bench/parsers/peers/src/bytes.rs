//! The input of the winnow parsers: bytes, beside the string that tokens are cut from, so that no
//! token is checked for UTF-8 again.

use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::Stateful;
use winnow::token::take_while;

pub type Input<'a> = Stateful<&'a [u8], &'a str>;
pub type Result<T> = winnow::Result<T, EmptyError>;

/// The text that `parser` consumes.
#[inline(always)]
pub fn text<'a>(
    input: &mut Input<'a>,
    mut parser: impl Parser<Input<'a>, (), EmptyError>,
) -> Result<&'a str> {
    let source = input.state;
    let start = source.len() - input.len();
    parser.parse_next(input)?;
    Ok(&source[start..source.len() - input.len()])
}

#[inline(always)]
pub fn blank(input: &mut Input) -> Result<()> {
    take_while(0.., |byte| matches!(byte, b' ' | b'\t' | b'\r' | b'\n')).void().parse_next(input)
}
