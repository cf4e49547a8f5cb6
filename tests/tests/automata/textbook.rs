//! Classroom grammars with known answers.

use crate::support::*;
use rightmost_automata::lr::{Action, Closures};
use rightmost_automata::specification::Algorithm::*;

const LISTS: &str = "S -> ( L ) | x; L -> S | L , S";
const SUMS: &str = "E -> T + E | T; T -> int * T | int | ( E )";
const LAYERED: &str = "E -> E + T | T; T -> T * F | F; F -> ( E ) | id | num";
const LALR_NOT_SLR: &str = "S -> L = R | R; L -> * R | id; R -> L";

#[test]
fn states_and_conflicts_are_bisons() {
    for (rules, expected) in [
        (LISTS, [(9, 0, 0), (9, 0, 0), (13, 0, 0)]),
        (SUMS, [(11, 0, 0), (11, 0, 0), (20, 0, 0)]),
        (LAYERED, [(13, 0, 0), (13, 0, 0), (24, 0, 0)]),
        (LALR_NOT_SLR, [(10, 0, 0), (10, 0, 0), (14, 0, 0)]),
        (
            "S -> a A d | b B d | a B e | b A e; A -> c; B -> c",
            [(13, 0, 2), (14, 0, 0), (14, 0, 0)],
        ),
        ("S -> A x y | B x z; A -> a; B -> a", [(9, 0, 1); 3]),
        ("E -> E + E | E * E | ( E ) | x", [(10, 4, 0), (10, 4, 0), (18, 8, 0)]),
        ("S -> a S a | b S b | ε", [(8, 2, 0), (8, 2, 0), (20, 6, 0)]),
        ("S -> S S | ( S ) | ε", [(6, 7, 3), (6, 7, 3), (10, 11, 4)]),
        ("S -> ( S ) S | ε", [(6, 0, 0), (6, 0, 0), (10, 0, 0)]),
    ] {
        let grammar = bnf(rules);
        let found = [Lalr, Ielr, Lr1].map(|algorithm| figures(&build(&grammar, algorithm)));
        assert_eq!(found, expected, "{rules}");
    }
}

#[test]
fn each_grammar_needs_its_own_strength() {
    for (rules, weakest) in [(LISTS, Lr0), (SUMS, Slr), (LAYERED, Slr), (LALR_NOT_SLR, Lalr)] {
        for algorithm in [Lr0, Slr, Lalr] {
            let fits = build(&bnf(rules), algorithm).conflicts.is_empty();
            assert_eq!(fits, algorithm >= weakest, "{rules} under {algorithm:?}");
        }
    }
}

#[test]
fn slr_cannot_tell_an_assignment_from_a_value() {
    let grammar = bnf(LALR_NOT_SLR);
    let automaton = build(&grammar, Slr);
    assert_eq!(figures(&automaton), (10, 1, 0));
    assert_eq!(grammar.name(automaton.conflicts[0].token), "=");
}

#[test]
fn traces_are_the_textbooks() {
    let grammar = bnf(LISTS);
    let actions = run(&grammar, &build(&grammar, Lr0), 0, &tokens(&grammar, "( x , x )")).unwrap();
    let spelled = Vec::from_iter(actions.iter().map(|action| match action {
        Action::Shift(_) => "shift".into(),
        Action::Reduce(rule) => format!("r{}", rule.number()),
        Action::Accept => "accept".into(),
    }));
    assert_eq!(spelled.join(" "), "shift shift r2 r3 shift shift r2 r4 shift r1 accept");

    let grammar = bnf(SUMS);
    let input = tokens(&grammar, "int * int + int");
    assert_eq!(parse(&grammar, &build(&grammar, Slr), &input), Ok(vec![4, 3, 4, 2, 1]));
}

#[test]
fn closure_and_goto_are_the_textbooks() {
    let grammar = bnf(LAYERED);
    let (automaton, closures) = (build(&grammar, Slr), Closures::new(&grammar));
    let spelled =
        |state| Vec::from_iter(closures.items(state).iter().map(|item| item.spell(&grammar)));
    let first = &automaton.states[automaton.starts[0]];
    assert_eq!(spelled(first).len(), 8);
    assert_eq!(spelled(first)[..3], ["E' → • E", "E → • E + T", "E → • T"]);

    let after = first.goto(grammar.starts[0]).unwrap();
    assert_eq!(spelled(&automaton.states[after]), ["E' → E •", "E → E • + T"]);
    assert_eq!(automaton.predecessors()[after], automaton.starts);
}

#[test]
fn the_added_rule_has_a_name_of_its_own() {
    let grammar = bnf("E -> x E'; E' -> + x E' | ε");
    assert_eq!(
        build(&grammar, Lalr).states.first().unwrap().kernel[0].spell(&grammar),
        "E'' → • E"
    );
}
