//! Random input: no panic, no endless loop, no value leaked, and work in proportion to the length.

use crate::statements;
use rightmost::{Error, ErrorKind, Recovered};
use rightmost_automata::support::Random;
use std::cell::Cell;
use std::rc::Rc;

/// Counts the values that are alive. Safe Rust cannot drop one twice.
pub type Counted = Rc<()>;

pub enum Piece {
    Atom(Counted),
    Mark(char),
}

rightmost::grammar! {
    grammar counted(alive: &Counted);
    use super::{Counted, Piece};
    type Token = Piece;
    #[insert(alive.clone())]
    token Atom -> Counted = Piece::Atom(value) => value;
    token "(" = Piece::Mark('(');
    token ")" = Piece::Mark(')');
    token "[" = Piece::Mark('[');
    token "]" = Piece::Mark(']');
    token "," = Piece::Mark(',');
    token "!" = Piece::Mark('!');
    pub rule all -> Vec<Vec<Counted>> { item* }
    rule item -> Vec<Counted> {
        atom:Atom => vec![atom, alive.clone()],
        "(" items:list<item, ","> ")" => items.concat(),
        "[" item "]",
        "[" error "]" => vec![alive.clone()],
        "!" "!" "!" => return Err("three".into()),
    }
}

fn pieces(random: &mut Random, alive: &Counted, count: usize) -> Vec<Piece> {
    let piece = |_| match *random.pick(&['a', 'a', 'a', '(', ')', '[', ']', ',', '!', '?']) {
        'a' => Piece::Atom(alive.clone()),
        mark => Piece::Mark(mark),
    };
    (0..count).map(piece).collect()
}

#[test]
fn random_tokens_leak_no_value() {
    let (alive, mut parser, mut values) = (Rc::new(()), counted::Parser::new().max_depth(12), 0);
    for seed in 0..400 {
        let mut random = Random::new(seed);
        let mut input = || pieces(&mut random, &alive, seed as usize % 24);
        drop(parser.parse_all(&alive, input()));
        let Recovered { value, errors, .. } = parser.recover_all(&alive, input());
        let is_fatal =
            |error: &Error| matches!(error.kind(), ErrorKind::Action | ErrorKind::TooDeep);
        assert_eq!(value.is_none(), errors.last().is_some_and(is_fatal), "seed {seed}");
        values += value.map_or(0, |_| 1);
        let mut pushed = parser.push_all(&alive);
        input().into_iter().for_each(|piece| drop(pushed.push(piece, 0..1)));
        drop(pushed.finish());
        assert_eq!(Rc::strong_count(&alive), 1, "seed {seed}");
    }
    assert!(values > 200, "only {values} inputs gave a value");
}

#[test]
fn random_text_gives_a_value_or_a_failed_action() {
    let words = [
        "use", "let", "do", "end", "a", "1", "=", ";", "(", ")", "[", "]", ",", "+", "<", "\"",
        "\r", " ",
    ];
    for seed in 0..150 {
        let mut random = Random::new(seed);
        let mut bytes = Vec::new();
        for _ in 0..random.below(12) {
            match random.one_in(5) {
                true => bytes.push(random.below(256) as u8),
                false => bytes.extend(random.pick(&words).bytes()),
            }
        }
        let text = String::from_utf8_lossy(&bytes);
        let recovered = statements::recover_program(&text);
        let first = statements::parse_program(&text).err();
        assert_eq!(
            first.map(|error| error.span()),
            recovered.errors.first().map(|error| error.span())
        );
        assert!(
            recovered.value.is_some() || recovered.errors.last().unwrap().cause().is_some(),
            "{text:?}"
        );
        for error in &recovered.errors {
            assert!(
                text.get(error.span()).is_some() && error.render("f", &*text).contains('^'),
                "{text:?}"
            );
        }
    }
}

#[test]
fn recovery_reads_only_a_bounded_way_ahead() {
    let (alive, read) = (Rc::new(()), Cell::new(0));
    let marks = "(a a)".chars().filter(|&mark| mark != ' ').cycle();
    let piece = |mark| if mark == 'a' { Piece::Atom(alive.clone()) } else { Piece::Mark(mark) };
    let endless = marks.map(piece).inspect(|_| read.set(read.get() + 1));
    let recovered = counted::Parser::new().max_errors(50).recover_all(&alive, endless);
    assert_eq!(recovered.errors.len(), 51);
    assert!(read.get() < 5000, "{} tokens were read", read.get());
}
