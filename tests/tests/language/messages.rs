//! What mistakes in a file are told. Those in a macro are pinned in `tests/misuse`.

use crate::lower;
use rightmost_tests::repository;

/// Checks that the lines with an error or a warning are those that end in `//~`.
fn check(name: &str, text: &str) -> String {
    let (_, said) = lower(name, text);
    let prefix = format!("--> {name}:");
    let places = said.lines().filter_map(|line| line.trim_start().strip_prefix(&prefix));
    let reported = places.map(|place| place.split(':').next().unwrap().parse().unwrap());
    let marked = (1..).zip(text.lines());
    let marked = marked.flat_map(|(number, line)| line.matches("//~").map(move |_| number));
    let marked = Vec::<usize>::from_iter(marked);
    assert_eq!(Vec::<usize>::from_iter(reported), marked, "{said}");
    said.replace(" //~", "")
}

#[test]
fn habits() {
    insta::assert_snapshot!(check("habits.lr", include_str!("habits.lr")));
}

#[test]
fn layout_delimiters_and_flags() {
    insta::assert_snapshot!(check("lexing.lr", include_str!("lexing.lr")));
}

#[test]
fn the_command_finds_the_mistakes_that_the_macro_does() {
    for name in ["attributes", "declarations", "names", "own_lexer", "tokens", "values"] {
        let path = repository().join(format!("tests/misuse/tests/mistakes/{name}.rs"));
        check("main.rs", &std::fs::read_to_string(path).unwrap());
    }
}

#[test]
fn mistakes_that_end_the_reading() {
    let texts = [
        "",
        "rule hidden { \"a\" }",
        "pub rule a { (\"a\" }",
        "pub rule a { \"a\"",
        "pub rule a { \"a }",
        "pub rule a { \"a\" } }",
        "pub rule a { \"a\" } /* /* */",
        "pub rule a { r<\"x\"> }\nrule r<X> { \"a\" X, r<(\".\" X)> }",
        "pub rule a { b }\n#[inline] rule b { \"(\" c? \")\" }\n#[inline] rule c { b }",
    ];
    insta::assert_snapshot!(texts.map(|text| lower("fatal.lr", text).1).concat());
}
