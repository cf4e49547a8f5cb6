//! How the time of `rightmost parse --engine cyk` grows with its input.

use anyhow::Result;
use harness::{Contestant, Project, Table, Target, race, ratio, wanted};
use std::path::Path;
use std::process::Command;

/// Each grammar with a text of two tokens that can stand before any of its sentences.
const GRAMMARS: [(&str, &str); 2] =
    [("S -> S S | x", "x x "), ("E -> E + E | E * E | ( E ) | x", "x + ")];

pub fn report(rightmost: &Path) -> Result<()> {
    let headings = ["Grammar", "501 tokens", "1,001 tokens", "Exponent", "Target"];
    let mut table = Table::new("CYK", &headings);
    let project = Project::new("cyk")?;
    for (rules, pair) in GRAMMARS.into_iter().filter(|_| wanted("CYK")) {
        let grammar = project.write("grammar.bnf", rules)?;
        let contestant = |name, pairs| {
            let mut command = Command::new(rightmost);
            command.args(["parse", "--engine", "cyk", "--text", &(pair.repeat(pairs) + "x")]);
            command.arg(&grammar);
            Contestant::command(name, command)
        };
        let results = race(5, [contestant("short", 250), contestant("long", 500)])?;
        let exponent = results.ratio("long", "short").map(f64::log2);
        let label = format!("`{}`", rules.replace('|', "\\|"));
        let verdict = Target::AtMost(3.0).judge(exponent);
        table.row([label, results.time("short"), results.time("long"), ratio(exponent), verdict]);
    }
    table.print();
    Ok(())
}
