//! Grammars that are not context-free, against a list of all their short sentential forms.

use crate::language::language;
use rightmost_automata::support::Random;
use rightmost_generator::workbench::*;
use rightmost_tests::scratch;
use std::collections::BTreeSet;

/// Each character is a symbol, and capitals are nonterminals.
type Rules = Vec<(String, String)>;

const SWAPPING: &str = "S>ABS S> AB>BA A>a B>b";
const TRIPLES: &str = "S>aSBC S>aBC CB>BC aB>ab bB>bb bC>bc cC>cc";

fn rules(text: &str) -> Rules {
    let rules = text.split(' ').map(|rule| rule.split_once('>').unwrap());
    rules.map(|(left, right)| (left.into(), right.into())).collect()
}

fn bnf(rules: &Rules) -> String {
    let spaced = |side: &str| String::from_iter(side.chars().flat_map(|each| [each, ' ']));
    rules.iter().map(|(left, right)| format!("{}-> {}\n", spaced(left), spaced(right))).collect()
}

fn random_rules(random: &mut Random, may_shorten: bool) -> Rules {
    let word = |random: &mut Random, length| {
        String::from_iter((0..length).map(|_| *random.pick(&['S', 'A', 'A', 'B', 'B', 'a', 'b'])))
    };
    let mut all = rules(random.pick::<&str>(&[
        "S>AB A>a B>b",
        "S>aSB S>Ab A>b BA>ab",
        "S>SAB S>b aB>ab A>a",
    ]));
    for _ in 0..2 + random.below(4) {
        let (length, more) = (1 + random.below(2), random.below(3));
        let left = word(random, length);
        let right = word(random, length + more - usize::from(may_shorten));
        all.extend((left.len() > 1 || left != left.to_lowercase()).then_some((left, right)));
    }
    all
}

fn rewritings(form: &str, (left, right): &(String, String)) -> Vec<String> {
    let places = (0..form.len()).filter(|&at| form[at..].starts_with(left));
    places.map(|at| [&form[..at], right, &form[at + left.len()..]].concat()).collect()
}

fn forms(rules: &Rules, longest: usize) -> BTreeSet<String> {
    let (mut forms, mut pending) = (BTreeSet::new(), vec!["S".to_owned()]);
    while let Some(form) = pending.pop() {
        if form.len() <= longest && forms.insert(form.clone()) {
            pending.extend(rules.iter().flat_map(|rule| rewritings(&form, rule)));
        }
    }
    forms
}

/// Whether there is a derivation, which is checked step by step. None if that is undecided.
fn derives(rules: &Rules, input: &str, steps: u64) -> Option<bool> {
    let grammar = Unrestricted::read(&bnf(rules)).unwrap();
    let tokens = tokens(grammar.symbols(), input).unwrap();
    let Some(table) = grammar.derive(&tokens, Budget::steps(steps)).ok()? else {
        return Some(false);
    };
    let mut form = "S".to_owned();
    for row in &table.rows()[1..] {
        let number: usize = row[0][1..].split_once(')').unwrap().0.parse().unwrap();
        let next = row[1].replace([' ', '⇒', 'ε'], "");
        assert!(rewritings(&form, &rules[number - 1]).contains(&next), "{table}");
        form = next;
    }
    assert_eq!(form, input);
    Some(true)
}

#[test]
fn answers_agree_with_the_list_and_are_exact_where_no_rule_shortens() {
    let words = language(&read("all.bnf", "S -> a S | b S | ε").unwrap(), 4);
    let mut answers = [0; 4];
    for seed in 0..240 {
        let may_shorten = seed % 2 == 1;
        let rules = random_rules(&mut Random::new(seed), may_shorten);
        let forms = forms(&rules, if may_shorten { 5 } else { 4 });
        for word in &words {
            let answer = derives(&rules, word, if may_shorten { 2000 } else { 100_000 });
            match may_shorten {
                true => assert!(answer != Some(false) || !forms.contains(word), "{rules:?} {word}"),
                false => assert_eq!(answer, Some(forms.contains(word)), "{rules:?} {word}"),
            }
            answer
                .into_iter()
                .for_each(|it| answers[2 * usize::from(may_shorten) + usize::from(it)] += 1);
        }
    }
    assert!(answers.iter().all(|&count| count > 300), "{answers:?}");
}

#[test]
fn the_classic_grammars_take_few_steps() {
    let triples = |a, b, c| "a".repeat(a) + &"b".repeat(b) + &"c".repeat(c);
    let copies = "S>aAS S>bBS S>T Aa>aA Ab>bA Ba>aB Bb>bB AT>Ta BT>Tb T>";
    let powers = "S>LaR L>LD Da>aaD DR>R L> R>";
    for (grammar, input, answer) in [
        (SWAPPING, "abbaab".into(), true),
        (SWAPPING, "".into(), true),
        (SWAPPING, "abb".into(), false),
        (SWAPPING, "b".repeat(10) + &"a".repeat(10), true),
        (SWAPPING, "ba".repeat(6) + "aa", false),
        (TRIPLES, triples(13, 13, 13), true),
        (TRIPLES, triples(13, 13, 12), false),
        (TRIPLES, triples(6, 0, 6) + "bbbbbb", false),
        ("S>abc S>aSBc cB>Bc bB>bb", triples(13, 13, 14), false),
        ("S>abc S>aSBc cB>Bc bB>bb", triples(13, 13, 13), true),
        (TRIPLES, triples(6, 7, 8), false),
        (copies, "abbab".repeat(2), true),
        (powers, "a".repeat(16), true),
    ] {
        assert_eq!(derives(&rules(grammar), &input, 1_000_000), Some(answer), "{grammar} {input}");
    }
}

#[test]
fn the_command_answers_yes_no_or_undecided() {
    let scratch = scratch!();
    scratch
        .write("swapping.bnf", "S -> ABS | λ\nAB -> BA\nA -> a\nB -> b")
        .write("free.bnf", "S -> aSb | SS | ε");
    let parse = |file, more: &[&str]| {
        scratch.run_with_input(
            &[&["parse", file, "--compact", "--engine", "rewrite"], more].concat(),
            b"abab\nabb\naxb",
        )
    };
    for file in ["swapping.bnf", "free.bnf"] {
        assert!(parse(file, &["--text", "abab"]).stdout.ends_with("⇒ a b a b\n"));
        assert_eq!(parse(file, &["--text", "abab", "-q"]).stdout, "");
        let answer = parse(file, &["--text", "ab", "--format", "json"]).json();
        assert!(answer["accepted"] == true && answer["derivation"][0]["sentential_form"] == "  S");
        let lines = parse(file, &["--lines"]).stdout;
        assert!(
            lines.starts_with("accepted\nrefused: ") && lines.contains("refused: 3:2"),
            "{lines}"
        );
        assert_eq!(parse(file, &["--text", "abb"]).status, 1);
        let undecided = parse(file, &["--text", "abab", "--budget", "3"]);
        assert!(undecided.status == 1 && undecided.stderr.contains("undecided"));
    }
    assert_eq!(parse("swapping.bnf", &["--text", "a", "--start", "A"]).status, 0);
}

#[test]
fn the_strict_form_is_told_from_rules_that_only_do_not_shorten() {
    let scratch = scratch!();
    for (grammar, never_shortens, is_strict) in [
        (TRIPLES, true, false),
        ("S>aSBC S>aBC CB>CZ CZ>WZ WZ>WC WC>BC aB>ab bB>bb bC>bc cC>cc", true, true),
        ("S>AB S> AB>AbB A>a B>b", true, true),
        ("S>aB aB>bB B>b", true, false),
        ("S>aB aB>a", false, false),
        (SWAPPING, false, false),
        ("S>aSb S>ab", true, true),
        ("S>aSb S>", false, false),
    ] {
        scratch.write("g.bnf", bnf(&rules(grammar)));
        let answer = scratch.run(&["classify", "g.bnf", "--format", "json"]).json();
        assert_eq!(answer["classes"][1] == "context-sensitive", never_shortens, "{grammar}");
        assert_eq!(answer["strictly_context_sensitive"], is_strict, "{grammar}");
    }
}
