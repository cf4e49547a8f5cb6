//! A configuration format: line ends that count, an error type that borrows, generic values.

use std::collections::BTreeMap;
use std::ops::Range;
use std::str::FromStr;

#[derive(Debug, PartialEq)]
pub enum Value<'a, N> {
    Flag(bool),
    Number(N),
    Text(&'a str),
    Array(Vec<Self>),
    Table(Table<'a, N>),
}

pub type Table<'a, N> = BTreeMap<&'a str, Value<'a, N>>;

#[derive(Debug, PartialEq)]
pub enum Error<'a, E> {
    Number(E),
    Repeated(&'a str, Range<usize>),
}

rightmost::grammar! {
    grammar config<N> where N: FromStr, N::Err: std::fmt::Debug;
    use super::{Error, FromStr, Range, Table, Value};
    type Error = Error<'input, N::Err>;

    skip r"[ \t]+|#.*";
    token Newline = r"\r?\n";
    token Key = r"[A-Za-z_][A-Za-z0-9_-]*";
    token Number -> N = text:r"-?[0-9]+(\.[0-9]+)?" => text.parse().map_err(Error::Number)?;
    token Text -> &str = text:r#""[^"\n]*""# => &text[1..text.len() - 1];

    pub rule file -> Table<'input, N> {
        Newline* mut top:table<Newline+> sections:section* => {
            top.extend(sections);
            top
        }
    }

    rule section -> (&str, Value<'input, N>) {
        "[" name:Key "]" Newline+ body:table<Newline+> => (name, Value::Table(body)),
    }

    rule table<Separator> -> Table<'input, N> {
        entries:trailing_list<entry, Separator> => {
            let mut table = Table::new();
            for (key, span, value) in entries {
                if table.insert(key, value).is_some() {
                    Err(Error::Repeated(key, span))?
                }
            }
            table
        }
    }

    rule entry -> (&str, Range<usize>, Value<'input, N>) { key:Key "=" value:value => (key, span!(key), value) }

    rule value -> Value<'input, N> {
        flag:("true" | "false") => Value::Flag(flag == "true"),
        number:Number => Value::Number(number),
        text:Text => Value::Text(text),
        "[" items:trailing_list<value, ","> "]" => Value::Array(items),
        "{" table:table<","> "}" => Value::Table(table),
    }
}

#[test]
fn the_caller_chooses_the_type_of_numbers() {
    let text = "# top\na = 1\n\n[s]\nb = [true, \"x\", { c = 2.5 },]\n";
    let table = config::parse_file::<f32>(text).unwrap();
    let expected = r#"{"a": Number(1.0), "s": Table({"b": Array([Flag(true), Text("x"), Table({"c": Number(2.5)})])})}"#;
    assert_eq!(format!("{table:?}"), expected);
    let error = config::parse_file::<u8>(text).unwrap_err();
    assert!(matches!(error.cause(), Some(Error::Number(_))));
    assert_eq!(&text[error.span()], "2.5");
}

#[test]
fn the_error_borrows_from_the_input() {
    let error = config::parse_file::<u8>("a = 1\na = 2").unwrap_err();
    assert_eq!(error.into_cause(), Some(Error::Repeated("a", 6..7)));
}
