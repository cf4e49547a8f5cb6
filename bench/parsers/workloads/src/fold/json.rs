//! JSON as a checksum.

use super::{mix, text};

pub type Value<'a> = u64;
pub type Items<'a> = u64;
pub type Members<'a> = u64;

#[inline]
pub fn null() -> u64 {
    1
}

#[inline]
pub fn boolean(value: bool) -> u64 {
    2 + u64::from(value)
}

#[inline]
pub fn number(digits: &str) -> u64 {
    text(digits)
}

#[inline]
pub fn string(quoted: &str) -> u64 {
    text(quoted)
}

#[inline]
pub fn array(items: u64) -> u64 {
    mix(items, 4)
}

#[inline]
pub fn object(members: u64) -> u64 {
    mix(members, 5)
}

#[inline]
pub fn item(items: u64, value: u64) -> u64 {
    mix(items, value)
}

#[inline]
pub fn member(members: u64, key: &str, value: u64) -> u64 {
    mix(mix(members, text(key)), value)
}

pub fn digest(value: &u64) -> u64 {
    *value
}
