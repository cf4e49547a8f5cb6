//! How the time of `rightmost parse --engine cyk` grows with its input.

use anyhow::Result;
use harness::{Contestant, Project, Table, Target, race, ratio, wanted};
use std::path::Path;
use std::process::Command;

/// A grammar, with texts of two tokens that can stand before any of its sentences.
type Case = (&'static str, &'static [&'static str]);

const PAIRS: Case = ("S -> S S | x", &["x x "]);
const SUMS: Case = ("E -> E + E | E * E | ( E ) | x", &["x + ", "x * "]);

pub fn report(rightmost: &Path) -> Result<()> {
    if !wanted("CYK") {
        return Ok(());
    }
    let headings = ["Grammar", "501 tokens", "1,001 tokens", "Exponent", "Target"];
    let mut table = Table::new("CYK", &headings);
    for case in [PAIRS, SUMS] {
        let (times, exponent) = growth(rightmost, case, "text", 5)?;
        let label = format!("`{}`", case.0.replace('|', "\\|"));
        let verdict = Target::AtMost(3.0).judge(exponent);
        table.row([label].into_iter().chain(times).chain([ratio(exponent), verdict]));
    }
    let (times, exponent) = growth(rightmost, SUMS, "json", 1)?;
    let label = "… and every digit of the count, for JSON".into();
    table.row([label].into_iter().chain(times).chain([ratio(exponent), String::new()]));
    table.print();
    Ok(())
}

/// The times at both lengths, and the exponent between them.
fn growth(
    rightmost: &Path,
    (rules, pairs): Case,
    format: &str,
    rounds: usize,
) -> Result<([String; 2], Option<f64>)> {
    let grammar = Project::new("cyk")?.write("grammar.bnf", rules)?;
    let contestant = |name, count| {
        let mut random = fastrand::Rng::with_seed(1);
        let text = String::from_iter((0..count).map(|_| pairs[random.usize(..pairs.len())])) + "x";
        let mut command = Command::new(rightmost);
        command.args(["parse", "--engine", "cyk", "--format", format, "--text", &text]);
        command.arg(&grammar);
        Contestant::command(name, command)
    };
    let results = race(rounds, [contestant("short", 250), contestant("long", 500)])?;
    let times = ["short", "long"].map(|name| results.time(name));
    Ok((times, results.ratio("long", "short").map(f64::log2)))
}
