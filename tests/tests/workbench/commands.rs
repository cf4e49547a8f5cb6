//! The workbench's commands, as a user runs them.

use crate::known_answers::ask;
use crate::textbook::text;
use rightmost_tests::command::{Run, Scratch};
use rightmost_tests::scratch;
use serde_json::json;

const ENGINES: [&str; 5] = ["ll1", "cyk", "top-down", "breadth-first", "shift-reduce"];

/// Runs a command whose arguments have no spaces in them.
fn run(scratch: &Scratch, command: &str) -> Run {
    scratch.run(&Vec::from_iter(command.split(' ')))
}

fn with(name: &str) -> Scratch {
    let scratch = scratch!();
    scratch.write("g.bnf", text(name));
    scratch
}

#[test]
fn the_lr_trace_marks_each_handle() {
    let answer = ask("parse", "lists", &["--text", "( x , x )", "--show", "trace"]);
    let rows = answer["trace"].as_array().unwrap();
    let actions = rows.iter().map(|row| row["action"].as_str().unwrap());
    let actions = actions
        .map(|action| action.strip_prefix("reduce ").map_or(&action[..5], |rule| &rule[..3]));
    let known = "shift shift (2) (3) shift shift (2) (4) shift (1) accep";
    assert_eq!(Vec::from_iter(actions).join(" "), known);
    assert_eq!((&rows[7]["stack"], &rows[7]["input"]), (&json!("( ⟦L , S⟧"), &json!(") $end")));
    assert_eq!(
        ask("parse", "sums", &["--text", "int * int + int"])["reductions"],
        json!([4, 3, 4, 2, 1])
    );
}

#[test]
fn a_trace_ends_in_an_error_at_text_that_is_no_token() {
    for lookahead in ["1", "2"] {
        let answer =
            ask("parse", "lists", &["--text", "x?", "--show", "trace", "--lookahead", lookahead]);
        let last = answer["trace"].as_array().unwrap().last().unwrap();
        assert!(
            last["action"] == "error" && last["input"].as_str().unwrap().contains("$invalid"),
            "{last}"
        );
    }
}

#[test]
fn check_gives_the_known_verdicts() {
    let verdict =
        |name| ask("check", name, &["--algorithm", "lalr"])["conflicts"][0]["verdict"].clone();
    assert_eq!(
        ["lr1_not_lalr", "lr2", "ambiguous"].map(verdict),
        ["merge", "lookahead", "ambiguous"]
    );
    assert_eq!(verdict("palindromes"), "unknown");
}

#[test]
fn every_engine_answers_as_lr_does_in_every_notation() {
    let scratch = scratch!();
    scratch.write("g.bnf", "S -> ( S ) | x R\nR -> ! | , S\n");
    scratch.write("g.y", "%%\ns: '(' s ')' | 'x' r;\nr: '!' | ',' s;\n");
    scratch.write("g.lr", r#"skip " "; pub rule s { "(" s ")", "x" r } rule r { "!", "," s }"#);
    scratch.write("in", "( x , x ! )\n( x ! \nx x\nx ! !\nx ? !\n) ?\n\n");
    for grammar in ["g.bnf", "g.y", "g.lr"] {
        let answers = |how: &str| {
            let run = run(&scratch, &format!("parse {grammar} in --lines --format json {how}"));
            assert_eq!(run.status, 1, "{run:?}");
            let lines = run
                .stdout
                .lines()
                .map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
            Vec::from_iter(lines.map(|line| {
                ["accepted", "tree", "leftmost", "errors"].map(|key| line[key].clone())
            }))
        };
        let expected = answers("--engine lr");
        assert_eq!(expected.len(), 7);
        for how in ENGINES
            .map(|engine| format!("--engine {engine}"))
            .into_iter()
            .chain(["--lookahead 2".into()])
        {
            assert_eq!(answers(&how), expected, "{grammar} {how}");
        }
    }
}

#[test]
fn every_command_takes_every_notation() {
    let scratch = scratch!();
    scratch.write("g.bnf", "<a list> -> имя <a list> | ε\n");
    scratch.write("g.y", "%token ID\n%%\ns: ID { mid(); } s2 | '|' | %empty;\ns2: \"->\" '\\n';\n");
    scratch
        .write("g.lr", r#"token N = r"[0-9]+"; pub rule s { list<(N | r"a|b" "ε"), ","> "<"? }"#);
    for grammar in ["g.bnf", "g.y", "g.lr"] {
        let shown = ["sets", "items", "table", "automaton", "ll1", "pda", "table --lookahead 2"];
        let shown = shown.map(|what| format!("show {grammar} {what}"));
        let made = [
            format!("transform {grammar} --to reduced"),
            format!("transform {grammar} --to cnf --steps"),
            format!("combine union {grammar} g.y"),
            format!("combine concat g.lr {grammar}"),
            format!("combine star {grammar}"),
            format!("combine substitute g.y ID {grammar}"),
            format!("combine intersect {grammar} (..)*"),
        ];
        for command in
            shown.iter().chain(&made).chain([&format!("classify {grammar} --budget 10000")])
        {
            let (text, json) =
                (run(&scratch, command), run(&scratch, &format!("{command} --format json")));
            assert!(text.status == 0 && !text.stdout.is_empty(), "{command}: {text:?}");
            assert!(json.status == 0 && json.json().is_object(), "{command}: {json:?}");
            if made.contains(command) {
                let again =
                    run(scratch.write("made.bnf", &text.stdout), "show made.bnf ll1 --format json");
                let count = |run: &Run| run.json()["rules"].as_array().unwrap().len();
                assert_eq!((count(&again), &*again.stderr), (count(&json), ""), "{}", text.stdout);
            }
        }
    }
}

#[test]
fn two_tokens_of_lookahead_settle_what_one_does_not() {
    let scratch = with("lr2");
    assert_eq!(run(&scratch, "parse g.bnf --text axz").status, 1);
    let parsed = run(&scratch, "parse g.bnf --text axz --lookahead 2 --show trace");
    assert!(
        parsed.status == 0
            && parsed.stderr.is_empty()
            && parsed.stdout.contains("reduce (4) B → a")
    );
    let table = ask("show", "lr2", &["table", "--lookahead", "2"]);
    assert_eq!(table["states"][1]["actions"], json!({ "x y": ["r3"], "x z": ["r4"] }));
    assert!(run(&scratch, "show g.bnf table").stdout.contains("r3/r4!"));
}

#[test]
fn sets_and_the_ll1_table() {
    let sets = ask("show", "dyck", &["sets"]);
    assert_eq!(
        [&sets["nullable"], &sets["first"]["S"], &sets["follow"]["S"]],
        [&json!(["S"]), &json!(["("]), &json!([")", "$end"])]
    );
    assert_eq!(
        ask("show", "dyck", &["ll1"])["table"]["S"],
        json!({ "(": [1], ")": [2], "$end": [2] })
    );
    assert_eq!(ask("show", "sums", &["ll1"])["conflicts"].as_array().unwrap().len(), 3);
}

#[test]
fn cyk_counts_trees() {
    let trees =
        |name, input| ask("parse", name, &["--engine", "cyk", "--text", input])["trees"].clone();
    assert_eq!(
        [trees("ambiguous", "x+x*x"), trees("ambiguous", "x+"), trees("brackets", "()")],
        ["2", "0", "infinite"]
    );
}

#[test]
fn a_huge_count_is_exact_in_json_and_bounded_in_text() {
    let operator = |at: u32| if at.count_ones().is_multiple_of(3) { "x*" } else { "x+" };
    let input = String::from_iter((0..150).map(operator)) + "x";
    // The 150th Catalan number.
    assert_eq!(
        ask("parse", "ambiguous", &["--engine", "cyk", "--text", &input])["trees"],
        "620925183926009621146978506218967449531342090729015621989883130549504437230725772687824"
    );
    let said = run(&with("ambiguous"), &format!("parse g.bnf --engine cyk --text {input}")).stderr;
    assert_eq!(said, "warning: the input has more than 10^60 trees\n");
}

#[test]
fn a_pushdown_automaton_runs_on_an_input() {
    let answer = ask("show", "addition", &["pda", "--text", "(a)"]);
    assert_eq!(answer["top_down"]["run"].as_array().unwrap().len(), 8);
    assert_eq!(answer["bottom_up"]["run"][8]["state"], "r");
    let refused = run(&with("addition"), "show g.bnf pda --direction top-down --text (a+)");
    assert!(
        refused.status == 1 && refused.stderr.contains("expected `(` or `a`, found `)`"),
        "{refused:?}"
    );
}

#[test]
fn running_out_of_budget_is_no_refusal() {
    let scratch = with("backtracking");
    let command = "parse g.bnf --text ((((a)))) --engine top-down --budget 10";
    let answer = run(&scratch, &format!("{command} --format json")).json();
    assert_eq!((&answer["accepted"], &answer["errors"]), (&json!(null), &json!([])));
    assert!(run(&scratch, &format!("{command} --lines")).stdout.starts_with("undecided: "));
    for command in [
        command,
        "transform g.bnf --to cnf --budget 10",
        "show g.bnf table --lookahead 9 --budget 10",
    ] {
        let run = run(&scratch, command);
        assert!(
            run.status == 1 && run.stdout.is_empty() && run.stderr.contains("`--budget` raises it"),
            "{run:?}"
        );
    }
}

#[test]
fn an_unfit_grammar_is_refused_at_its_rule() {
    let refused = run(&with("layered"), "parse g.bnf --text id --engine top-down");
    assert!(refused.status == 1 && refused.stderr.contains("g.bnf:1:6"), "{refused:?}");
    assert!(
        run(&with("dyck"), "show g.bnf finite")
            .stderr
            .contains("(1) S → ( S ) S is not right-linear")
    );
}

#[test]
fn intersection_shows_a_sentence_or_says_that_there_is_none() {
    let scratch = with("palindromes");
    assert!(
        run(&scratch, "combine intersect g.bnf a+b.*")
            .stdout
            .starts_with("# A shortest sentence: a b b a\n")
    );
    let none = run(&scratch, "combine intersect g.bnf a.*b -o none.bnf");
    assert!(none.status == 0 && scratch.read("none.bnf").starts_with("# The language is empty."));
    assert_eq!(run(&scratch, "classify none.bnf --format json").json()["empty"], true);
}

#[test]
fn wrong_calls_have_status_two_and_lose_nothing() {
    let scratch = with("dyck");
    let calls = [
        "show g.bnf sets --format dot",
        "show g.bnf items --state 99",
        "show g.bnf table --text ()",
        "show g.bnf sets --lookahead 2",
        "parse g.bnf --text () --engine ll1 --lookahead 2",
        "transform g.bnf --to cnf --start T",
        "transform g.bnf --to cnf -o g.bnf",
        "combine substitute g.bnf x g.bnf",
        "combine intersect g.bnf (",
    ];
    for call in calls {
        assert_eq!(run(&scratch, call).status, 2, "{call}");
    }
    assert_eq!(scratch.read("g.bnf"), text("dyck"));
}

#[test]
fn names_stay_text_in_graphviz() {
    let scratch = scratch!();
    scratch.write("g.bnf", r#"S -> '"]' S | \N | &lt;"#);
    for what in ["automaton", "finite"] {
        let dot = run(&scratch, &format!("show g.bnf {what} --format dot")).stdout;
        for label in [r#"[label="'\"]'"]"#, r#"[label="\\N"]"#, r#"[label="&amp;lt;"]"#] {
            assert!(dot.contains(label), "{dot}");
        }
    }
}
