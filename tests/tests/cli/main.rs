//! The `rightmost` command, as a user runs it, and build.rs, as Cargo runs it.

mod build_script;
mod corpus;
mod examples;
mod files;
mod fmt;
mod generate;
mod hostile;
mod manners;
mod messages;
mod overwriting;
mod packages;
mod parse;
mod syntax;
mod texts;
mod tutorial;

use rightmost_tests::command::Scratch;

const CALC: &str = r#"pub grammar calc;
skip r"\s+";
token Number = r"[0-9]+";
left "+";
left "*";
pub rule expr { expr "+" expr => (), expr "*" expr => (), "(" expr ")", Number => () }
"#;
const SUMS: &str = "E -> T + E | T\nT -> int * T | int | ( E )\n";
const AMBIGUOUS: &str = "pub grammar sums;\npub rule e { e \"+\" e => (), \"x\" }\n";
const STATEMENTS: &str = r#"%token ID
%token ELSE_IF "else if" ELSE "else" IF "if"
%%
list: %empty | list call ';' | list IF | list ELSE | list ELSE_IF;
call: ID '(' ')' | ID ' ' ID;
"#;

/// A folder with the grammars above.
fn folder() -> Scratch {
    let folder = rightmost_tests::scratch!();
    folder.write("calc.lr", CALC).write("sums.bnf", SUMS);
    folder.write("ambiguous.lr", AMBIGUOUS).write("statements.y", STATEMENTS);
    folder
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}
