//! A small calculator: the time of a clean debug build, and what it adds to a stripped binary.

use crate::Tool;
use anyhow::{Result, ensure};
use harness::{Comparison, Contestant, OURS, Profile, Project, measure, output, race, wanted};
use std::process::Command;

const BY_PATH: &str = "Rightmost, as a path dependency";
const ROUNDS: usize = 2;

pub fn report() -> Result<()> {
    let (ours, theirs) = (project(Tool::Rightmost)?, project(Tool::Lalrpop)?);
    let mut table = Comparison::new("A calculator crate", Tool::Lalrpop.name());
    if wanted("clean debug build") {
        let contestants = [
            clean_build(OURS, &ours, false),
            clean_build(BY_PATH, &ours, true),
            clean_build(Tool::Lalrpop.name(), &theirs, false),
        ];
        let results = race(ROUNDS, contestants)?;
        table.time("clean debug build", &results, 0.4);
        let times = [BY_PATH, Tool::Lalrpop.name()].map(|name| results.time(name));
        let share = results.ratio(BY_PATH, Tool::Lalrpop.name());
        table.share("… as a path dependency", times, share, 0.4);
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

/// Cargo compiles a dependency incrementally if it has a path, but never one from a registry.
fn clean_build<'a>(name: &str, project: &'a Project, incremental: bool) -> Contestant<'a> {
    Contestant::new(name, move || {
        project.cargo(&["fetch"])?;
        project.cargo(&["clean", "--profile", "dev"])?;
        let setting = format!("profile.dev.package.'*'.incremental={incremental}");
        let usage = project.cargo(&["build", "--config", &setting])?;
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
