//! The statement language as a tree.

use crate::fold::statements as fold;
use crate::{Binary, Unary};

pub enum Expression<'a> {
    Number(&'a str),
    Name(&'a str),
    Call(&'a str, Arguments<'a>),
    Unary(Unary, Box<Self>),
    Binary(Binary, Box<(Self, Self)>),
}

pub enum Statement<'a> {
    Let(&'a str, Expression<'a>),
    If(Expression<'a>, Block<'a>, Block<'a>),
    While(Expression<'a>, Block<'a>),
    Return(Expression<'a>),
    Evaluate(Expression<'a>),
}

pub type Arguments<'a> = Vec<Expression<'a>>;
pub type Block<'a> = Vec<Statement<'a>>;

#[inline]
pub fn number(digits: &str) -> Expression<'_> {
    Expression::Number(digits)
}

#[inline]
pub fn name(name: &str) -> Expression<'_> {
    Expression::Name(name)
}

#[inline]
pub fn call<'a>(name: &'a str, arguments: Arguments<'a>) -> Expression<'a> {
    Expression::Call(name, arguments)
}

#[inline]
pub fn argument<'a>(mut arguments: Arguments<'a>, value: Expression<'a>) -> Arguments<'a> {
    arguments.push(value);
    arguments
}

#[inline]
pub fn unary(operator: Unary, operand: Expression<'_>) -> Expression<'_> {
    Expression::Unary(operator, Box::new(operand))
}

#[inline]
pub fn binary<'a>(left: Expression<'a>, operator: Binary, right: Expression<'a>) -> Expression<'a> {
    Expression::Binary(operator, Box::new((left, right)))
}

#[inline]
pub fn binding<'a>(name: &'a str, value: Expression<'a>) -> Statement<'a> {
    Statement::Let(name, value)
}

#[inline]
pub fn branch<'a>(
    condition: Expression<'a>,
    then: Block<'a>,
    otherwise: Block<'a>,
) -> Statement<'a> {
    Statement::If(condition, then, otherwise)
}

#[inline]
pub fn repeat<'a>(condition: Expression<'a>, body: Block<'a>) -> Statement<'a> {
    Statement::While(condition, body)
}

#[inline]
pub fn leave(value: Expression<'_>) -> Statement<'_> {
    Statement::Return(value)
}

#[inline]
pub fn evaluate(value: Expression<'_>) -> Statement<'_> {
    Statement::Evaluate(value)
}

#[inline]
pub fn append<'a>(mut block: Block<'a>, statement: Statement<'a>) -> Block<'a> {
    block.push(statement);
    block
}

pub fn digest(block: &Block) -> u64 {
    block.iter().map(digest_statement).fold(0, fold::append)
}

fn digest_statement(statement: &Statement) -> u64 {
    match statement {
        Statement::Let(name, value) => fold::binding(name, digest_expression(value)),
        Statement::If(condition, then, otherwise) => {
            fold::branch(digest_expression(condition), digest(then), digest(otherwise))
        }
        Statement::While(condition, body) => {
            fold::repeat(digest_expression(condition), digest(body))
        }
        Statement::Return(value) => fold::leave(digest_expression(value)),
        Statement::Evaluate(value) => fold::evaluate(digest_expression(value)),
    }
}

fn digest_expression(expression: &Expression) -> u64 {
    match expression {
        Expression::Number(digits) => fold::number(digits),
        Expression::Name(name) => fold::name(name),
        Expression::Call(name, arguments) => {
            fold::call(name, arguments.iter().map(digest_expression).fold(0, fold::argument))
        }
        Expression::Unary(operator, operand) => fold::unary(*operator, digest_expression(operand)),
        Expression::Binary(operator, sides) => {
            fold::binary(digest_expression(&sides.0), *operator, digest_expression(&sides.1))
        }
    }
}
