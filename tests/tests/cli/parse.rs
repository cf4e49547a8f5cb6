use crate::{assert_has, folder};
use serde_json::{Value, json};

/// The status and the JSON of a parse of `text`.
fn parse(grammar: &str, text: &str, flags: &[&str]) -> (i32, Value) {
    let run = folder().run(&[&["parse", grammar, "--format=json", "--text", text], flags].concat());
    (run.status, run.json())
}

fn token_names(answer: &Value) -> Value {
    answer["tokens"].as_array().unwrap().iter().map(|token| token["token"].clone()).collect()
}

#[test]
fn an_accepted_input_gives_its_rules_tree_and_tokens() {
    let (status, answer) = parse("sums.bnf", "int * int + int", &[]);
    assert_eq!((status, &answer["accepted"]), (0, &json!(true)));
    assert_eq!(answer["reductions"], json!([4, 3, 4, 2, 1]));
    assert_eq!(answer["leftmost"], json!([1, 3, 4, 2, 4]));
    assert_eq!(answer["tree"][0], json!({ "symbol": "E", "rule": 1, "children": [1, 6, 7] }));
    assert_eq!(answer["tree"][6], json!({ "symbol": "+", "token": 3 }));
    assert_eq!(answer["tokens"][2], json!({ "token": "int", "start": 6, "end": 9 }));
    assert_eq!(answer["errors"], json!([]));
}

#[test]
fn a_refused_input_gives_the_error_and_no_tree() {
    let (status, answer) = parse("calc.lr", "1 + * 2", &[]);
    assert_eq!((status, &answer["accepted"], &answer["tree"]), (1, &json!(false), &Value::Null));
    let error = &answer["errors"][0];
    assert_eq!([&error["start"], &error["end"]], [4, 5]);
    assert_eq!(error["found"], "\"*\"");
    assert_eq!(error["expected"], json!(["Number", "\"(\""]));
    assert_eq!(error.get("repair"), None);
    assert_eq!(parse("calc.lr", "1 +", &[]).1["errors"][0]["found"], "$end");
}

#[test]
fn recovery_reports_every_error_with_its_repair() {
    let (status, answer) = parse("statements.y", "ID ( ) ID ( ) ; ID ( ) ) ;", &["--recover"]);
    assert_eq!((status, &answer["tree"]), (1, &Value::Null));
    let repairs = answer["errors"].as_array().unwrap().iter().map(|error| &error["repair"]);
    let insert = json!([{ "action": "insert", "token": "';'" }]);
    let delete = json!([{ "action": "delete", "token": "')'", "start": 23, "end": 24 }]);
    assert_eq!(Vec::from_iter(repairs), [&insert, &delete]);
}

#[test]
fn tokens_are_spelled_by_name_by_alias_or_without_quotes() {
    let (status, answer) = parse("statements.y", "ID '(' ) ; ID ' ' ID ; else if \"else if\"", &[]);
    assert_eq!(status, 0);
    let names = ["ID", "'('", "')'", "';'", "ID", "' '", "ID", "';'", "ELSE", "IF", "ELSE_IF"];
    assert_eq!(token_names(&answer), json!(names));
    assert_eq!(parse("calc.lr", "Number + \"(\" Number ) $end", &["--tokens"]).0, 0);
    assert_eq!(parse("calc.lr", "Number $end Number", &["--tokens"]).0, 1);
    assert_eq!(parse("statements.y", "ID ();", &[]).0, 1, "only .bnf may leave out spaces");
}

#[test]
fn a_textbook_input_needs_no_spaces() {
    let (status, answer) = parse("sums.bnf", "int*(int+ int)", &[]);
    assert_eq!(status, 0);
    assert_eq!(token_names(&answer), json!(["int", "*", "(", "int", "+", "int", ")"]));
    let error = &parse("sums.bnf", "int+Ωx+int", &[]).1["errors"][0];
    assert_eq!([&error["start"], &error["end"]], [4, 7]);

    let folder = folder();
    folder.write("longest.bnf", "S -> < a | <= a | ε");
    let run =
        folder.run_with_input(&["parse", "longest.bnf", "--lines"], "<=a\n<a\nε\n\n".as_bytes());
    assert_eq!((run.status, &*run.stdout), (0, &*"accepted\n".repeat(4)));
}

#[test]
fn a_misspelled_token_gets_a_suggestion() {
    let run = folder().run(&["parse", "calc.lr", "--tokens", "--text", "Nubmer"]);
    assert_eq!(run.status, 1);
    assert_has(&run.stderr, "did you mean `Number`?");
}

#[test]
fn the_input_is_a_file_or_standard_input() {
    let folder = folder();
    folder.write("input", "1 +\n2");
    let from_file = folder.run(&["parse", "calc.lr", "input"]);
    let tree = "expr\n├─ expr\n│  └─ Number \"1\"\n├─ \"+\"\n└─ expr\n   └─ Number \"2\"\n";
    assert_eq!((from_file.status, &*from_file.stdout, &*from_file.stderr), (0, tree, ""));
    assert_eq!(folder.run_with_input(&["parse", "calc.lr"], b"1+2").stdout, tree);
    assert_eq!(folder.run_with_input(&["parse", "calc.lr", "-"], b"1+2").stdout, tree);
    assert_eq!(folder.run(&["parse", "calc.lr", "absent"]).status, 2);
    assert_eq!(folder.run_with_input(&["parse", "-"], crate::SUMS.as_bytes()).status, 2);
}

#[test]
fn an_input_is_decoded_only_where_its_encoding_is_known() {
    let folder = folder();
    folder.write("words.lr", r#"skip " "; pub rule words { r"[a-zé]+"* => () }"#);
    let parse = |input: &[u8], flags: &[&str]| {
        folder
            .run_with_input(&[&["parse", "words.lr", "--format=json"], flags].concat(), input)
            .json()
    };
    let utf16 = parse(b"\xFF\xFEa\0 \0\xE9\0", &[]);
    assert_eq!(utf16["accepted"], true);
    assert_eq!([&utf16["tokens"][1]["start"], &utf16["tokens"][1]["end"]], [6, 8]);
    assert_eq!(parse(b"a \xE9", &["--input-encoding", "latin1"])["accepted"], true);
    assert_eq!(parse(b"a \xE9", &[])["errors"][0]["start"], 2);
}

#[test]
fn each_line_gets_a_line() {
    let (folder, input) = (folder(), b"int\r\n\nint + +\n( int )");
    let run = folder.run_with_input(&["parse", "sums.bnf", "--lines", "--show=tree"], input);
    let lines = Vec::from_iter(run.stdout.lines());
    assert_eq!((run.status, lines.len()), (1, 4));
    assert_eq!(lines[0], "accepted: [E [T int]]");
    assert!(lines[1].starts_with("refused: 2:1: ") && lines[2].starts_with("refused: 3:7: "));
    assert_eq!(lines[3], "accepted: [E [T ( [E [T int]] )]]");

    folder.write("input", input);
    let run = folder.run(&["parse", "sums.bnf", "input", "--lines", "--format=json"]);
    let answers = run.stdout.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let verdicts = Vec::from_iter(answers.map(|answer| answer["accepted"].clone()));
    assert_eq!(verdicts, [true, false, false, true]);
}

#[test]
fn any_rule_can_be_the_start() {
    assert_eq!(parse("sums.bnf", "int * int", &["--start", "T"]).1["reductions"], json!([4, 3]));
    assert_eq!(parse("sums.bnf", "int + int", &["--start", "T"]).0, 1);
    let folder = folder();
    folder.write("two.lr", r#"pub rule a { "a" c } pub rule b { "b" } rule c { "c" }"#);
    for start in ["b", "c"] {
        let run = folder.run(&["parse", "two.lr", "--start", start, "--text", start]);
        assert_eq!((run.status, &*run.stderr), (0, ""));
    }
    let run = folder.run(&["parse", "calc.lr", "--start", "exrp", "--text", "1"]);
    assert_eq!(run.status, 2);
    assert_has(&run.stderr, "did you mean `expr`?");
}

#[test]
fn a_grammar_with_conflicts_warns_and_shifts() {
    let run = folder().run(&["parse", "ambiguous.lr", "--text", "x+x+x", "--format", "json"]);
    assert_eq!((run.status, &run.json()["reductions"]), (0, &json!([2, 2, 2, 1, 1])));
    assert_has(&run.stderr, "warning: the grammar has a conflict");
}

#[test]
fn traces_derivations_and_drawings() {
    let show = |flag| folder().run(&["parse", "sums.bnf", "--text", "int+int", flag]).stdout;
    assert_has(&show("--show=trace"), "reduce (1) E → T + E");
    assert_has(&show("--show=leftmost"), "int + E");
    assert_has(&show("--show=rightmost"), "T + int");
    assert!(show("--format=dot").starts_with("digraph"));
    assert_eq!(show("--quiet"), "");
}

#[test]
fn a_tree_of_great_depth_prints_in_linear_space() {
    let (folder, depth) = (folder(), 100_000);
    folder.write("nest.bnf", "S -> a S | b").write("input", "a".repeat(depth) + "b");
    for flag in ["--format=text", "--format=json"] {
        let run = folder.run(&["parse", "nest.bnf", "input", flag]);
        assert_eq!(run.status, 0, "{}", run.stderr);
        assert!((depth..500 * depth).contains(&run.stdout.len()), "{flag}: {}", run.stdout.len());
    }
}

#[test]
fn every_engine_gives_the_same_answer() {
    let folder = folder();
    folder
        .write("g.bnf", "S -> ( L | x\nL -> ) | S L\nT -> [ L")
        .write("input", "(x(x))\n(x\n(x)x\n(?)\n\n[x)");
    let answers = |engine, flags: &[&str]| {
        let call = ["parse", "g.bnf", "input", "--lines", "--format=json", "--engine", engine];
        let run = folder.run(&[&call, flags].concat());
        let answers = run.stdout.lines().map(|line| {
            let mut answer = serde_json::from_str::<Value>(line).unwrap();
            answer.as_object_mut().unwrap().remove("trees");
            answer
        });
        (run.status, Vec::from_iter(answers))
    };
    for flags in [&[][..], &["--recover"], &["--start", "T"], &["--start", "L", "--recover"]] {
        let by_lr = answers("lr", flags);
        assert_eq!((by_lr.0, by_lr.1.len()), (1, 6));
        for engine in ["glr", "ll1", "cyk", "top-down", "breadth-first", "shift-reduce"] {
            assert_eq!(answers(engine, flags), by_lr, "{engine} {flags:?}");
        }
    }
}

#[test]
fn a_conflict_does_not_spoil_the_tokens_of_an_engine_that_can_live_with_it() {
    let grammar = r#"#[lexer(contextual)] pub grammar g;
        pub rule s { "1" => (), a "x" => (), b "x" "y" r"[0-2]" => () }
        rule a { "p" } rule b { "p" }"#;
    let folder = folder();
    folder.write("g.lr", grammar);
    for flag in ["--engine=cyk", "--engine=top-down", "--lookahead=2"] {
        let run = folder.run(&["parse", "g.lr", "--text", "pxy1", flag]);
        assert_eq!(run.status, 0, "{flag}: {}", run.stderr);
    }
}

#[test]
fn an_engine_that_cannot_take_the_grammar_answers_in_one_line() {
    let call = ["parse", "calc.lr", "--text=1", "--engine=ll1", "--lines", "--format=json"];
    let run = folder().run(&call);
    assert_eq!((run.status, run.stdout.lines().count()), (1, 1));
    assert_eq!(run.json().get("accepted"), Some(&Value::Null));
    assert_eq!(run.json()["diagnostics"][0]["severity"], "error");
}

#[test]
fn lines_are_cut_in_any_encoding_from_a_file_or_a_pipe() {
    let folder = folder();
    // In UTF-16, these letters have the bytes of a line feed in and between them.
    folder.write("words.lr", r#"skip " "; pub rule words { r"[éਊĀ]+"* => () }"#);
    let wide =
        |text: &str, bytes: fn(u16) -> [u8; 2]| Vec::from_iter(text.encode_utf16().flat_map(bytes));
    let cases: [(_, &[&str], _); 5] = [
        (wide("\u{FEFF}ĀਊĀ\r\né é", u16::to_le_bytes), &[], [4, 6]),
        (wide("\u{FEFF}ĀਊĀ\r\né é\n", u16::to_be_bytes), &[], [4, 6]),
        (wide("Ā\nĀ Ā\n", u16::to_le_bytes), &["--input-encoding=utf-16le"], [4, 6]),
        (b"\xE9\n\xE9 \xE9".into(), &["--encoding=utf-8", "--input-encoding=latin1"], [2, 3]),
        ("\u{FEFF}é\r\né é".into(), &[], [3, 5]),
    ];
    for (input, flags, span) in cases {
        let call = [&["parse", "words.lr", "--lines", "--format=json"], flags].concat();
        let run = folder.run_with_input(&call, &input);
        assert_eq!((run.status, run.stdout.lines().count()), (0, 2), "{input:?}: {}", run.stdout);
        let second = serde_json::from_str::<Value>(run.stdout.lines().last().unwrap()).unwrap();
        assert_eq!([&second["tokens"][1]["start"], &second["tokens"][1]["end"]], span);
        folder.write("input", &input);
        assert_eq!(folder.run(&[&call[..], &["input"]].concat()).stdout, run.stdout);
    }
}

#[test]
fn errors_far_into_a_long_line_show_their_place_and_their_bracket() {
    let folder = folder();
    let sum = "1+".repeat(2000);
    folder.write("input", format!("\n\n(1+\n{sum}1 1+{sum}1 1+{sum}1"));
    let said = folder.run(&["parse", "calc.lr", "input", "--recover"]).stderr;
    assert_has(&said, "input:4:4003\n");
    assert_has(&said, "input:4:8007\n");
    // Only the last error, at the end, is the bracket's fault.
    assert_eq!(said.matches("3 | (1+\n").count(), 1, "{said}");
    assert!(said.find("3 | (1+\n") > said.find("input:4:8007\n"), "{said}");
    assert!(said.lines().all(|line| line.len() < 200), "{said}");
}

const NESTED: &str = r#"skip " "; pub rule e { "x", "(" ")", "(" e ")", "(" error ")" }"#;

#[test]
fn error_rules_apply_as_in_a_generated_parser() {
    let folder = folder();
    folder.write("nested.lr", NESTED);
    let run = |flags: &[&str]| {
        folder.run(&[&["parse", "nested.lr", "--text", "( ( ) x )"], flags].concat())
    };
    for run in [run(&[]), run(&["--recover"])] {
        assert_eq!((run.status, run.stderr.matches("error: ").count()), (1, 1), "{run:?}");
        assert!(run.stdout.starts_with("e\n") && run.stdout.contains("error"), "{run:?}");
    }
    let answer = run(&["--recover", "--format=json"]).json();
    assert_eq!((&answer["accepted"], &answer["tree"]), (&json!(false), &Value::Null));
    assert_eq!(answer["repaired"], json!(["\"(\"", "error", "\")\""]));
}

#[test]
fn a_repaired_input_shows_its_tree_with_every_rule() {
    let folder = folder();
    folder.write(
        "tiers.lr",
        r#"pub rule sum { sum "+" term, term } rule term { atom } rule atom { "x" }"#,
    );
    let mended = folder.run(&["parse", "tiers.lr", "--text", "x++x", "--recover"]);
    let sentence = folder.run(&["parse", "tiers.lr", "--text", "x+x"]);
    assert_eq!((mended.status, mended.stdout), (1, sentence.stdout));
}

#[test]
fn what_cannot_run_without_compiling_is_warned_of() {
    let folder = folder();
    folder.write(
        "kinds.lr",
        r#"#[classify(f => Kind)] token Name = r"[a-z]"; pub rule s { Kind Name }"#,
    );
    folder.write("adapted.lr", r#"#![adapter(A)] token Gap; pub rule s { "a" Gap? "b" }"#);
    for (grammar, attribute) in [("kinds.lr", "#[classify]"), ("adapted.lr", "#[adapter]")] {
        let run = folder.run(&["parse", grammar, "--text", "ab"]);
        assert!(run.status == 0 && run.stderr.contains(attribute), "{run:?}");
    }
}
