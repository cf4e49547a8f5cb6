//! JSON as a tree. Numbers and strings stay as written: decoding them is no work of the parser's.

use crate::fold::json as fold;

pub enum Value<'a> {
    Null,
    Boolean(bool),
    Number(&'a str),
    String(&'a str),
    Array(Items<'a>),
    Object(Members<'a>),
}

pub type Items<'a> = Vec<Value<'a>>;
pub type Members<'a> = Vec<(&'a str, Value<'a>)>;

#[inline]
pub fn null() -> Value<'static> {
    Value::Null
}

#[inline]
pub fn boolean(value: bool) -> Value<'static> {
    Value::Boolean(value)
}

#[inline]
pub fn number(digits: &str) -> Value<'_> {
    Value::Number(digits)
}

#[inline]
pub fn string(quoted: &str) -> Value<'_> {
    Value::String(quoted)
}

#[inline]
pub fn array(items: Items<'_>) -> Value<'_> {
    Value::Array(items)
}

#[inline]
pub fn object(members: Members<'_>) -> Value<'_> {
    Value::Object(members)
}

#[inline]
pub fn item<'a>(mut items: Items<'a>, value: Value<'a>) -> Items<'a> {
    items.push(value);
    items
}

#[inline]
pub fn member<'a>(mut members: Members<'a>, key: &'a str, value: Value<'a>) -> Members<'a> {
    members.push((key, value));
    members
}

pub fn digest(value: &Value) -> u64 {
    match value {
        Value::Null => fold::null(),
        Value::Boolean(value) => fold::boolean(*value),
        Value::Number(digits) => fold::number(digits),
        Value::String(quoted) => fold::string(quoted),
        Value::Array(items) => fold::array(items.iter().map(digest).fold(0, fold::item)),
        Value::Object(members) => fold::object(
            members.iter().fold(0, |sum, (key, value)| fold::member(sum, key, digest(value))),
        ),
    }
}
