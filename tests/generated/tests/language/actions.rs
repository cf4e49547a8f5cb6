//! Actions are any Rust; they may fail, and ask for spans.

use std::num::ParseIntError;

rightmost::grammar! {
    grammar rust;
    use std::collections::BTreeMap;

    const LIMIT: usize = 2;
    fn twice(text: &str) -> String {
        text.repeat(LIMIT)
    }

    pub rule any -> String {
        "brace" => '}'.to_string(),
        "raw" => r#"a "}" => b,"#.into(),
        "closure" => [1, 2].iter().fold(0, |sum, next| sum * 10 + next).to_string(),
        "turbofish" => BTreeMap::<u8, u8>::new().len().to_string(),
        "compare" => (1 < LIMIT).to_string(),
        word:"match" => match word.len() { 5 => twice("m"), _ => String::new() }
        word:"label" => 'found: {
            if word.is_empty() { break 'found String::new() }
            format!("{:.1}", 1.5e+1_f32)
        }
        word:"return" => {
            if word.len() > 1 { return "early".into() }
            "late".into()
        },
    }
}

#[test]
fn an_action_is_any_expression() {
    let cases = [
        ("brace", "}"),
        ("raw", "a \"}\" => b,"),
        ("closure", "12"),
        ("turbofish", "0"),
        ("compare", "true"),
        ("match", "mm"),
        ("label", "15.0"),
        ("return", "early"),
    ];
    for (input, value) in cases {
        assert_eq!(rust::parse_any(input).unwrap(), value);
    }
}

#[derive(Debug, PartialEq)]
pub enum Fault {
    Number,
    Zero,
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

rightmost::grammar! {
    grammar failing;
    use super::Fault;
    type Error = Fault;
    token Digits = r"[0-9]+";

    pub rule mixed -> u8 {
        text:Digits => {
            let number: u8 = text.parse()?;
            match number {
                0 => return Err(Fault::Zero),
                1 => return 100,
                _ => number,
            }
        }
    }
    pub rule in_macro -> Vec<u8> {
        text:Digits => vec![if text == "1" { return vec![] } else { text.parse()? }; 2],
    }
    pub rule in_closure -> Option<u8> {
        text:Digits => {
            fn first(text: &str) -> Option<u8> {
                if text.is_empty() { return None }
                Some(text.bytes().next()? - b'0')
            }
            let parse = |text: &str| {
                if text.len() > 3 { return None }
                text.parse::<u8>().ok()?.checked_add(first(text)?)
            };
            parse(text)
        }
    }
}

fn fault<T>(result: Result<T, rightmost::Error<Fault>>) -> Option<Fault> {
    result.err()?.into_cause()
}

#[test]
fn a_question_mark_or_a_returned_err_fails_the_parse() {
    assert_eq!(failing::parse_mixed("7").ok(), Some(7));
    assert_eq!(failing::parse_mixed("1").ok(), Some(100));
    assert_eq!(fault(failing::parse_mixed("0")), Some(Fault::Zero));
    assert_eq!(fault(failing::parse_mixed("256")), Some(Fault::Number));
}

#[test]
fn both_work_in_the_arguments_of_a_macro() {
    assert_eq!(failing::parse_in_macro("7").ok(), Some(vec![7, 7]));
    assert_eq!(failing::parse_in_macro("1").ok(), Some(vec![]));
    assert_eq!(fault(failing::parse_in_macro("256")), Some(Fault::Number));
}

#[test]
fn in_a_closure_or_a_function_they_leave_only_that() {
    assert_eq!(failing::parse_in_closure("21").ok(), Some(Some(23)));
    assert_eq!(failing::parse_in_closure("256").ok(), Some(None));
}

rightmost::grammar! {
    #[deny(unused_variables)]
    grammar spans;
    use std::ops::Range;
    skip " ";
    token Word -> Range<usize> = r"[a-z]+" => span!();

    pub rule call -> Vec<Range<usize>> {
        name:Word arguments:("(" Word* ")") mark:mark => vec![span!(), name, span!(arguments), mark, span!()],
    }
    #[inline]
    rule mark -> Range<usize> { "!" "!"? => span!() }
}

#[test]
fn spans_cover_alternatives_groups_and_inlined_rules() {
    assert_eq!(spans::parse_call(" f (a b) ! ! ").unwrap(), [1..12, 1..2, 3..8, 9..12, 1..12]);
}
