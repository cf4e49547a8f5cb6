//! Verdicts and examples that are known from the textbooks.

use crate::Case;
use rightmost_automata::source::{SourceFile, Sources};
use rightmost_automata::specification::{Algorithm, Options};
use rightmost_conflicts::{Effort, Verdict, find_ambiguity};

/// The verdict and the sentences of each conflict.
fn outcome(text: &str, algorithm: Algorithm) -> Vec<(Verdict, Vec<String>)> {
    let options = Options { algorithm: Some(algorithm), ..Options::default() };
    let case = Case::with(Sources::new(SourceFile::new("g.bnf", text)), &options);
    let grammar = &case.analysis.specification.grammar;
    let conflicts = case.report().conflicts.into_iter();
    conflicts
        .map(|each| (each.verdict, each.sentences().iter().map(|one| grammar.spell(one)).collect()))
        .collect()
}

fn verdicts(text: &str, algorithm: Algorithm) -> Vec<Verdict> {
    outcome(text, algorithm).into_iter().map(|(verdict, _)| verdict).collect()
}

#[test]
fn palindromes_are_never_called_ambiguous() {
    for algorithm in Algorithm::ALL {
        let verdicts = verdicts("S -> a S a | b S b | ε", algorithm);
        assert!(verdicts.contains(&Verdict::Unknown));
        assert!(!verdicts.contains(&Verdict::Ambiguous));
    }
}

#[test]
fn merge_names_the_weakest_algorithm_that_will_do() {
    let sums = "E -> T + E | T\nT -> x";
    assert_eq!(verdicts(sums, Algorithm::Lr0), [Verdict::Merge(Algorithm::Slr)]);
    let pointers = "S -> L = R | R\nL -> * R | x\nR -> L";
    assert_eq!(verdicts(pointers, Algorithm::Slr), [Verdict::Merge(Algorithm::Lalr)]);
    let far_apart = "S -> P z | Q z\nP -> p A | p B k\nQ -> q B | q A k\nA -> m\nB -> m";
    assert_eq!(verdicts(far_apart, Algorithm::Lalr), [Verdict::Merge(Algorithm::Ielr); 2]);
    assert_eq!(verdicts(far_apart, Algorithm::Ielr), []);
}

#[test]
fn lookahead_is_counted_and_its_examples_agree_for_that_long() {
    let text = "S -> A t u v | B t u w | B t\nA -> x\nB -> x";
    let sentences = vec!["x t u v".to_owned(), "x t u w".to_owned()];
    assert_eq!(outcome(text, Algorithm::Ielr), [(Verdict::Lookahead(3), sentences)]);
}

#[test]
fn lookahead_is_proved_for_each_context_apart() {
    let text = "S -> a A t u | a B t v | b A t v | b B t u\nA -> x\nB -> x";
    assert_eq!(verdicts(text, Algorithm::Lalr), [Verdict::Lookahead(2)]);
}

#[test]
fn lookahead_without_bound_is_unknown_and_its_examples_share_their_start() {
    let text = "S -> a A y | b B y | c c A T u | c c B T v\nT -> t T | t\nA -> x\nB -> x";
    let sentences = vec!["c c x t u".to_owned(), "c c x t v".to_owned()];
    assert_eq!(outcome(text, Algorithm::Ielr), [(Verdict::Unknown, sentences)]);
}

#[test]
fn an_ambiguity_is_found_in_the_one_context_that_has_it() {
    let text = "S -> A t u | B t v | l o n g A t w | l o n g B t w\nA -> x\nB -> x";
    let sentence = vec!["l o n g x t w".to_owned()];
    assert_eq!(outcome(text, Algorithm::Lalr), [(Verdict::Ambiguous, sentence)]);
}

#[test]
fn cycles_and_empty_rules_are_ambiguous_and_end() {
    assert_eq!(outcome("E -> x | E", Algorithm::Ielr), [(Verdict::Ambiguous, vec!["x".into()])]);
    assert_eq!(verdicts("S -> S S | ( S ) | ε", Algorithm::Lalr), [Verdict::Ambiguous; 9]);
}

#[test]
fn an_example_goes_round_what_precedence_forbids() {
    // The shortest `e` is `x`, but that is never reduced before `'!'`.
    let text = "%token x y\n%precedence x\n%precedence '!'\n%%\n\
                s: e '!' a | e '!' b | x '!' '!' ;\ne: x | y y ;\na: ;\nb: ;";
    let case = Case::new("g.y", text);
    let sentences = case.report().conflicts.first().unwrap().sentences();
    assert_eq!(case.analysis.specification.grammar.spell(&sentences[0]), "y y '!'");
}

#[test]
fn an_example_may_need_another_start_or_an_error() {
    let text =
        r#"pub rule a { "a" } pub rule b { "(" c ")" => () } rule c { error => (), error => () }"#;
    let case = Case::new("g.lr", text);
    let sentences = case.report().conflicts.first().unwrap().sentences();
    assert_eq!(case.analysis.specification.grammar.spell(&sentences[0]), r#""(" error ")""#);
}

#[test]
fn an_ambiguity_may_run_through_error() {
    let rules = "list: item | list item; item: X | IF list END | IF list error | error item;";
    let report = Case::new("g.y", &format!("%token X IF END\n%%\n{rules}")).report();
    let verdicts = Vec::from_iter(report.conflicts.iter().map(|each| each.verdict));
    assert_eq!(verdicts, [Verdict::Ambiguous; 3]);
}

#[test]
fn huge_sentences_and_rules_end_within_the_budget() {
    let doubling = String::from_iter((0..40).map(|n| format!("N{n} -> N{0} N{0}\n", n + 1)));
    let long = "a ".repeat(5000);
    for text in [format!("S -> N0 | N0\n{doubling}N40 -> a"), format!("S -> {long} | {long}")] {
        let report = Case::new("g.bnf", &text).report();
        assert_eq!(report.conflicts.first().unwrap().verdict, Verdict::Unknown);
    }
}

#[test]
fn thousands_of_conflicts_are_one_problem() {
    let operators = String::from_iter((0..50).map(|n| format!("e \"op{n}\" e => (),\n")));
    let case = Case::new("g.lr", &format!("pub rule e {{ {operators} \"x\" }}"));
    let report = case.report_with(Effort { search: 20_000, ..Effort::BUILD });
    assert_eq!((report.conflicts.len(), report.groups.len()), (2500, 1));
    assert!(report.conflicts.iter().any(|each| each.verdict == Verdict::Unexamined));
    assert!(report.conflicts.iter().all(|each| !each.fixes.is_empty()));
}

#[test]
fn a_bare_grammar_is_proved_ambiguous_only_if_it_is() {
    let trees = |text| {
        let analysis = Case::new("g.bnf", text).analysis;
        find_ambiguity(&analysis.specification.grammar, &analysis.automaton)
    };
    let [first, second] = trees("E -> E + E | x").unwrap();
    assert_ne!(first, second);
    assert_eq!(first.sentence(), second.sentence());
    assert!(trees("S -> a S a | ε").is_none());
}
