//! The rarer parts of LALRPOP's notation compile, and give what they do with LALRPOP.
#![allow(dead_code, reason = "many fields are only printed")]

#[derive(Clone, Debug)]
pub enum Never {}

#[derive(Clone, Debug)]
pub struct Bit(pub bool);

#[derive(Debug)]
pub(crate) struct Secret(char);

#[derive(Clone, Copy, Debug, Default)]
pub struct Place(usize, char);

#[derive(Clone, Debug)]
pub enum Side {
    Left,
    Right,
}

#[derive(Clone, Debug)]
pub enum Tok<'t> {
    Bracket(Side),
    Word(&'t str),
    Ratio(u8, u8),
    Named { value: u8, other: u8 },
}

pub trait Lexer {
    type Error;
}

impl Lexer for () {
    type Error = char;
}

pub trait Builder {
    type Node;
    fn leaf(&mut self, text: String) -> Self::Node;
    fn pair(&mut self, both: (Self::Node, Self::Node)) -> Self::Node;
}

impl Builder for () {
    type Node = String;
    fn leaf(&mut self, text: String) -> String {
        text
    }
    fn pair(&mut self, (left, right): (String, String)) -> String {
        left + "." + &right
    }
}

fn lex(text: &str) -> impl Iterator<Item = Result<(Place, Tok<'_>, Place), Secret>> {
    text.split(' ').enumerate().map(|(index, word)| {
        let token = match word {
            "<" => Tok::Bracket(Side::Left),
            ">" => Tok::Bracket(Side::Right),
            "/" => Tok::Ratio(1, 2),
            "=" => Tok::Named { value: 3, other: 4 },
            "?" => return Err(Secret('?')),
            _ => Tok::Word(word),
        };
        Ok((Place(index, '<'), token, Place(index, '>')))
    })
}

macro_rules! results {
    ($tool:ident: $($grammar:ident)*) => {
        mod $tool {
            use super::*;
            $(lalrpop_util::lalrpop_mod!(
                #[allow(warnings, arithmetic_overflow, clippy::all)] $grammar,
                concat!("/corners/", stringify!($tool), "/", stringify!($grammar), ".rs")
            );)*

            pub fn results() -> Vec<String> {
                let mut all = Vec::new();
                let mut add = |result: &dyn std::fmt::Debug| all.push(format!("{result:?}"));
                for text in ["y x", "p r q", "m m m", "f abc ON", "g abc off", "f on on", "x", "é"] {
                    add(&patterns::StartParser::new().parse(text));
                }
                for text in ["(a, bc)", "(a b)", "(a,"] {
                    let (parser, mut lines) = (generics::StartParser::new(), Vec::new());
                    let mut log = |line: &str| lines.push(line.to_string());
                    let show = &str::to_uppercase;
                    add(&parser.parse::<_, _, u8>(&mut (), &mut log, show, &0, text));
                    add(&lines);
                }
                let none = Vec::<Never>::new;
                add(&nothing::EmptyParser::new().parse(none()));
                add(&nothing::ImpossibleParser::new().parse(none()));
                add(&nothing::KeptParser::new().parse(none()));
                for text in ["< a > < > / =", "a no", "a ?", "> > a", "< a a > b", "< <"] {
                    add(&tokens::StartParser::new().parse("+", lex(text)));
                }
                for values in [&[true][..], &[false], &[true, true], &[]] {
                    let bits = values.iter().map(|&it| ("from".into(), Bit(it), "to".into()));
                    add(&errors::StartParser::new().parse::<(), _, _>(bits));
                }
                all
            }
        }
    };
}

results!(ours: patterns generics nothing tokens errors);
results!(theirs: patterns generics nothing tokens errors);

#[test]
fn both_give_the_same() {
    for (ours, theirs) in ours::results().into_iter().zip(theirs::results()) {
        assert_eq!(ours, theirs);
    }
}
