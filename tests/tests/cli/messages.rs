//! Authors' messages, as the command checks, lists and prints them.

use rightmost_tests::scratch;

const GRAMMAR: &str = r#"skip " ";
token Name = r"[a-z]+";
left "+";
pub rule statement { "let" Name "=" expr ";", "if" expr "then" statement }
pub rule expr { expr "+" expr, "(" list<expr, ","> ")", Name }
"#;

fn check(declarations: &str) -> String {
    let run = scratch!().write("g.lr", format!("{GRAMMAR}{declarations}")).run(&["check", "g.lr"]);
    format!("status {}\n{}{}\n", run.status, run.stdout, run.stderr)
}

#[test]
fn mistakes_in_messages() {
    insta::assert_snapshot!(
        [
            r#"message "fine" = "let a = b;";"#,
            "message \"one\" = \"if a = b\";\nmessage \"two\" = \"if (a) + b = c\";",
            "#[found(_)] message \"one\" = \"if a =\";\n#[found(_)] message \"two\" = \"if a ;\";",
            "message \"one\" = \"?\";\nmessage \"two\" = \"let ?\";",
            r#"#[following("print")] message "call" = "if a b";"#,
            r#"message "{fuond}" = exrp: "a a" | [Nmae expr];"#,
            r#"message "text";"#,
            "message \"\" = \"a\";\nlabel \"words\" = Name, \"if\";",
            r#"pub rule idle { "a" #[message("never")] nothing "b" } rule nothing { () }"#,
            r#"pub rule misplaced { "a" #[message("b")] #[inline] "b" } #[help("c")] left "c";"#,
        ]
        .map(check)
        .concat()
    );
}

#[test]
fn what_is_listed_can_be_pasted_until_nothing_is_left() {
    for lexer in [GRAMMAR.into(), GRAMMAR.replace("skip \" \";", "").replace(r#" = r"[a-z]+""#, "")]
    {
        let scratch = scratch!();
        let listed = scratch.write("g.lr", &lexer).run(&["check", "g.lr", "--messages"]).stdout;
        let lines = Vec::from_iter(listed.lines().filter(|line| line.starts_with("message ")));
        assert!(
            listed.contains(&format!("errors lack a message at {} points", lines.len())),
            "{listed}"
        );
        let pasted = String::from_iter(lines.iter().map(|line| format!("#[found(_)] {line}\n")));
        let again = scratch.write("g.lr", lexer + &pasted).run(&["check", "g.lr", "--messages"]);
        assert!(
            again.status == 0 && again.stdout.contains("every point has a message"),
            "{again:?}"
        );
    }
}

#[test]
fn the_list_leaves_out_what_has_a_message() {
    let grammar = GRAMMAR.replace("expr \"then\"", "expr #[message(\"no then\")] \"then\"");
    let scratch = scratch!();
    scratch.write("g.lr", grammar + "message \"no name\" = \"let\";");
    insta::assert_snapshot!(scratch.run(&["check", "g.lr", "--messages"]).stdout);
    let answer = scratch.run(&["check", "g.lr", "--messages", "--format", "json"]).json();
    let equals = answer["messages"].as_array().unwrap().iter().find(|it| it["before"] == "\"=\"");
    assert_eq!(
        equals.unwrap(),
        &serde_json::json!({
            "file": "g.lr", "line": 4, "before": "\"=\"", "start": "statement",
            "tokens": ["\"let\"", "Name"], "text": "let a",
            "message": "expected `=`, found end of input",
        })
    );
}

#[test]
fn parse_gives_the_help_and_the_code() {
    let message =
        r#"#[help("compare with `==`")] #[code("E1")] message "no \u{1b} here" = "if a =";"#;
    let scratch = scratch!();
    scratch.write("g.lr", format!("{GRAMMAR}{message}"));
    let parse = |text, format| scratch.run(&["parse", "g.lr", "--text", text, "--format", format]);
    let error = &parse("if b + c = d", "json").json()["errors"][0];
    assert_eq!(error["message"], "no \\u{1b} here");
    assert_eq!((&error["help"], &error["code"]), (&"compare with `==`".into(), &"E1".into()));
    assert!(parse("let", "json").json()["errors"][0].get("code").is_none());
    let said = parse("if b = d", "text").stderr;
    assert!(said.starts_with("error[E1]: no") && said.contains("= help: compare with"), "{said}");
}
