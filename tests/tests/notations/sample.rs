//! Sampled sentences parse, and together use the rules.

use crate::{CORPUS, Checked, check, check_corpus, random_yacc, sentences};
use rightmost_automata::grammar::{RuleId, Terminal};
use rightmost_automata::support::Random;
use rightmost_tests::scratch;
use rightmost_tools::interpret::{Input, Interpreter, Token};
use std::collections::BTreeSet;

/// The rules by which the real parser reduces, over all the sentences.
fn parse_all(checked: &Checked, sentences: &[Vec<Terminal>]) -> BTreeSet<RuleId> {
    let interpreter = Interpreter::new(checked.analysis());
    let reductions = sentences.iter().flat_map(|sentence| {
        let token = |(at, &terminal)| Token { terminal: Some(terminal), start: at, end: at + 1 };
        let tokens = Vec::from_iter(sentence.iter().enumerate().map(token));
        let outcome = interpreter.parse(0, Input::Tokens(&tokens), false);
        let path = &checked.sources.main().path;
        outcome
            .reductions
            .unwrap_or_else(|| panic!("{}: {}", path.display(), checked.grammar().spell(sentence)))
    });
    reductions.collect()
}

#[test]
fn every_rule_is_covered_within_what_precedence_allows() {
    let checked = check(
        "g.y",
        "%nonassoc '<'\n%left '+'\n%%\nl: | l e ';' | l error;\ne: e '<' e | e '+' e | '(' e ')' | 'x';",
    );
    for seed in 0..20 {
        assert_eq!(parse_all(&checked, &sentences(checked.analysis(), seed, None)).len(), 6);
    }
    let many = sentences(checked.analysis(), 0, Some(200));
    parse_all(&checked, &many);
    assert!(BTreeSet::from_iter(&many).len() > 190);
    assert!(many.iter().all(|sentence| sentence.len() < 100));
}

#[test]
fn the_end_of_the_input_stays_at_the_end() {
    let checked = check("g.y", "%%\ns: line | line s;\nline: 'a' stop;\nstop: ';' | YYEOF;");
    assert_eq!(parse_all(&checked, &sentences(checked.analysis(), 0, Some(30))).len(), 5);
}

#[test]
fn sentences_of_random_grammars_parse() {
    let (mut random, mut count) = (Random::new(2), 0);
    for seed in 0..300 {
        let checked = check("g.y", &random_yacc(&mut random));
        let sampled = sentences(checked.analysis(), seed, Some(5));
        parse_all(&checked, &sampled);
        count += sampled.len();
    }
    assert!(count > 1400);
}

#[test]
fn conflicts_do_not_narrow_a_textbook_language() {
    let checked = check("g.bnf", "S -> a S a | b S b | ε");
    let sampled = sentences(checked.analysis(), 0, Some(20));
    assert!(sampled.iter().all(|sentence| sentence.iter().eq(sentence.iter().rev())));
    assert!(BTreeSet::from_iter(&sampled).len() > 15);
}

#[test]
fn cycles_end_and_huge_sentences_are_refused() {
    assert_eq!(
        sentences(check("g.bnf", "S -> S S S | S | ( S ) | ε").analysis(), 0, Some(50)).len(),
        50
    );
    let doubling = String::from_iter((0..40).map(|at| format!("n{at} -> n{0} n{0}\n", at + 1)));
    let run = scratch!().write("g.bnf", doubling).run(&["sample", "g.bnf"]);
    assert!(run.status == 1 && run.stderr.contains("no sentence of `n0`"), "{run:?}");
}

#[test]
fn the_command_is_seeded_and_feeds_parse() {
    let scratch = scratch!();
    scratch.write("g.y", "%token ID\n%%\nl: | l ID ' ' \"a b\" | l '(' l ')' '\\n';");
    let sample = |seed| scratch.run(&["sample", "g.y", "--count", "12", "--seed", seed]).stdout;
    assert_eq!(sample("1").lines().count(), 12);
    assert_eq!(sample("1"), sample("1"));
    assert_ne!(sample("1"), sample("2"));
    let parsed =
        scratch.run_with_input(&["parse", "g.y", "--tokens", "--lines"], sample("1").as_bytes());
    assert_eq!((parsed.status, parsed.stdout.lines().count()), (0, 12), "{parsed:?}");
    let json = scratch.run(&["sample", "g.y", "--format", "json"]).json();
    assert_eq!((&json["covered"], &json["uncovered"]), (&3.into(), &serde_json::json!([])));
}

#[test]
#[ignore = "needs the corpus"]
fn the_corpus() {
    for name in CORPUS {
        let checked = check_corpus(name);
        let grammar = checked.grammar();
        let covered = parse_all(&checked, &sentences(checked.analysis(), 0, None)).len();
        let has_error =
            |right: &[_]| grammar.error.is_some_and(|error| right.contains(&error.into()));
        let typeable = grammar.rules.iter().filter(|rule| !has_error(&rule.right)).count();
        println!("{name}: {covered} of {typeable}");
        assert!(covered * 100 >= typeable * 97, "{name}: {covered} of {typeable}");
    }
}
