use rightmost_tests::command::Run;
use rightmost_tests::scratch;
use serde_json::json;

const AMBIGUOUS: &str = "E -> E + E | E * E | ( E ) | x";

fn parse(name: &str, grammar: &str, text: &str, flags: &[&str]) -> Run {
    scratch!().write(name, grammar).run(&[&["parse", name, "--text", text], flags].concat())
}

#[test]
fn an_ambiguous_sentence_is_accepted_with_its_count_and_two_readings() {
    let run = parse("g.bnf", AMBIGUOUS, "(x+x*x)", &["--engine", "glr", "--format", "json"]);
    let (answer, message) = (
        run.json(),
        "this `E` is ambiguous: it reads as `[E x] + [E x*x]` and as `[E x+x] * [E x]`",
    );
    assert_eq!((run.status, &answer["accepted"], &answer["trees"]), (0, &json!(true), &json!("2")));
    assert_eq!(answer["ambiguity"], json!({ "start": 1, "end": 6, "message": message }));
    assert_eq!(answer["reductions"].as_array().unwrap().len(), 6);

    let run = parse("g.bnf", AMBIGUOUS, "(x+x*x)", &["--engine", "glr"]);
    assert!(run.stderr.contains(message) && run.stderr.contains("has 2 trees"), "{run:?}");
    assert!(run.stderr.contains("|  ^^^^^\n") && !run.stderr.contains("conflict"), "{run:?}");

    let run = parse("g.bnf", AMBIGUOUS, "x+x\nx+x+x", &["--engine", "glr", "--lines"]);
    assert_eq!(run.stdout, "accepted\naccepted (ambiguous)\n");
}

#[test]
fn a_refused_input_has_no_trees_and_exact_expectations() {
    let run = parse("g.bnf", AMBIGUOUS, "x+x*x)x", &["--engine", "glr", "--format", "json"]);
    let answer = run.json();
    assert_eq!((run.status, &answer["trees"], &answer["tree"]), (1, &json!("0"), &json!(null)));
    assert_eq!(answer["errors"][0]["expected"], json!(["+", "*", "$end"]));
    assert_eq!(answer["tokens"].as_array().unwrap().len(), 7);
}

#[test]
fn yacc_selects_glr_and_dprec_steers_it() {
    let answer = |first: &str, second: &str| {
        let grammar = format!("%glr-parser\n%%\ns: a {first} | b {second};\na: 'x';\nb: 'x';");
        let answer = parse("g.y", &grammar, "x", &["--format", "json"]).json();
        assert_eq!(answer["trees"], "2");
        answer["ambiguity"].is_null().then(|| answer["reductions"].clone())
    };
    assert_eq!(answer("%dprec 2", "%dprec 1"), Some(json!([3, 1])));
    assert_eq!(answer("%dprec 1", "%dprec 2"), Some(json!([4, 2])));
    assert_eq!(answer("%dprec 1", "%dprec 1"), None);
    // As in Bison, both must have one.
    assert_eq!(answer("%dprec 1", ""), None);
}

#[test]
fn a_glr_grammar_keeps_its_conflicts_and_is_parsed_by_glr() {
    let grammar = r#"#[glr] grammar g; skip " ";
        pub rule s { a "x" "y", b "x" "z" } rule a { "a" } rule b { "a" }"#;
    assert_eq!(scratch!().write("g.lr", grammar).run(&["check", "g.lr"]).status, 0);
    let run = parse("g.lr", grammar, "a x z", &["--show", "trace"]);
    assert!(run.stdout.contains("b → \"a\"") && run.stdout.contains("accept"), "{run:?}");
    assert_eq!((run.status, &*run.stderr), (0, ""));
    assert_eq!(parse("g.lr", grammar, "a x z", &["--engine", "lr"]).status, 1);
}

#[test]
fn a_forest_beyond_the_budget_leaves_the_input_undecided() {
    let flags = ["--engine", "glr", "--budget", "100", "--format", "json"];
    let run = parse("g.bnf", AMBIGUOUS, &vec!["x"; 30].join("+"), &flags);
    assert_eq!((run.status, &run.json()["accepted"]), (1, &json!(null)));
    assert!(run.json()["undecided"].as_str().unwrap().contains("--budget"), "{run:?}");
    // Without conflicts only the count needs a forest.
    let run = parse("g.bnf", "S -> S x | x", &"x".repeat(100), &flags);
    assert!(run.status == 0 && run.stderr.contains("not counted"), "{run:?}");
    assert_eq!(run.json()["tokens"].as_array().unwrap().len(), 100);
}

#[test]
fn rules_that_read_the_end_come_to_an_end() {
    let run = |rules: &str| {
        let grammar = format!("%glr-parser\n%token END 0\n%%\n{rules}");
        parse("g.y", &grammar, "x", &["--format", "json"]).json()["accepted"].clone()
    };
    assert_eq!(run("s: a END | b 'y';\na: 'x';\nb: 'x';"), true);
    assert_eq!(run("s: 'x' e 'y';\ne: e END | e END | END;"), false);
}

#[test]
fn recovery_goes_on_past_ambiguities() {
    let flags = ["--engine", "glr", "--recover", "--format", "json"];
    let answer = parse("g.bnf", AMBIGUOUS, "(x+x+x)+x*x x+x*x+x+(x+x+x", &flags).json();
    let errors = answer["errors"].as_array().unwrap();
    assert_eq!(Vec::from_iter(errors.iter().map(|error| &error["start"])), [12, 26]);
    assert_eq!(errors[1]["repair"], json!([{ "action": "insert", "token": ")" }]));
}

#[test]
fn the_trace_of_a_refused_input_ends_where_the_parser_forked() {
    let run = parse("g.bnf", AMBIGUOUS, "x+x+x+", &["--engine", "glr", "--show", "trace"]);
    assert!(run.stdout.trim_end().ends_with("fork: every branch comes to an error"), "{run:?}");
}

#[test]
fn an_ambiguity_before_a_syntax_error_is_reported_too() {
    let answer =
        parse("g.bnf", AMBIGUOUS, "(x+x+x) x", &["--engine", "glr", "--format", "json"]).json();
    assert_eq!([&answer["ambiguity"]["start"], &answer["ambiguity"]["end"]], [1, 6]);
    assert_eq!(answer["errors"][0]["start"], 8);
}

#[test]
fn trees_that_ranks_rule_out_are_not_warned_of() {
    let grammar = r#"#![glr] pub rule s { t t } rule t { #[rank(2)] a, #[rank(1)] b } rule a { "x" } rule b { "x" }"#;
    let run = parse("g.lr", grammar, "xx", &[]);
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
    assert_eq!(parse("g.lr", grammar, "xx", &["--format", "json"]).json()["trees"], "4");
}
