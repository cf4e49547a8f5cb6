//! The whole report on a real grammar's conflicts, beside `bison -Wcounterexamples`.
//!
//! Bison takes minutes, so there is one round.

use anyhow::{Context, Result};
use harness::{Contestant, Project, Table, Target, corpus, race, ratio, wanted};
use std::path::Path;
use std::process::Command;

fn main() -> Result<()> {
    let (rightmost, project) =
        (harness::rightmost(harness::Profile::Release)?, Project::new("conflicts")?);
    let headings = [
        "Grammar",
        "Conflicts",
        "With a verdict",
        "With an edit",
        "Bison's ambiguities",
        "Rightmost",
        "Bison",
        "Ratio",
        "Target",
    ];
    let mut table = Table::new("Explaining conflicts", &headings);
    for name in ["lua53.y", "php7.y", "swig.y", "awk.y"].into_iter().filter(|name| wanted(name)) {
        let grammar = corpus(name)?;
        let mut ours = Command::new(&rightmost);
        ours.arg("check").arg(&grammar);
        let script = r#"exec bison -Wcounterexamples -o parser.c "$0" 2>"$1""#;
        let (mut bison, said) = (project.command("sh", &["-c", script]), project.path("said.txt"));
        bison.arg(&grammar).arg(&said);
        let results =
            race(1, [Contestant::command("Rightmost", ours), Contestant::command("Bison", bison)])?;
        let speed = results.ratio("Bison", "Rightmost");
        let [all, judged, edited] = verdicts(&rightmost, &grammar)?;
        let share = |count: usize| format!("{}%", 100 * count / all);
        let counts = [all.to_string(), share(judged), share(edited), ambiguities(&said)?];
        let times = [results.time("Rightmost"), results.time("Bison"), ratio(speed)];
        let cells = [name.into()].into_iter().chain(counts).chain(times);
        table.row(cells.chain([Target::AtLeast(50.0).judge(speed)]));
    }
    table.print();
    Ok(())
}

/// In how many of its reports Bison had found one input with two derivations before its time ran out.
fn ambiguities(said: &Path) -> Result<String> {
    let said = std::fs::read_to_string(said)?;
    let (proved, reports) =
        (said.matches("\n  Example: ").count(), said.matches("[-Wcounterexamples]").count());

    Ok(format!("{proved} of {reports}"))
}

/// How many conflicts there are, how many have a verdict, and how many an edit.
fn verdicts(rightmost: &Path, grammar: &Path) -> Result<[usize; 3]> {
    let json =
        harness::output(Command::new(rightmost).args(["check", "--format", "json"]).arg(grammar))?;
    let report: serde_json::Value = serde_json::from_str(&json)?;
    let conflicts = report["conflicts"].as_array().context("no list of conflicts")?;
    let judged = conflicts.iter().filter(|conflict| conflict["verdict"] != "unknown");
    let edited = conflicts.iter().filter(|conflict| !conflict["fixes"][0].is_null());
    Ok([conflicts.len(), judged.count(), edited.count()])
}
