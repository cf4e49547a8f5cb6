//! Real grammars.

use crate::{Case, fixes};
use rightmost_conflicts::{Effort, Verdict, explain};

fn text(name: &str) -> String {
    std::fs::read_to_string(rightmost_tests::shared(&format!("corpus/{name}.y"))).unwrap()
}

#[test]
#[ignore = "needs the corpus of real grammars"]
fn nearly_every_conflict_is_explained() {
    let mut verdicts = Vec::new();
    for name in ["lua53", "php7", "swig", "awk"] {
        let case = Case::new("g.y", &text(name));
        let report = case.report_with(Effort::THOROUGH);
        fixes::confirm(&case, &report);
        verdicts.extend(report.conflicts.iter().map(|each| each.verdict));
    }
    let count = |name| verdicts.iter().filter(|each| each.name() == name).count();
    assert_eq!(verdicts.len(), 140);
    assert!(count("ambiguous") >= 125 && count("unknown") <= 1, "{verdicts:?}");
}

#[test]
#[ignore = "needs the corpus of real grammars"]
fn a_large_grammar_without_its_precedence_gets_a_short_report() {
    let is_precedence =
        |line: &&str| ["%left", "%right", "%nonassoc"].iter().any(|each| line.starts_with(each));
    let postgres = text("postgres");
    let lines = Vec::from_iter(postgres.lines().map(|line| match is_precedence(&line) {
        true => format!("%token {}", line.split_once(' ').unwrap().1),
        false => line.to_owned(),
    }));
    let case = Case::new("g.y", &lines.join("\n"));
    let report = explain(&case.sources, &case.analysis, Effort::BUILD);
    assert!(report.conflicts.len() > 1000 && report.groups.len() < 25);
    let largest = &report.groups[0];
    assert_eq!(report.conflicts[largest.members[0]].verdict, Verdict::Ambiguous);
    assert!(!largest.fixes.is_empty());

    let scratch = rightmost_tests::scratch!();
    let converted = scratch.write("g.y", lines.join("\n")).run(&["convert", "g.y"]).stdout;
    let said = crate::expand(&converted);
    let errors = said.matches("compile_error").count();
    let lines = said[..said.rfind("help: ").unwrap()].lines().count();
    assert!((1..=11).contains(&errors) && lines < 400, "{errors} errors in {lines} lines");
    assert!(said.contains("\nhelp: declare the precedence"));
}
