//! Gives both parsers of each random grammar the same inputs, most of them wrong. Their results,
//! their errors, and the actions that they run must be the same.
#![cfg(test)]

use lalrpop_util::ParseError;
use std::fmt::Debug;

const ALPHABET: [&str; 8] = ["a", "b", "c", "d", "1", ";", "x", "?"];

/// A location that is not a number.
#[derive(Clone, Copy, Debug, Default)]
pub struct At(pub usize);

#[derive(Clone, Debug)]
pub enum Tok {
    Letter(char),
    Number(u8),
    Other(char, bool),
}

/// `x` is a token that no grammar has, and `?` an error.
fn lex(text: &str) -> impl Iterator<Item = Result<(At, Tok, At), &'static str>> {
    text.char_indices().filter(|(_, each)| *each != ' ').map(|(at, each)| {
        let token = match each {
            '?' => return Err("no token"),
            'c' | ';' => Tok::Other(each, at % 2 == 0),
            '1' => Tok::Number(at as u8),
            _ => Tok::Letter(each),
        };
        Ok((At(at), token, At(at + 1)))
    })
}

fn note(log: &mut Vec<String>, values: &dyn Debug) -> String {
    log.push(format!("{values:?}"));
    format!("#{}", log.len())
}

fn attempt<L, T>(
    log: &mut Vec<String>,
    values: &dyn Debug,
) -> Result<String, ParseError<L, T, &'static str>> {
    let value = note(log, values);
    if log[log.len() - 1].len().is_multiple_of(5) {
        Err(ParseError::User { error: "failed" })
    } else {
        Ok(value)
    }
}

type Outcome = (String, Vec<String>);

struct Case {
    grammar: &'static str,
    real: Box<dyn Fn(&str) -> Outcome>,
    ours: fn(&str) -> Outcome,
    /// With the number of errors that it has mended.
    repaired: fn(&str) -> (Outcome, usize),
}

macro_rules! case {
    ($grammar:literal, $input:expr, $real:ty, $ours:ty) => {{
        let real = <$real>::new();
        Case {
            grammar: $grammar,
            real: Box::new(move |text| {
                logged(|log| format!("{:?}", real.parse(log, $input(text))))
            }),
            ours: |text| logged(|log| format!("{:?}", <$ours>::new().parse(log, $input(text)))),
            repaired: |text| {
                let mut log = Vec::new();
                let recovered = <$ours>::new().recover(&mut log, $input(text));
                ((format!("{:?}", recovered.value.ok_or(())), log), recovered.errors.len())
            },
        }
    }};
}

fn logged(parse: impl FnOnce(&mut Vec<String>) -> String) -> Outcome {
    let mut log = Vec::new();
    (parse(&mut log), log)
}

include!(concat!(env!("OUT_DIR"), "/cases.rs"));

#[test]
fn both_parsers_do_the_same() {
    let (mut inputs, mut accepted, mut recovered, mut mended) = (0, 0, 0, 0);
    for case in cases() {
        // An empty token never lets LALRPOP get to the end of the input, should it drop tokens.
        let is_endless = case.grammar.contains("[0-9]*");
        let alphabet = &ALPHABET[..if is_endless { 6 } else { 8 }];
        let mut texts = vec![String::new()];
        for length in 0..9 {
            let mut hopeful = Vec::new();
            for text in texts {
                let real = (case.real)(&text);
                assert_eq!((case.ours)(&text), real, "on {text:?}, with\n{}", case.grammar);
                let (is_accepted, has_recovered) =
                    (real.0.starts_with("Ok"), real.1.concat().contains("ErrorRecovery"));
                match (case.repaired)(&text) {
                    (outcome, 0) => {
                        assert_eq!(outcome, real, "repair on {text:?}, with\n{}", case.grammar)
                    }
                    (outcome, _) => {
                        assert!(
                            !is_accepted || case.grammar.contains('!'),
                            "repair on {text:?}, with\n{}",
                            case.grammar
                        );
                        mended += usize::from(outcome.0.starts_with("Ok"));
                    }
                }
                inputs += 1;
                accepted += usize::from(is_accepted);
                recovered += usize::from(has_recovered);
                if length < 2 || is_accepted || real.0.contains("Eof") {
                    hopeful.push(text);
                }
            }
            let stride = hopeful.len().div_ceil(40).max(1) | 1;
            let longer =
                |text: String| alphabet.iter().map(move |token| format!("{text}  {token}"));
            texts = hopeful.into_iter().step_by(stride).flat_map(longer).collect();
        }
    }
    println!(
        "{inputs} inputs: {accepted} accepted, {recovered} recovered at `!`, {mended} repaired"
    );
    assert!([accepted, recovered, mended].iter().all(|&count| count > inputs / 100));
}
