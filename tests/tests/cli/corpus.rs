//! `rightmost test`.

use crate::{assert_has, folder};
use serde_json::json;

const SUM: &str = r#"(expr Number "+" Number)"#;

fn case(name: &str, input: &str, expected: &str) -> String {
    format!("===\n{name}\n===\n{input}\n---\n{expected}\n")
}

#[test]
fn the_examples_and_the_manual_pass_their_cases() {
    let root = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
    let folder = folder();
    for language in ["lua", "python", "go"] {
        let home = format!("{root}/examples/{language}");
        let run =
            folder.run(&["test", &format!("{home}/src/{language}.lr"), &format!("{home}/corpus")]);
        assert_eq!(run.status, 0, "{}{}", run.stdout, run.stderr);
    }
    let manual = std::fs::read_to_string(format!("{root}/docs/command-line.md")).unwrap();
    let cases = manual.split("```text\n").find(|block| block.starts_with("===")).unwrap();
    folder.write("manual.txt", cases.split("```").next().unwrap());
    assert_has(&folder.run(&["test", "calc.lr", "manual.txt"]).stdout, "2 cases: 2 passed");
}

#[test]
fn a_failure_has_a_diff_and_layout_is_no_failure() {
    let folder = folder();
    let cases = [
        case("Spread", "1+2", &SUM.replace(' ', "\n\t").replace('(', "( ")),
        case("Wrong", "1*2", SUM),
        case("Run together", "1", "(exprNumber)"),
        case("Too long", "1", "(expr Number))"),
        case("Later\n:skip", "+", SUM),
    ];
    folder.write("corpus/a.txt", cases.concat()).write("corpus/notes.md", "no cases");
    let run = folder.run(&["test", "calc.lr", "corpus"]);
    let product = SUM.replace('+', "*");
    assert_has(&run.stdout, &format!("corpus/a.txt:11: failed: Wrong\n- {SUM}\n+ {product}\n"));
    assert_has(&run.stdout, "5 cases: 1 passed, 3 failed, 1 skipped; 3 of 4 alternatives reached");
    assert_eq!((run.status, folder.read("corpus/a.txt")), (1, cases.concat()));
    let answer = folder.run(&["test", "calc.lr", "corpus", "--format", "json"]).json();
    assert_eq!((&answer["failed"], &answer["cases"][1]["actual"]), (&json!(3), &json!(product)));
}

#[test]
fn an_update_changes_only_the_expectations_that_are_not_met() {
    let folder = folder();
    let grammar =
        r##"pub grammar g; skip r"[\s=-]+"; skip r"#[^\n]*"; pub rule r { "x" "("? => () }"##;
    folder.write("g.lr", grammar);
    for (line_break, suffix, input) in
        [("\n", "", "---\nx\n===\n-----"), ("\r\n", "||", "===\n# é\n===\nx\n---\n")]
    {
        let file = |[wrong, empty, last]: [&str; 3]| {
            let head = format!("====={suffix}\nName\n==={suffix} \n{input}\n---{suffix}");
            let text = format!(
                "\u{FEFF}\n{head}\n {wrong}\n\n\n{head}\n( r \"x\" )\n{head}{empty}\n{head}{last}"
            );
            text.replace('\n', line_break)
        };
        folder.write("a.txt", file(["(old\n  tree)", "", ""]));
        let run = folder.run(&["test", "g.lr", "a.txt", "--update"]);
        assert_eq!(run.status, 0, "{run:?}");
        assert_eq!(folder.read("a.txt"), file(["(r \"x\")", "\n\n(r \"x\")", "\n\n(r \"x\")"]));
        assert_has(&folder.run(&["test", "g.lr", "a.txt"]).stdout, "4 cases: 4 passed");
    }
}

#[test]
fn what_an_update_writes_is_what_parse_prints_and_then_passes() {
    let folder = folder();
    let (long, glr) = ("(1+2)*".repeat(30) + "3", format!("#[glr]\n{}", crate::AMBIGUOUS));
    folder.write("glr.lr", glr);
    for (grammar, name, input, part) in [
        ("calc.lr", "Long", &*long, "\n\n(expr\n  (expr\n"),
        ("calc.lr", "Repaired\n:recover", "1 + + 2 * 3 * 4 *", "\nerror 1:18: "),
        ("sums.bnf", "Bare brackets", "(int)*", "\nerror 1:6: "),
        ("sums.bnf", "Bare brackets", "(int)", "(E (T (int)))"),
        ("statements.y", "Names", "ID ' ' ID ';'", "(call ID ' ' ID)"),
        ("glr.lr", "Ambiguous", "x+x+x", "\nwarning 1:1: "),
    ] {
        folder.write("a.txt", case(name, input, ""));
        assert_eq!(folder.run(&["test", grammar, "a.txt"]).status, 1);
        assert_eq!(folder.run(&["test", grammar, "a.txt", "--update"]).status, 0);
        assert_has(&folder.read("a.txt"), part);
        assert_eq!(folder.run(&["test", grammar, "a.txt"]).status, 0);
        let parsed = folder.run(&["parse", grammar, "--lines", "--show=syntax", "--text", input]);
        if let Some(tree) = parsed.stdout.strip_prefix("accepted: ") {
            folder.write("a.txt", case(name, input, tree));
            assert_eq!(folder.run(&["test", grammar, "a.txt"]).status, 0);
        }
    }
}

#[test]
fn alternatives_are_reported_as_they_were_written() {
    let folder = folder();
    let grammar = "pub grammar g;\npub rule r {\n  \"a\"? sign \"b\"* => (),\n  \"c\" => (),\n}\n\
                   #[inline] rule sign { \"+\", \"-\" }\n";
    folder.write("g.lr", grammar).write("a.txt", case("Plus", "+", "(r \"+\")"));
    let answer = folder.run(&["test", "g.lr", "a.txt", "--format", "json"]).json();
    let unreached = json!([
        { "file": "g.lr", "line": 4, "column": 3, "text": "\"c\"" },
        { "file": "g.lr", "line": 6, "column": 28, "text": "\"-\"" },
    ]);
    assert_eq!((&answer["alternatives"], &answer["unreached"]), (&json!(4), &unreached));
    assert_has(&folder.run(&["test", "g.lr", "a.txt"]).stdout, "g.lr:4:3: not reached: \"c\"\n");
}

#[test]
fn a_malformed_file_is_left_alone_with_an_error_at_its_line() {
    let folder = folder();
    let good = case("Good", "1+2", SUM);
    folder.write("good.txt", &good);
    for (text, line, message) in [
        (format!("\nstray\n{good}"), 2, "expected the header"),
        (format!("===\nNo divider\n===\n1\n{good}"), 2, "no line of `---`"),
        (format!("{good}===\nOpen\n1\n---\n"), 7, "not complete"),
        (case("Name\n:skipp", "1", ""), 3, "no such attribute"),
        (case("More input", "1", "2"), 6, "expected a tree or errors"),
    ] {
        folder.write("bad.txt", &text);
        let run = folder.run(&["test", "calc.lr", "bad.txt", "good.txt", "--update"]);
        assert_has(&run.stderr, message);
        assert_has(&run.stderr, &format!("bad.txt:{line}:1"));
        assert_has(&run.stdout, "1 case: 1 passed");
        assert_eq!((run.status, folder.read("bad.txt")), (1, text));
        let answer = folder.run(&["test", "calc.lr", "bad.txt", "--format", "json"]).json();
        assert_has(&answer["diagnostics"].to_string(), message);
    }
    folder.write("empty.txt", "");
    for path in ["empty.txt", "absent.txt"] {
        assert_eq!(folder.run(&["test", "calc.lr", path]).status, 2);
    }
}
