//! Classroom grammars, and ways to try them.

use rightmost_automata::grammar::{Grammar, RuleId};
use rightmost_generator::workbench::{self, Budget, Engine, Form, Parse, Parser, Table};

/// Each with `;` between its lines.
pub const GRAMMARS: &[(&str, &str)] = &[
    ("addition", "S -> S + A | A; A -> ( S ) | a"),
    ("ambiguous", "E -> E + E | E * E | ( E ) | x"),
    (
        "backtracking",
        "S -> T | T R; R -> + T | - T | + T R | - T R; T -> E | E F; \
         F -> * E | / E | * E F | / E F; E -> ( S ) | a | b",
    ),
    ("brackets", "S -> S S | ( S ) | ε"),
    (
        "cyk",
        "S -> A' A | B B' | S S; A -> A' A | A' D | c; D -> C B'; B -> B B' | A' D | c; \
         C -> A' D | c; A' -> a; B' -> b",
    ),
    ("dyck", "S -> ( S ) S | ε"),
    (
        "hidden_left_recursion",
        "S -> A B a | D E; A -> E C | A C; B -> b | ε; C -> c; D -> d | ε; E -> B A B | c",
    ),
    ("lalr_not_slr", "S -> L = R | R; L -> * R | id; R -> L"),
    ("layered", "E -> E + T | T; T -> T * F | F; F -> ( E ) | id | num"),
    ("lists", "S -> ( L ) | x; L -> S | L , S"),
    ("lr1_not_lalr", "S -> a A d | b B d | a B e | b A e; A -> c; B -> c"),
    ("lr2", "S -> A x y | B x z; A -> a; B -> a"),
    (
        "no_left_recursion",
        "S -> A B a | D E; A -> E C | E C A'; A' -> C | C A'; B -> b | ε; C -> c; \
         D -> d | ε; E -> b A B | c | b A B E' | c E'; \
         E' -> C A' B | C B | C B E' | C A' B E'",
    ),
    ("palindromes", "S -> a S a | b S b | ε"),
    ("right_linear", "S -> a A; A -> b A | c B | ε; B -> c A"),
    ("sums", "E -> T + E | T; T -> int * T | int | ( E )"),
    ("swapping", "S -> A B S | ε; A B -> B A; A -> a; B -> b"),
    ("to_normal_form", "S -> A B | a A b; A -> b B | a B C | ε; B -> A S | b A | a; C -> b"),
    ("useless", "S -> a b | b A c; A -> C B; B -> a S A; C -> b C | d"),
];

pub fn text(name: &str) -> String {
    let (_, rules) = GRAMMARS.iter().find(|(each, _)| *each == name).expect(name);
    rules.replace("; ", "\n") + "\n"
}

pub fn named(name: &str) -> Grammar {
    bnf(&text(name))
}

/// A grammar with `;` or a line break between its lines.
pub fn bnf(rules: &str) -> Grammar {
    workbench::read("g.bnf", &rules.replace("; ", "\n")).unwrap_or_else(|error| panic!("{error}"))
}

pub fn trace(grammar: &Grammar, engine: Engine, input: &str) -> Parse {
    let input = workbench::tokens(grammar, input).unwrap();
    Parser::new(grammar, engine, Budget::default()).unwrap().trace(&input).unwrap()
}

pub fn transformed(grammar: &Grammar, form: Form) -> Grammar {
    workbench::transform(grammar, form, Budget::default()).unwrap().grammar
}

pub fn column<'a>(table: &'a Table, heading: &str) -> Vec<&'a str> {
    let index = table.headings().iter().position(|each| each == heading).expect(heading);
    table.rows().iter().map(|row| &*row[index]).collect()
}

pub fn numbers(rules: Vec<RuleId>) -> Vec<usize> {
    rules.into_iter().map(RuleId::number).collect()
}

#[test]
#[ignore = "needs ../shared/textbook"]
fn these_are_the_shared_grammars() {
    let folder = rightmost_tests::shared("textbook");
    for (name, _) in GRAMMARS {
        assert_eq!(
            std::fs::read_to_string(folder.join(format!("{name}.bnf"))).unwrap(),
            text(name)
        );
    }
}
