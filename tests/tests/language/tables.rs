//! Grammars on which generators have built wrong tables, crashed or looped.

use rightmost_tests::command::Run;
use rightmost_tests::scratch;

fn run(command: &str, grammar: &str, flags: &[&str]) -> Run {
    scratch!().write("g.lr", grammar).run(&[&[command, "g.lr"], flags].concat())
}

fn check(grammar: &str, algorithm: &str) -> serde_json::Value {
    run("check", grammar, &["--format", "json", "--algorithm", algorithm]).json()
}

#[test]
fn only_lalr_merges_states_that_must_stay_apart() {
    let grammar = r#"pub rule s { p "z", q "z" }
        rule p { "p" a, "p" b "k" } rule q { "q" b, "q" a "k" } rule a { "m" } rule b { "m" }"#;
    for (algorithm, conflicts) in [("ielr", 0), ("lr1", 0), ("lalr", 2)] {
        assert_eq!(check(grammar, algorithm)["reduce_reduce"], conflicts, "{algorithm}");
    }
}

#[test]
fn a_grammar_that_can_give_no_parser_is_told_why() {
    let cases = [
        (r#"pub rule e { "x", e }"#, "`e`"),
        (r#"pub rule e { #[prefer(reduce)] e, "x" }"#, "`e`"),
        ("", "no rules"),
        (r#"pub rule e { e "x" }"#, "`e`"),
        (r#"pub rule s { r<"x"> } rule r<X> { "a" X, r<("." X)> }"#, "`r` expands without end"),
    ];
    for (grammar, reason) in cases {
        let run = run("generate", grammar, &[]);
        assert!(run.status == 1 && run.stderr.contains(reason), "{grammar}: {run:#?}");
    }
}

#[test]
fn a_conflict_in_shorthands_is_shown_in_the_users_symbols() {
    let grammar = r#"pub rule s { b+ } rule b { "c"+ }"#;
    let conflict = &check(grammar, "ielr")["conflicts"][0];
    assert_eq!(conflict["verdict"], "ambiguous");
    assert_eq!(conflict["examples"], serde_json::json!([["\"c\"", "\"c\""]]));
    let run = run("generate", grammar, &[]);
    assert!(run.stderr.contains("b+"), "{}", run.stderr);
}

#[test]
fn the_report_of_a_repeated_alternative_points_at_both() {
    let run = run("generate", "pub rule s {\n  \"a\" \"b\",\n  \"c\",\n  \"a\" \"b\",\n}", &[]);
    let lines = Vec::from_iter(run.stderr.lines());
    for quoted in [r#"2 |   "a" "b","#, r#"4 |   "a" "b","#] {
        let is_marked = |pair: &[&str]| pair[0] == quoted && pair[1].contains(['^', '-']);
        assert!(lines.windows(2).any(is_marked), "{}", run.stderr);
    }
}

#[test]
fn inlining_removes_the_need_for_a_second_token() {
    let grammar = r#"rule g { "(" "n" ")" } pub rule s { "(" "n" ")" "+" "x", g "+" "y" }"#;
    assert_eq!(check(grammar, "ielr")["conflicts"][0]["verdict"], "lookahead");
    assert_eq!(run("parse", &format!("#[inline] {grammar}"), &["--text", "(n)+y"]).status, 0);
    assert_eq!(check(&format!("#[inline] {grammar}"), "ielr")["shift_reduce"], 0);
}

#[test]
fn each_public_rule_adds_the_same_to_one_automaton() {
    let cost = |count: usize| {
        let rules = (0..count).map(|at| format!("pub rule r{at} {{ \"k{at}\" sum }}\n"));
        let grammar = String::from_iter(rules) + r#"rule sum { sum "+" "n", "(" sum ")", "n" }"#;
        let states = check(&grammar, "ielr")["states"].as_u64().unwrap();
        (states, run("generate", &grammar, &[]).stdout.len())
    };
    let [small, middle, large] = [100, 150, 200].map(cost);
    assert_eq!((middle.0 - small.0, large.0 - middle.0), (50 * 4, 50 * 4));
    assert!(small.1 > 0 && large.1 < small.1 * 21 / 10, "{small:?} {large:?}");
}
