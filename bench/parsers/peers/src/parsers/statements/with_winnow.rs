//! winnow as its notes on performance advise (bytes, `dispatch!`, an error that holds nothing),
//! with its Pratt parser for the operators. Each token takes the white space after it.

use super::actions::*;
use crate::bytes::{Input, Result, blank, text};
use winnow::ascii::digit1;
use winnow::combinator::{self, Infix, Prefix, delimited, dispatch, fail, opt, peek, terminated};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, one_of, take_till, take_while};
use workloads::{Binary, Unary};

pub fn parse(source: &str) -> Option<Block<'_>> {
    let mut input = Input { input: source.as_bytes(), state: source };
    let ((), block) = (space, statements).parse_next(&mut input).ok()?;
    input.is_empty().then_some(block)
}

fn statements<'a>(input: &mut Input<'a>) -> Result<Block<'a>> {
    combinator::repeat(0.., statement).fold(Block::default, append).parse_next(input)
}

fn statement<'a>(input: &mut Input<'a>) -> Result<Statement<'a>> {
    let start = input.checkpoint();
    let simple = match opt(word).parse_next(input)? {
        Some("let") => {
            binding(terminated(identifier, mark(b'=')).parse_next(input)?, expression(input)?)
        }
        Some("if") => {
            let (condition, then) = (expression(input)?, block(input)?);
            let has_else = opt(word.verify(|word: &str| word == "else")).parse_next(input)?;
            let otherwise = if has_else.is_some() { block(input)? } else { Block::default() };
            return Ok(branch(condition, then, otherwise));
        }
        Some("while") => return Ok(repeat(expression(input)?, block(input)?)),
        Some("return") => leave(expression(input)?),
        _ => {
            input.reset(&start);
            evaluate(expression(input)?)
        }
    };
    mark(b';').parse_next(input).and(Ok(simple))
}

fn block<'a>(input: &mut Input<'a>) -> Result<Block<'a>> {
    delimited(mark(b'{'), statements, mark(b'}')).parse_next(input)
}

fn expression<'a>(input: &mut Input<'a>) -> Result<Expression<'a>> {
    combinator::expression(operand)
        .prefix(terminated(prefix, space))
        .infix(terminated(infix, space))
        .parse_next(input)
}

fn prefix<'a>(input: &mut Input<'a>) -> Result<Prefix<Input<'a>, Expression<'a>, EmptyError>> {
    Ok(match any(input)? {
        b'-' => Prefix(30, |_, operand| Ok(unary(Unary::Negate, operand))),
        b'!' => Prefix(30, |_, operand| Ok(unary(Unary::Not, operand))),
        _ => return fail(input),
    })
}

#[inline(always)]
fn infix<'a>(input: &mut Input<'a>) -> Result<Infix<Input<'a>, Expression<'a>, EmptyError>> {
    macro_rules! left {
        ($tier:literal, $operator:ident) => {
            Infix::Left(2 * $tier, |_, left, right| Ok(binary(left, Binary::$operator, right)))
        };
    }
    let first = any(input)?;
    let mut then =
        |byte: u8| opt::<_, _, EmptyError, _>(byte).parse_next(input).map(|b| b.is_some());
    Ok(match first {
        b'|' if then(b'|')? => left!(1, Or),
        b'&' if then(b'&')? => left!(2, And),
        b'|' => left!(3, BitOr),
        b'^' => left!(4, BitXor),
        b'&' => left!(5, BitAnd),
        b'=' if then(b'=')? => left!(6, Equal),
        b'!' if then(b'=')? => left!(6, Unequal),
        b'<' if then(b'<')? => left!(8, ShiftLeft),
        b'>' if then(b'>')? => left!(8, ShiftRight),
        b'<' if then(b'=')? => left!(7, LessEqual),
        b'>' if then(b'=')? => left!(7, GreaterEqual),
        b'<' => left!(7, Less),
        b'>' => left!(7, Greater),
        b'+' => left!(9, Add),
        b'-' => left!(9, Subtract),
        b'*' => left!(10, Multiply),
        b'/' => left!(10, Divide),
        b'%' => left!(10, Remainder),
        _ => return Err(EmptyError),
    })
}

fn operand<'a>(input: &mut Input<'a>) -> Result<Expression<'a>> {
    let digits = |input: &mut Input<'a>| text(input, digit1.void());
    dispatch! {peek(any);
        b'0'..=b'9' => terminated(digits, space).map(number),
        b'(' => delimited(mark(b'('), expression, mark(b')')),
        _ => name_or_call,
    }
    .parse_next(input)
}

// `separated` only collects, so the arguments are a loop, which can also fold.
fn name_or_call<'a>(input: &mut Input<'a>) -> Result<Expression<'a>> {
    let text = identifier(input)?;
    if opt(mark(b'(')).parse_next(input)?.is_none() {
        return Ok(name(text));
    }
    let mut arguments = Arguments::default();
    let mut more = input.first() != Some(&b')');
    while more {
        arguments = argument(arguments, expression(input)?);
        more = opt(mark(b',')).parse_next(input)?.is_some();
    }
    mark(b')').parse_next(input).and(Ok(call(text, arguments)))
}

#[inline(always)]
fn identifier<'a>(input: &mut Input<'a>) -> Result<&'a str> {
    word.verify(|word: &str| !matches!(word, "let" | "if" | "else" | "while" | "return"))
        .parse_next(input)
}

#[inline(always)]
fn word<'a>(input: &mut Input<'a>) -> Result<&'a str> {
    let first = one_of(|byte: u8| byte.is_ascii_alphabetic() || byte == b'_');
    let rest = take_while(0.., |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_');
    let word = text(input, (first, rest).void())?;
    space(input).and(Ok(word))
}

#[inline(always)]
fn mark<'a>(byte: u8) -> impl Parser<Input<'a>, u8, EmptyError> {
    terminated(byte, space)
}

#[inline(always)]
fn space(input: &mut Input) -> Result<()> {
    blank(input)?;
    while input.starts_with(b"//") {
        (take_till(0.., b'\n'), blank).parse_next(input)?;
    }
    Ok(())
}
