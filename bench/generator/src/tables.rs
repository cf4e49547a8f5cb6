//! From a grammar file to a source file: the time and memory of the whole command.

use anyhow::Result;
use harness::{Comparison, Contestant, OURS, Profile, Project, Results, corpus, race, wanted};
use std::path::Path;
use std::process::Command;

const UNOPTIMISED: &str = "Rightmost, unoptimised";
const BISON: &str = "Bison";

pub fn report(optimised: &Path) -> Result<()> {
    let (project, unoptimised) = (Project::new("tables")?, harness::rightmost(Profile::Debug)?);
    let mut table = Comparison::new("From a grammar to a source file", BISON);
    for name in ["postgres.y", "iverilog.y", "java7.y"] {
        let (case, grammar) = (format!("{name}, IELR"), corpus(name)?);
        if wanted(&case) {
            let contestants = [
                Contestant::command(OURS, generate(optimised, &project, &grammar, "ielr")),
                Contestant::command(
                    UNOPTIMISED,
                    generate(&unoptimised, &project, &grammar, "ielr"),
                ),
                bison(&project, &grammar, "ielr"),
            ];
            let results = race(5, contestants)?;
            table.speed(&case, &results, OURS, 5.0);
            table.speed("… our unoptimised build", &results, UNOPTIMISED, 1.0);
            if let Some(bytes) = memory(&results) {
                table.size("… peak memory", bytes, 4.0);
            }
        }
    }
    let (case, grammar) = ("php7.y, canonical LR(1)", corpus("php7.y")?);
    if wanted(case) {
        let ours = Contestant::command(OURS, generate(optimised, &project, &grammar, "lr1"));
        let results = race(1, [ours, bison(&project, &grammar, "canonical-lr")])?;
        table.speed(case, &results, OURS, 20.0);
    }
    table.print();
    Ok(())
}

fn generate(program: &Path, project: &Project, grammar: &Path, algorithm: &str) -> Command {
    let mut command = Command::new(program);
    command.args(["generate", "--algorithm", algorithm]).arg(grammar);
    command.arg("-o").arg(project.path("parser.rs"));
    command
}

fn bison(project: &Project, grammar: &Path, algorithm: &str) -> Contestant<'static> {
    let mut command = project.command("bison", &["-o", "parser.c"]);
    command.arg(format!("-Dlr.type={algorithm}")).arg(grammar);
    Contestant::command(BISON, command)
}

fn memory(results: &Results) -> Option<[u64; 2]> {
    Some([results.get(OURS)?.memory?, results.get(BISON)?.memory?])
}
