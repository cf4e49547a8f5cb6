//! A printed grammar reads back, whatever its symbols are called.

use rightmost_automata::grammar::*;
use rightmost_automata::support::Random;
use rightmost_generator::workbench::{read, to_bnf};
use rightmost_tests::grammars::random_grammar;

const PIECES: [&str; 30] = [
    "a", "a", "A", "'", "'", "\"", "\\", "<", ">", "|", "->", "::=", "ε", "λ", " ", "\n", "#",
    "//", "/*", "*/", "$end", "'a'", "<a b>", "я", "\u{FFFD}", "‘", "’", "\u{200B}", "=", "",
];

/// The useful rules, with each symbol numbered by its first appearance.
fn shape(grammar: &Grammar) -> Vec<Vec<(bool, usize)>> {
    let mut seen = Vec::new();
    let mut number = |symbol: Symbol| {
        seen.extend((!seen.contains(&symbol)).then_some(symbol));
        (symbol.terminal().is_some(), seen.iter().position(|&each| each == symbol).unwrap())
    };
    let symbols = |rule: &Rule| [&[rule.left.into()][..], &rule.right].concat();
    grammar.rules.iter().map(|rule| symbols(rule).into_iter().map(&mut number).collect()).collect()
}

#[test]
fn random_names_read_back() {
    for seed in 0..2000 {
        let random = &mut Random::new(seed);
        let mut grammar = random_grammar(random);
        let expected = shape(&read("g.bnf", &to_bnf(&grammar)).unwrap());
        let terminals = grammar.terminals.iter_mut().skip(1).map(|each| &mut each.name);
        for name in terminals.chain(grammar.nonterminals.iter_mut().map(|each| &mut each.name)) {
            *name = (0..=random.below(3)).map(|_| *random.pick(&PIECES)).collect();
        }
        let text = to_bnf(&grammar);
        let read_back = read("g.bnf", &text).unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_eq!(shape(&read_back), expected, "{text}");
    }
}

#[test]
fn ordinary_names_stay_as_they_are() {
    let text = "<two words> -> E' '|' id < > <two words> | ε\nE' -> слово\n";
    assert_eq!(to_bnf(&read("g.bnf", text).unwrap()), text);
}

#[test]
fn text_is_read_as_a_file_is() {
    for name in ["g.y", "pasted"] {
        let grammar = read(name, "\u{FEFF}%%\rs: 'a' // one\r | ;").unwrap();
        assert_eq!(to_bnf(&grammar), "s -> 'a' | ε\n");
    }
}
