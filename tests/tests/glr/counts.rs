use crate::{case, variant};
use rightmost_automata::grammar::{Grammar, ParseTree, Terminal};
use rightmost_automata::specification::Algorithm;
use rightmost_automata::support::Random;
use rightmost_automata::tables::Tuning;
use rightmost_generator::workbench::{self, Budget, Engine, Parser, count_trees};
use rightmost_tests::glr::{analysis, parse, parser};
use rightmost_tests::grammars::{all_strings, random_grammar};

const AMBIGUOUS: &str = "E -> E + E | E * E | ( E ) | x";

fn count(rules: &str, text: &str) -> String {
    let grammar = workbench::read("g.bnf", &rules.replace("; ", "\n")).unwrap();
    let input = workbench::tokens(&grammar, text).unwrap();
    let analysis = analysis(&grammar, Algorithm::Ielr);
    parse(&parser(&analysis, &Tuning::plain(&grammar)), &input, false).findings.trees.unwrap()
}

fn sum(terms: usize) -> String {
    vec!["x"; terms].join("+")
}

#[test]
fn the_textbook_counts_hold() {
    assert_eq!(count(AMBIGUOUS, "x + x * x"), "2");
    assert_eq!(count(AMBIGUOUS, &sum(10)), "4862");
    assert_eq!(count(AMBIGUOUS, &sum(20)), "1767263190");
    assert_eq!(count("S -> S S | ( S ) | ε", "( ( ) )"), "infinite");
    assert_eq!(count("S -> a S a | b S b | ε", "abbaabba"), "1");
    assert_eq!(count("S -> a S a | b S b | ε", "abbaabb"), "0");
}

#[test]
fn a_count_may_have_any_size() {
    // The Catalan number C(50).
    assert_eq!(count(AMBIGUOUS, &sum(51)), "1978261657756160653623774456");
    assert_eq!(count("S -> S A | ε; A -> a | a", &"a".repeat(127)), (1_u128 << 127).to_string());
}

#[test]
fn the_grammars_that_broke_earlier_algorithms_are_parsed() {
    // Hidden left recursion, on which Tomita's loops, and hidden right, which his second misses.
    assert_eq!(count("S -> A S b | x; A -> ε", "xbbb"), "1");
    assert_eq!(count("S -> a S B B | a; B -> ε", "aaaa"), "1");
    assert_eq!(count("S -> a S B | ε; B -> b | ε", "aaabb"), "3");
    // A cycle counts only where a tree of the input can use it.
    assert_eq!(count("S -> a | B b; B -> B | a", "a"), "1");
    // Without binarisation this takes time of the fifth power.
    let long = "S -> S S S S | S S | b";
    let grammar = workbench::read("g.bnf", long).unwrap();
    let (text, budget) = ("b".repeat(40), Budget::default());
    let by_cyk = count_trees(&grammar, &workbench::tokens(&grammar, &text).unwrap(), budget);
    assert_eq!(count(long, &text), by_cyk.unwrap().to_string());
}

#[test]
fn counts_trees_and_errors_equal_those_of_cyk() {
    // How many inputs had no tree, one, several, and endlessly many.
    let mut kinds = [0; 4];
    for seed in 0..400 {
        let mut random = Random::new(seed);
        let grammar = random_grammar(&mut random);
        let (algorithm, tuning) = variant(&grammar, seed);
        let analysis = analysis(&grammar, algorithm);
        let glr = parser(&analysis, &tuning);
        let cyk = Parser::new(&grammar, Engine::Cyk, Budget::default()).unwrap();
        for input in [all_strings(&grammar, 2), long_inputs(&grammar, &cyk, &mut random)].concat() {
            let (outcome, case) = (parse(&glr, &input, false), || case(&grammar, &input, seed));
            let trees = count_trees(&grammar, &input, Budget::default()).unwrap().to_string();
            assert_eq!(outcome.findings.trees.as_ref(), Some(&trees), "{}", case());
            let kind = ["0", "1"].iter().position(|each| *each == trees);
            let kind = kind.unwrap_or(2 + usize::from(trees == "infinite"));
            kinds[kind] += 1;
            // A refused input may have an ambiguous part before its error.
            assert!(kind == 0 || outcome.findings.ambiguity.is_some() == (kind > 1), "{}", case());
            match cyk.parse(&input).unwrap().outcome {
                Ok(other) => {
                    let tree = ParseTree::from_reductions(&grammar, &outcome.reductions.unwrap());
                    let tree = tree.unwrap_or_else(|| panic!("{}", case()));
                    assert!(tree.sentence() == input && (kind > 1 || tree == other), "{}", case());
                }
                Err(rejection) => {
                    let fault = &outcome.errors[0];
                    let mut expected = fault.expected.clone();
                    expected.sort();
                    let found = (fault.error.span().start, expected);
                    assert_eq!(found, (rejection.position, rejection.expected), "{}", case());
                }
            }
        }
    }
    assert!(kinds.iter().all(|&count| count > 300), "{kinds:?}");
}

/// The prefixes of random walks through the beginnings of sentences.
fn long_inputs(grammar: &Grammar, cyk: &Parser, random: &mut Random) -> Vec<Vec<Terminal>> {
    let (mut inputs, terminals) = (Vec::new(), Vec::from_iter(grammar.terminals.ids().skip(1)));
    let mut prefix = Vec::new();
    for _ in 0..24 {
        prefix.push(*random.pick(&terminals));
        inputs.push(prefix.clone());
        if let Err(rejection) = cyk.parse(&prefix).unwrap().outcome {
            prefix.truncate(rejection.position);
        }
        if prefix.len() == 9 {
            prefix.clear();
        }
    }
    inputs
}
