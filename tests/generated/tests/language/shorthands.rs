//! `?`, `*`, `+`, groups and lists, and the values that they have.

use std::cell::Cell;

rightmost::grammar! {
    grammar forms;
    skip " ";
    token Word = r"[a-z]+";
    token Digit -> u8 = text:r"[0-9]" => text.parse()?;
    token Comma = ",";

    pub rule repeats -> (Option<u8>, Vec<&str>, Vec<u8>) { Digit? Word* ":" Digit+ }
    pub rule pairs -> Vec<(&str, u8)> { (Word "=" Digit ";")* }
    pub rule signs -> Vec<(&str, u8)> { (("+" | "-") Digit)+ }
    pub rule default -> Option<u8> { Word value:("=" Digit)? }
    pub rule flag -> bool { found:"!"? => found.is_some() }
    pub rule ended -> u8 { Digit ";"? }
    pub rule plain -> Vec<u8> { list<Digit, ","> }
    pub rule nonempty -> Vec<u8> { nonempty_list<Digit, Comma> }
    pub rule trailing -> Vec<u8> { "[" trailing_list<Digit, ("," | ";")> "]" }
    pub rule rows -> Vec<Vec<u8>> { nonempty_list<Digit*, "/"> }
    pub rule swapped -> (u8, &str) { (word, digit):(Word Digit) _:Word => (digit, word) }
    pub rule count -> usize { units:unit* => units.len() }
    rule unit { "." }

    /// Neither alternative has to decide on its optional part before `Word`.
    pub rule late -> u8 { "+"? Word "!" => 1, "-"? Word "?" => 2 }

    /// Too many combinations to write out.
    pub rule many -> String {
        a:"A"? b:"B"? c:"C"? d:"D"? e:"E"? f:"F"? g:"G"? h:"H"* => {
            [a, b, c, d, e, f, g].into_iter().flatten().chain(h).collect()
        }
    }
}

#[test]
fn repetitions_give_options_and_vectors() {
    assert_eq!(forms::parse_repeats("1 a b : 2 3").unwrap(), (Some(1), vec!["a", "b"], vec![2, 3]));
    assert_eq!(forms::parse_repeats(": 2").unwrap(), (None, vec![], vec![2]));
    assert!(forms::parse_repeats(":").is_err());
    assert_eq!(forms::parse_count("...").unwrap(), 3);
}

#[test]
fn a_group_gives_the_values_of_what_is_not_punctuation() {
    assert_eq!(forms::parse_pairs("a=1; b=2;").unwrap(), [("a", 1), ("b", 2)]);
    assert_eq!(forms::parse_signs("+1 -2").unwrap(), [("+", 1), ("-", 2)]);
    assert_eq!(forms::parse_default("a = 4").unwrap(), Some(4));
    assert_eq!(forms::parse_default("a").unwrap(), None);
    assert_eq!(forms::parse_swapped("a 1 b").unwrap(), (1, "a"));
    assert_eq!(forms::parse_ended("7;").unwrap(), 7);
    assert!(forms::parse_flag("!").unwrap() && !forms::parse_flag("").unwrap());
}

#[test]
fn lists_differ_in_what_they_allow_at_their_ends() {
    assert_eq!(forms::parse_plain("").unwrap().len(), 0);
    assert_eq!(forms::parse_plain("1, 2").unwrap(), [1, 2]);
    assert!(forms::parse_plain("1,").is_err());
    assert_eq!(forms::parse_nonempty("1, 2").unwrap(), [1, 2]);
    assert!(forms::parse_nonempty("").is_err());
    assert_eq!(forms::parse_trailing("[1; 2,]").unwrap(), [1, 2]);
    assert_eq!(forms::parse_trailing("[]").unwrap().len(), 0);
    assert!(forms::parse_trailing("[,]").is_err());
    assert_eq!(forms::parse_rows("1 2 / / 3").unwrap(), [vec![1, 2], vec![], vec![3]]);
}

#[test]
fn optional_parts_make_no_needless_conflict() {
    assert_eq!(forms::parse_late("a!").unwrap(), 1);
    assert_eq!(forms::parse_late("a?").unwrap(), 2);
}

#[test]
fn every_combination_of_many_optional_parts_parses() {
    for chosen in 0..=u8::MAX {
        let letters = ('A'..='H').enumerate().filter(|(bit, _)| chosen >> bit & 1 == 1);
        let text = String::from_iter(letters.map(|(_, letter)| letter));
        assert_eq!(forms::parse_many(&text).unwrap(), text);
    }
}

/// Counts how many of its kind there are, and how many there have been at once.
pub struct Counted<'a>(&'a Cell<(usize, usize)>);

impl<'a> Counted<'a> {
    fn new(counts: &'a Cell<(usize, usize)>) -> Self {
        let (alive, most) = counts.get();
        counts.set((alive + 1, most.max(alive + 1)));
        Self(counts)
    }
}

impl Drop for Counted<'_> {
    fn drop(&mut self) {
        let (alive, most) = self.0.get();
        self.0.set((alive - 1, most));
    }
}

rightmost::grammar! {
    grammar stream<'a>(counts: &'a Cell<(usize, usize)>);
    use super::{Cell, Counted};

    pub rule all -> u8 { (item | "-")* "." list<item, ","> => 0 }
    rule item -> Counted<'a> { "x" => Counted::new(counts) }
}

#[test]
fn a_repetition_that_nobody_binds_keeps_no_values() {
    let counts = Cell::new((0, 0));
    stream::parse_all(&counts, "xx-xxx.x,x,x").unwrap();
    assert_eq!(counts.get(), (0, 1));
}

rightmost::grammar! {
    grammar wide(log: &mut Vec<u8>);
    use std::ops::Range;
    skip " ";
    token Digit -> u8 = text:r"[0-9]" => text.parse()?;

    pub rule six -> u8 { "a"? "b"? "c"? "d"? "e"? "f"? "x" => 1, "x" "y" => 2 }
    pub rule many -> (Option<&str>, Option<u8>, Vec<&str>, Range<usize>, Range<usize>) {
        a:"a"? "b"? "c"? "d"? "e"? "f"? "g"? "h"? "i"? "j"? "k"? "l"? n:("m" Digit)? "n"? "o"? "p"?
        "q"? "r"? s:"s"* "t"? "u"? "v"? "w"? x:"x" "z"? "."? => (a, n, s, span!(x), span!()),
        "x" "y" => (None, Some(0), Vec::new(), 0..0, 0..0),
    }
    pub rule ordered { "a"? logged "b"? logged "c"? "d"? "e"? "f"? "g"? "h"? "i"? "j"?, Digit Digit "j" "j" }
    #[inline]
    rule logged { digit:Digit => log.push(digit) }
}

#[test]
fn any_number_of_optional_parts_makes_no_conflict() {
    let log = &mut Vec::new();
    assert_eq!(["b f x", "x", "x y"].map(|text| wide::parse_six(log, text).unwrap()), [1, 1, 2]);

    let mut many = |text| wide::parse_many(log, text);
    assert_eq!(many(" x").unwrap(), (None, None, vec![], 1..2, 1..2));
    assert_eq!(many("x y").unwrap().1, Some(0));
    assert_eq!(
        many("a k m 7 s s w x .").unwrap(),
        (Some("a"), Some(7), vec!["s"; 2], 14..15, 0..17)
    );
    assert_eq!(many("u b x").unwrap_err().expected(), [r#""x""#, r#""v""#, r#""w""#]);

    wide::parse_ordered(log, "1 b 2 j").unwrap();
    assert_eq!(*log, [1, 2]);
}

rightmost::grammar! {
    grammar statements;
    skip " ";
    pub rule statement -> &'static str { kind ";" => "type", value ";" => "value" }
    rule kind { r"[a-z]", kind "*" }
    rule value { #[priority(1)] r"[a-z]", value "+" r"[a-z]" }
}

#[test]
fn priority_says_which_reduction_wins() {
    let kinds = ["a;", "a*;", "a+b;"].map(|text| statements::parse_statement(text).unwrap());
    assert_eq!(kinds, ["value", "type", "value"]);
}
