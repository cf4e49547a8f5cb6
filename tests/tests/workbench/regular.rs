//! The grammars of regular expressions, against the regex crate.

use crate::language::language;
use rightmost_automata::support::Random;
use rightmost_generator::workbench::*;

fn random_regex(random: &mut Random, depth: usize) -> String {
    if depth == 0 || random.one_in(5) {
        return random.pick(&["a", "b", "c", "a", "b", "ε", ".", "[^a]", "[a-b]"]).to_string();
    }
    let [one, other] = [(); 2].map(|()| random_regex(random, depth - 1));
    match random.below(5) {
        0 | 1 => one + &other,
        2 => format!("({one}|{other})"),
        _ => format!("({one}){}", random.pick(&["*", "+", "?", "{2}", "{1,3}", "{2,}"])),
    }
}

#[test]
fn the_grammar_is_right_linear_and_has_the_matching_words() {
    let words = language(&read("all.bnf", "S -> a S | b S | c S | ε").unwrap(), 4);
    for seed in 0..300 {
        let text = random_regex(&mut Random::new(seed), 4);
        let written = to_bnf(&regular(&text, &["a", "b", "c"], Budget::default()).unwrap());
        let grammar = read("g.bnf", &written).unwrap();
        let judge = regex::Regex::new(&format!("^(?:{})$", text.replace('ε', "()"))).unwrap();
        let matching = words.iter().filter(|word| judge.is_match(word)).cloned().collect();
        assert_eq!(language(&grammar, 4), matching, "{text}");
        assert!(FiniteAutomaton::of(&grammar).is_ok(), "{written}");
    }
}

#[test]
fn the_expression_gives_its_own_terminals() {
    let bnf = |text| regular(text, &[], Budget::default()).map(|grammar| to_bnf(&grammar));
    for (text, grammar) in [
        ("a(b|cc)*", "S -> a A\nA -> b A | c B | ε\nB -> c A\n"),
        (r"'id' (\+ 'id')?", "S -> id A\nA -> + B | ε\nB -> id\n"),
        ("[x-z]|λ", "S -> x | y | z | ε\n"),
        ("SA", "S' -> S A'\nA' -> A\n"),
        ("a∅|b", "S -> b\n"),
        ("∅", "# The language is empty.\nS -> S S\n"),
        ("", "S -> ε\n"),
    ] {
        assert_eq!(bnf(text).unwrap(), grammar);
    }
    assert_eq!(bnf(r"\d").unwrap().matches('|').count(), 9);
    assert_eq!(bnf("(a|b)*a(a|b){40}").unwrap().lines().count(), 41);
    assert_eq!(bnf("(a").unwrap_err().kind(), ErrorKind::Malformed);
    let vast = regular("((a{999}){999}){999}", &[], Budget::steps(100_000));
    assert_eq!(vast.unwrap_err().kind(), ErrorKind::OutOfBudget);
}
