//! `parse --show syntax` and `--show tokens`.

use crate::{assert_has, folder};
use serde_json::json;

const LISTS: &str = r##"skip r"\s+"; skip Comment = r"#.*"; token Name = r"[a-z]+";
pub rule item { Name, "[" items:list<item, ","> "]" }"##;

fn parse(grammar: &str, text: &str, flags: &[&str]) -> rightmost_tests::command::Run {
    let folder = folder();
    folder.write("lists.lr", LISTS).write("input", text);
    folder.run(&[&["parse", grammar, "input"], flags].concat())
}

#[test]
fn the_syntax_tree_has_fields_comments_and_repairs() {
    let run = parse("lists.lr", "[a # b\n [c]]", &["--show", "syntax"]);
    let expected = r##"item 0..12
  "[" 0..1
  items: Name 1..2 "a"
  missing "," 2..2
  Comment 3..6 "# b"
  items: item 8..11
    "[" 8..9
    items: Name 9..10 "c"
    "]" 10..11
  "]" 11..12
"##;
    assert_eq!((run.status, &*run.stdout), (1, expected));
    let nodes = &parse("lists.lr", "[ a]", &["--show=syntax", "--format=json"]).json()["syntax"];
    let name = json!({ "kind": "Name", "role": "token", "field": "items", "parent": 0, "start": 2, "end": 3 });
    assert_eq!((&nodes[2]["role"], &nodes[3]), (&json!("skip"), &name));
}

#[test]
fn grammars_without_a_lexer_and_other_engines_have_trees() {
    let run = parse("sums.bnf", "int * int + int\n", &["--show=syntax", "--lines"]);
    assert_eq!(run.stdout, "accepted: (E (T int * int) + int)\n");
    assert_has(
        &parse("ambiguous.lr", "x+x+x", &["--show=syntax", "--engine=glr"]).stdout,
        "\n  e ",
    );
    assert_eq!(parse("sums.bnf", "int", &["--show=syntax", "--engine=cyk"]).status, 2);
}

#[test]
fn the_output_is_linear_in_the_depth() {
    let text = "[".repeat(5000) + &"]".repeat(5000);
    let run = parse("lists.lr", &text, &["--show=syntax"]);
    assert!(run.status == 0 && run.stdout.len() < 200 * text.len());
}

#[test]
fn tokens_are_shown_as_the_parser_was_given_them() {
    let run = parse("lists.lr", "[a b]", &["--show=tokens", "--recover"]);
    assert_eq!(
        run.stdout,
        "0..1 \"[\"\n1..2 Name \"a\"\n2..2 \",\"\n3..4 Name \"b\"\n4..5 \"]\"\n"
    );
}
