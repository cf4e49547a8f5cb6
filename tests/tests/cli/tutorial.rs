//! The tutorial shows what the commands really print. Its Rust runs as doctests.

use rightmost_tests::transcript::{exchanges, replay};

const PAGE: &str = include_str!("../../../docs/tutorial.md");

#[test]
fn the_grammar_has_the_conflict_and_then_the_tree() {
    let blocks = PAGE.split("```text\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let [_program, grammar, precedence] = Vec::from_iter(blocks)[..] else { panic!() };
    let commands = exchanges(PAGE).into_iter().filter(|each| each.0.starts_with("rightmost "));
    let [check, parse] = Vec::from_iter(commands)[..] else { panic!() };
    let folder = rightmost_tests::scratch!();
    replay(folder.write("sheet.lr", grammar), check);
    replay(folder.write("sheet.lr", format!("{precedence}{grammar}")), parse);
}
