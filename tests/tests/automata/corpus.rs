//! Real grammars, against the figures that Bison gives for them.

use crate::properties::acts_alike;
use crate::support::*;
use rightmost_automata::grammar::Grammar;
use rightmost_automata::lr;
use rightmost_automata::specification::Algorithm;

fn read(name: &str) -> String {
    std::fs::read_to_string(rightmost_tests::shared(&format!("corpus/{name}"))).unwrap()
}

fn real_grammar(name: &str) -> Grammar {
    yacc(&read(&format!("{name}.y")))
}

#[test]
#[ignore = "needs the corpus"]
fn every_expected_figure_is_met_exactly() {
    let table = read("expected.tsv");
    assert!(table.lines().count() > 1);
    for row in table.lines().skip(1) {
        let [name, algorithm, expected @ ..] = &*Vec::from_iter(row.split('\t')) else {
            panic!("{row}")
        };
        let grammar = real_grammar(name);
        let automaton = build(&grammar, Algorithm::named(algorithm).unwrap());
        let (states, shift_reduce, reduce_reduce) = figures(&automaton);
        let found = [grammar.rules.len(), states, shift_reduce, reduce_reduce];
        assert_eq!(found.map(|figure| figure.to_string()), expected, "{name}, {algorithm}");
        if automaton.algorithm == Algorithm::Lr1 {
            assert!(acts_alike(&grammar, &automaton, &build(&grammar, Algorithm::Ielr)), "{name}");
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn canonical_lr1_of_postgres_is_refused() {
    let refusal = lr::build(&real_grammar("postgres"), &settings(Algorithm::Lr1)).unwrap_err();
    assert!(refusal.message.contains("the limit `states`"), "{}", refusal.message);
}
