//! A small calculator: the time of a clean debug build, and what it adds to a stripped binary.

use crate::Tool;
use anyhow::{Result, ensure};
use harness::{Comparison, Contestant, Profile, Project, measure, output, race, wanted};
use std::process::Command;

const ROUNDS: usize = 2;

pub fn report() -> Result<()> {
    let (ours, theirs) = (project(Tool::Rightmost)?, project(Tool::Lalrpop)?);
    let mut table = Comparison::new("A calculator crate", Tool::Lalrpop.name());
    let case = "clean debug build";
    if wanted(case) {
        let contestants =
            [clean_build(Tool::Rightmost, &ours), clean_build(Tool::Lalrpop, &theirs)];
        table.time(case, &race(ROUNDS, contestants)?, 0.4);
    }
    let case = "added to a stripped binary";
    if wanted(case) {
        let bare = stripped_size(&bare_project()?)?;
        table.size(case, [stripped_size(&ours)? - bare, stripped_size(&theirs)? - bare], 0.05);
    }
    table.print();
    Ok(())
}

fn project(tool: Tool) -> Result<Project> {
    let project = tool.project("calculator")?;
    let (module, grammar_name, grammar) = match tool {
        Tool::Rightmost => (
            include_str!("../calculator/rightmost.rs"),
            "src/calc.lr",
            include_str!("../calculator/calc.lr"),
        ),
        Tool::Lalrpop => (
            include_str!("../calculator/lalrpop.rs"),
            "src/calc.lalrpop",
            include_str!("../calculator/calc.lalrpop"),
        ),
    };
    project.write(grammar_name, grammar)?;
    with_sources(project, module)
}

fn bare_project() -> Result<Project> {
    let project = Project::new("calculator-bare")?;
    project.manifest("")?;
    with_sources(project, include_str!("../calculator/bare.rs"))
}

fn with_sources(project: Project, module: &str) -> Result<Project> {
    project.write("src/main.rs", include_str!("../calculator/main.rs"))?;
    project.write("src/calculator.rs", module)?;
    Ok(project)
}

fn clean_build(tool: Tool, project: &Project) -> Contestant<'_> {
    Contestant::new(tool.name(), || {
        project.cargo(&["fetch"])?;
        project.cargo(&["clean", "--profile", "dev"])?;
        let usage = project.build(Profile::Debug)?;
        let answer =
            output(Command::new(project.binary(Profile::Debug)).arg("1 - sum(1, 2.5) * -(8 / 2)"))?;
        ensure!(answer == "15\n", "the calculator says {answer}");
        Ok(usage.into())
    })
}

fn stripped_size(project: &Project) -> Result<u64> {
    project.build(Profile::Release)?;
    let stripped = project.path("stripped");
    measure(Command::new("strip").arg(project.binary(Profile::Release)).arg("-o").arg(&stripped))?;
    Ok(stripped.metadata()?.len())
}
