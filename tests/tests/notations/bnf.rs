//! Textbook grammars.

use crate::{Checked, check};
use rightmost_generator::diagnostic::Diagnostics;
use rightmost_generator::read::bnf;
use rightmost_generator::source::SourceFile;
use rightmost_generator::specification::Options;

fn rules(text: &str) -> String {
    let checked = check("g.bnf", text);
    assert_eq!(checked.messages(), [""; 0], "{text}");
    checked.rules().join("; ")
}

#[test]
fn arrows_bars_and_empty_alternatives() {
    for text in
        ["S -> a S | ε", "S → a S | λ", "S::=a S|", "S->a S\n  | \"\"\n", "S -> a S\n\nS ->"]
    {
        assert_eq!(rules(text), "S → a S; S → ε");
    }
}

#[test]
fn names_with_primes_brackets_and_quotes() {
    assert_eq!(
        rules("E -> x E'\nE' -> '|' E'' \nE'' -> ''' '\\' \"a b\""),
        "E → x E'; E' → '|' E''; E'' → ''' '\\' \"a b\""
    );
    assert_eq!(
        rules("<a b> ::= (<c>)<c>'+'<c>\n<c> ::= <id>"),
        "<a b> → ( <c> ) <c> '+' <c>; <c> → <id>"
    );
}

#[test]
fn operators_are_terminals() {
    assert_eq!(
        rules("T -> x -> T | x < x | x > x | x <= x | x <> x"),
        "T → x -> T; T → x < x; T → x > x; T → x <= x; T → x <> x"
    );
    assert_eq!(rules("S -> a # a | ' | /* a"), "S → a # a; S → '; S → /* a");
}

#[test]
fn a_quoted_word_is_the_terminal_of_its_text() {
    let checked = check("g.bnf", "S -> a 'a' \"a\" 'S' 'ε' '\\n'");
    let literals = checked.grammar().terminals.iter().filter_map(|it| it.literal.as_deref());
    assert_eq!(Vec::from_iter(literals), ["a", "S", "ε", "\n"]);
}

#[test]
fn comments() {
    assert_eq!(
        rules("# x -> y\n/* one\ntwo */ S -> a // it's b\n// c\n | b /* d */ c"),
        "S → a; S → b c"
    );
}

#[test]
fn compact_symbols() {
    let options = Options { compact: true, ..Options::default() };
    let checked = Checked::new(SourceFile::new("g.bnf", "S->aS'b|λ\nS' -> <x y>S '|'"), &options);
    assert_eq!(checked.rules(), ["S → a S' b", "S → ε", "S' → <x y> S '|'"]);
}

#[test]
fn a_file_that_looks_compact_gets_the_flag() {
    for text in ["S -> aSb | λ", "E -> E + T | T\nT -> (E) | x", "S -> AB\nA -> a\nB -> b"] {
        assert!(check("g.bnf", text).rendered().contains("`--compact`"), "{text}");
    }
    rules("S -> If E Then S | NUMBER\nE -> T\nT -> id");
    rules("e -> e + t | t\nt -> id | ( e ) | int");
}

#[test]
fn doubtful_readings_are_warned_of() {
    assert!(
        check("g.bnf", "E -> x // E | x").messages()[0].starts_with("1:8 `//` starts a comment")
    );
    assert!(
        check("g.bnf", "E -> x || x").messages()[0].starts_with("1:8 `||` is read as two bars")
    );
    assert!(check("g.bnf", "S -> a # the end").messages()[0].starts_with("1:8 `#` and the words"));
}

#[test]
fn each_mistake_is_reported_once_at_its_place() {
    assert_eq!(
        check("g.bnf", "| a\nS = a\n | b\n'x' -> c\nS -> d").messages(),
        [
            "1:1 this alternative has no rule to continue",
            "2:1 expected `->`, `→` or `::=` in this line",
            "4:1 expected a nonterminal before the arrow",
        ]
    );
    assert_eq!(check("g.bnf", "# nothing").messages(), ["1:1 the grammar has no rules"]);
}

#[test]
fn other_chomsky_types_are_read_but_not_lowered() {
    let text = "S -> A B\nA B -> B A";
    let read = bnf::read(&SourceFile::new("g.bnf", text), false, &mut Diagnostics::default());
    assert_eq!(read.unwrap()[1].left.len(), 2);
    assert_eq!(check("g.bnf", text).messages(), ["2:1 the rule `A B → B A` is not context-free"]);
}
