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
        "Proved ambiguous",
        "Proved of another kind",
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
        let mut bison = project.command("bison", &["-Wcounterexamples", "-o", "parser.c"]);
        bison.arg(&grammar);
        let results =
            race(1, [Contestant::command("Rightmost", ours), Contestant::command("Bison", bison)])?;
        let speed = results.ratio("Bison", "Rightmost");
        let counts = verdicts(&rightmost, &grammar)?.map(|count| count.to_string());
        let times = [results.time("Rightmost"), results.time("Bison"), ratio(speed)];
        let cells = [name.into()].into_iter().chain(counts).chain(times);
        table.row(cells.chain([Target::AtLeast(50.0).judge(speed)]));
    }
    table.print();
    Ok(())
}

/// How many conflicts there are, how many are proved ambiguous, and how many proved otherwise.
fn verdicts(rightmost: &Path, grammar: &Path) -> Result<[usize; 3]> {
    let json =
        harness::output(Command::new(rightmost).args(["check", "--format", "json"]).arg(grammar))?;
    let report: serde_json::Value = serde_json::from_str(&json)?;
    let conflicts = report["conflicts"].as_array().context("no list of conflicts")?;
    let count =
        |verdict| conflicts.iter().filter(|conflict| conflict["verdict"] == verdict).count();
    Ok([conflicts.len(), count("ambiguous"), count("merge") + count("lookahead")])
}
