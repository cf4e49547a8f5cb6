//! The two types, their values, and the library's functions on them.

use std::fmt;

pub const LONGEST_STRING: usize = 255;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Integer,
    String,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Integer(i32),
    String(String),
}

pub struct LibraryFunction {
    /// Cut to five letters, like any name.
    pub name: &'static str,
    pub parameters: &'static [Type],
    pub result: Type,
    /// None if the arguments are out of range.
    pub call: fn(&[Value]) -> Option<Value>,
}

const LIBRARY: [LibraryFunction; 2] = [
    LibraryFunction {
        name: "strle",
        parameters: &[Type::String],
        result: Type::Integer,
        call: strlen,
    },
    LibraryFunction {
        name: "subst",
        parameters: &[Type::String, Type::Integer, Type::Integer],
        result: Type::String,
        call: substr,
    },
];

pub fn library(name: &str) -> Option<&'static LibraryFunction> {
    LIBRARY.iter().find(|function| function.name == name)
}

fn strlen(arguments: &[Value]) -> Option<Value> {
    let [Value::String(text)] = arguments else { return None };
    Some(Value::Integer(text.chars().count().try_into().ok()?))
}

fn substr(arguments: &[Value]) -> Option<Value> {
    let [Value::String(text), Value::Integer(from), Value::Integer(count)] = arguments else {
        return None;
    };
    let (from, count) = (usize::try_from(*from).ok()?, usize::try_from(*count).ok()?);
    Some(Value::string(text.chars().skip(from).take(count)))
}

impl Value {
    pub fn initial(of: Type) -> Self {
        match of {
            Type::Integer => Self::Integer(0),
            Type::String => Self::String(String::new()),
        }
    }

    /// As many of the characters as fit.
    pub fn string(characters: impl Iterator<Item = char>) -> Self {
        Self::String(characters.take(LONGEST_STRING).collect())
    }

    pub fn type_of(&self) -> Type {
        match self {
            Self::Integer(_) => Type::Integer,
            Self::String(_) => Type::String,
        }
    }

    /// As a program writes it.
    pub fn literal(&self) -> String {
        match self {
            Self::Integer(_) => self.to_string(),
            Self::String(text) => format!("'{text}'"),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Integer(number) => number.fmt(formatter),
            Self::String(text) => text.fmt(formatter),
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(match self {
            Self::Integer => "integer",
            Self::String => "string",
        })
    }
}
