//! Every form keeps the language, and has the shape that it promises.

use crate::language::language;
use crate::textbook::{bnf, named, transformed};
use rightmost_automata::grammar::{Grammar, Nonterminal, Symbol, Usefulness};
use rightmost_automata::support::Random;
use rightmost_generator::workbench::*;
use rightmost_tests::grammars::random_grammar;
use std::collections::BTreeSet;

pub const FORMS: [Form; 7] = [
    Form::Reduced,
    Form::NoEmpty,
    Form::NoCycles,
    Form::NoUnit,
    Form::NoLeftRecursion,
    Form::LeftFactored,
    Form::Cnf,
];

#[test]
fn random_grammars_keep_their_language_in_every_form() {
    let mut too_large = 0;
    for seed in 0..300 {
        let grammar = random_grammar(&mut Random::new(seed));
        let sentences = language(&grammar, 4);
        for form in FORMS {
            let Ok(result) = transform(&grammar, form, Budget::steps(20_000)) else {
                too_large += 1;
                continue;
            };
            let text = to_bnf(&result.grammar);
            let (result, case) =
                (bnf(&text), format!("{form:?} of\n{}is\n{text}", to_bnf(&grammar)));
            assert_eq!(language(&result, 4), sentences, "{case}");
            assert_eq!(Usefulness::of(&result).rules.len(), result.rules.len(), "{case}");
            assert!(has_form(&result, form), "{case}");
        }
    }
    assert!(too_large < 30, "{too_large}");
}

fn has_form(grammar: &Grammar, form: Form) -> bool {
    let (start, mut rules) = (grammar.starts[0], grammar.rules.iter());
    let is_start_used = grammar.rules.iter().any(|rule| rule.right.contains(&start.into()));
    match form {
        Form::NoEmpty => {
            rules.all(|rule| !rule.right.is_empty() || rule.left == start && !is_start_used)
        }
        Form::NoCycles => !is_recursive(grammar, true),
        Form::NoLeftRecursion => !is_recursive(grammar, false),
        Form::NoUnit => rules.all(|rule| !matches!(rule.right[..], [Symbol::Nonterminal(_)])),
        Form::LeftFactored => {
            BTreeSet::from_iter(rules.map(|rule| (rule.left, rule.right.first()))).len()
                == grammar.rules.len()
        }
        Form::Cnf => {
            use Symbol::{Nonterminal as N, Terminal as T};
            has_form(grammar, Form::NoEmpty)
                && rules.all(|rule| matches!(rule.right[..], [] | [T(_)] | [N(_), N(_)]))
        }
        _ => true,
    }
}

/// Whether some nonterminal derives itself at the left edge, or `alone`.
fn is_recursive(grammar: &Grammar, alone: bool) -> bool {
    let nullable = grammar.nullable();
    let vanish = |symbols: &[Symbol]| {
        symbols.iter().all(|each| each.nonterminal().is_some_and(|n| nullable.contains(n)))
    };
    let mut edges = BTreeSet::<(Nonterminal, Nonterminal)>::new();
    for rule in &grammar.rules {
        for (at, symbol) in rule.right.iter().enumerate() {
            if vanish(&rule.right[..at]) && (!alone || vanish(&rule.right[at + 1..])) {
                edges.extend(symbol.nonterminal().map(|to| (rule.left, to)));
            }
        }
    }
    // What survives the removal of every dead end lies on a cycle, or leads to one.
    for _ in 0..=grammar.nonterminals.len() {
        let sources = BTreeSet::from_iter(edges.iter().map(|edge| edge.0));
        edges.retain(|edge| sources.contains(&edge.1));
    }
    !edges.is_empty()
}

#[test]
fn the_layered_grammar_becomes_the_textbooks_ll1_grammar() {
    let expected =
        "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id | num\n";
    assert_eq!(to_bnf(&transformed(&named("layered"), Form::NoLeftRecursion)), expected);
    let expected = "E -> T E'\nE' -> + E | ε\nT -> int T' | ( E )\nT' -> * T | ε\n";
    assert_eq!(to_bnf(&transformed(&named("sums"), Form::LeftFactored)), expected);
}

#[test]
fn a_grammar_that_has_the_form_is_left_alone() {
    for form in [Form::Reduced, Form::NoEmpty, Form::NoCycles, Form::NoUnit, Form::Cnf] {
        assert!(
            transform(&named("cyk"), form, Budget::default()).unwrap().stages.is_empty(),
            "{form:?}"
        );
    }
}

#[test]
fn an_empty_language_stays_empty() {
    for form in FORMS {
        let result = bnf(&to_bnf(&transformed(&bnf("S -> a S | S B; B -> b"), form)));
        assert_eq!(shortest_sentence(&result, Budget::default()).unwrap(), None);
    }
}

#[test]
fn many_nullable_symbols_in_a_rule_do_not_explode() {
    let grammar = bnf(&format!("S -> {}; A -> a | ε", "A ".repeat(60)));
    let result = transformed(&grammar, Form::NoEmpty);
    assert!(result.rules.len() < 200);
    assert_eq!(language(&result, 61).len(), 61);
}

#[test]
fn an_exponential_removal_runs_out_of_budget() {
    let rules = (0..40).map(|at| format!("A{at} -> A{0} a | A{0} b | c", (at + 39) % 40));
    let grammar = bnf(&Vec::from_iter(rules).join("\n"));
    let error = transform(&grammar, Form::NoLeftRecursion, Budget::steps(50_000)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::OutOfBudget);
}

#[test]
fn a_long_chain_of_rules_needs_no_deep_stack() {
    let rules = (0..5_000).map(|at| format!("A{at} -> A{}\n", at + 1));
    let grammar = bnf(&(String::from_iter(rules) + "A5000 -> A0 | a"));
    for form in [Form::NoCycles, Form::NoUnit] {
        assert_eq!(to_bnf(&transformed(&grammar, form)), "A0 -> a\n");
    }
}
