//! Recursive descent with precedence climbing. It has no depth limit and says nothing about an
//! error but that there is one.

use super::actions::*;
use crate::tokens::StatementsToken as Token;
use workloads::{Binary, Unary};

type Cursor<'a> = crate::cursor::Cursor<'a, Token>;

pub fn parse(input: &str) -> Option<Block<'_>> {
    Cursor::parse(input, statements)
}

fn statements<'a>(cursor: &mut Cursor<'a>) -> Option<Block<'a>> {
    let mut block = Block::default();
    while !matches!(cursor.next, Token::CloseBrace | Token::End) {
        block = append(block, statement(cursor)?);
    }
    Some(block)
}

fn statement<'a>(cursor: &mut Cursor<'a>) -> Option<Statement<'a>> {
    let simple = if cursor.accept(Token::Let) {
        let name = cursor.expect(Token::Name)?;
        cursor.expect(Token::Assign)?;
        binding(name, expression(cursor, 0)?)
    } else if cursor.accept(Token::If) {
        let (condition, then) = (expression(cursor, 0)?, block(cursor)?);
        let otherwise = if cursor.accept(Token::Else) { block(cursor)? } else { Block::default() };
        return Some(branch(condition, then, otherwise));
    } else if cursor.accept(Token::While) {
        return Some(repeat(expression(cursor, 0)?, block(cursor)?));
    } else if cursor.accept(Token::Return) {
        leave(expression(cursor, 0)?)
    } else {
        evaluate(expression(cursor, 0)?)
    };
    cursor.expect(Token::Semicolon).and(Some(simple))
}

fn block<'a>(cursor: &mut Cursor<'a>) -> Option<Block<'a>> {
    cursor.expect(Token::OpenBrace)?;
    let block = statements(cursor)?;
    cursor.expect(Token::CloseBrace).and(Some(block))
}

/// Takes the operators whose tier is above `floor`.
fn expression<'a>(cursor: &mut Cursor<'a>, floor: u8) -> Option<Expression<'a>> {
    let mut left = operand(cursor)?;
    while let Some((tier, operator)) = infix(cursor.next)
        && tier > floor
    {
        cursor.advance();
        left = binary(left, operator, expression(cursor, tier)?);
    }
    Some(left)
}

#[inline(always)]
fn operand<'a>(cursor: &mut Cursor<'a>) -> Option<Expression<'a>> {
    let token = cursor.next;
    let text = cursor.advance();
    Some(match token {
        Token::Name if cursor.accept(Token::OpenParen) => call(text, arguments(cursor)?),
        Token::Name => name(text),
        Token::Number => number(text),
        Token::Subtract => unary(Unary::Negate, expression(cursor, u8::MAX)?),
        Token::Not => unary(Unary::Not, expression(cursor, u8::MAX)?),
        Token::OpenParen => {
            let inner = expression(cursor, 0)?;
            cursor.expect(Token::CloseParen)?;
            inner
        }
        _ => return None,
    })
}

fn arguments<'a>(cursor: &mut Cursor<'a>) -> Option<Arguments<'a>> {
    let mut arguments = Arguments::default();
    let mut more = cursor.next != Token::CloseParen;
    while more {
        arguments = argument(arguments, expression(cursor, 0)?);
        more = cursor.accept(Token::Comma);
    }
    cursor.expect(Token::CloseParen).and(Some(arguments))
}

#[inline(always)]
fn infix(token: Token) -> Option<(u8, Binary)> {
    Some(match token {
        Token::Or => (1, Binary::Or),
        Token::And => (2, Binary::And),
        Token::BitOr => (3, Binary::BitOr),
        Token::BitXor => (4, Binary::BitXor),
        Token::BitAnd => (5, Binary::BitAnd),
        Token::Equal => (6, Binary::Equal),
        Token::Unequal => (6, Binary::Unequal),
        Token::Less => (7, Binary::Less),
        Token::LessEqual => (7, Binary::LessEqual),
        Token::Greater => (7, Binary::Greater),
        Token::GreaterEqual => (7, Binary::GreaterEqual),
        Token::ShiftLeft => (8, Binary::ShiftLeft),
        Token::ShiftRight => (8, Binary::ShiftRight),
        Token::Add => (9, Binary::Add),
        Token::Subtract => (9, Binary::Subtract),
        Token::Multiply => (10, Binary::Multiply),
        Token::Divide => (10, Binary::Divide),
        Token::Remainder => (10, Binary::Remainder),
        _ => return None,
    })
}
