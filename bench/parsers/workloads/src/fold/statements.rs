//! The statement language as a checksum.

use super::{mix, text};
use crate::{Binary, Unary};

pub type Expression<'a> = u64;
pub type Arguments<'a> = u64;
pub type Statement<'a> = u64;
pub type Block<'a> = u64;

#[inline]
pub fn number(digits: &str) -> u64 {
    text(digits)
}

#[inline]
pub fn name(name: &str) -> u64 {
    text(name)
}

#[inline]
pub fn call(name: &str, arguments: u64) -> u64 {
    mix(text(name), arguments)
}

#[inline]
pub fn argument(arguments: u64, value: u64) -> u64 {
    mix(arguments, value)
}

#[inline]
pub fn unary(operator: Unary, operand: u64) -> u64 {
    mix(operand, operator as u64)
}

#[inline]
pub fn binary(left: u64, operator: Binary, right: u64) -> u64 {
    mix(left.wrapping_add(operator as u64), right)
}

#[inline]
pub fn binding(name: &str, value: u64) -> u64 {
    mix(value, text(name))
}

#[inline]
pub fn branch(condition: u64, then: u64, otherwise: u64) -> u64 {
    mix(mix(condition, then), otherwise)
}

#[inline]
pub fn repeat(condition: u64, body: u64) -> u64 {
    mix(condition, body)
}

#[inline]
pub fn leave(value: u64) -> u64 {
    mix(value, 2)
}

#[inline]
pub fn evaluate(value: u64) -> u64 {
    mix(value, 3)
}

#[inline]
pub fn append(block: u64, statement: u64) -> u64 {
    mix(block, statement)
}

pub fn digest(block: &u64) -> u64 {
    *block
}
