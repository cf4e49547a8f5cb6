//! The README's table of common mistakes: ours are the parser's words, and the others CPython's.

use python_example::python;
use rightmost_corpora::python_complaint;

const README: &str = include_str!("../../README.md");

/// The source, our message with its help, and CPython's message.
fn rows() -> Vec<[String; 3]> {
    let (_, section) = README.split_once("## Common mistakes").unwrap();
    let table = section.lines().skip_while(|line| !line.starts_with("|---")).skip(1);
    let row = |line: &str| {
        let cells = Vec::from_iter(line.trim_matches('|').split(" | ").map(str::trim));
        let [source, ours, theirs] = cells[..] else { panic!("{line}") };
        [source.trim_matches('`').replace('⏎', "\n") + "\n", ours.into(), theirs.into()]
    };
    let rows = Vec::from_iter(table.take_while(|line| line.starts_with('|')).map(row));
    assert!(rows.len() >= 10);
    rows
}

#[test]
fn the_readme_has_the_parsers_own_words() {
    for [source, ours, _] in rows() {
        let recovered = python::recover_file(&source);
        for error in [&python::parse_file(&source).unwrap_err(), &recovered.errors[0]] {
            let help = error.help().map(|help| format!("<br>help: {help}")).unwrap_or_default();
            assert_eq!(format!("{}{help}", error.message()), ours, "{source}");
        }
    }
}

#[test]
#[ignore = "needs CPython, from .ci/judges"]
fn the_readme_has_cpythons_own_words() {
    for [source, _, theirs] in rows() {
        assert_eq!(python_complaint(&source), theirs, "{source}");
    }
}
