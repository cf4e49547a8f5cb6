//! A small calculator: the time of a clean debug build, and what it adds to a stripped binary.

use crate::Tool;
use anyhow::{Context, Result, ensure};
use harness::{
    Comparison, Contestant, OURS, Profile, Project, measure, output, race, time, wanted,
};
use std::cell::Cell;
use std::process::Command;
use std::time::Duration;

const BY_PATH: &str = "Rightmost, as a path dependency";
const ROUNDS: usize = 2;
/// Of LALRPOP's time.
const MOST: f64 = 0.5;

pub fn report() -> Result<()> {
    let (ours, theirs) = (project(Tool::Rightmost)?, project(Tool::Lalrpop)?);
    let mut table = Comparison::new("A calculator crate", Tool::Lalrpop.name());
    if wanted("clean debug build") {
        let elapsed = [const { Cell::new(Duration::MAX) }; 3];
        let contestants = [
            clean_build(OURS, &ours, false, &elapsed[0]),
            clean_build(Tool::Lalrpop.name(), &theirs, false, &elapsed[1]),
            clean_build(BY_PATH, &ours, true, &elapsed[2]),
        ];
        let results = race(ROUNDS, contestants)?;
        table.time("clean debug build", &results, MOST);
        if results.ratio(OURS, Tool::Lalrpop.name()).is_some() {
            let [ours, theirs, _] = elapsed.map(Cell::into_inner);
            let share = Some(ours.div_duration_f64(theirs));
            table.share("… elapsed, on two cores", [ours, theirs].map(time), share, MOST);
        }
        let times = [BY_PATH, Tool::Lalrpop.name()].map(|name| results.time(name));
        let share = results.ratio(BY_PATH, Tool::Lalrpop.name());
        table.share("… as a path dependency", times, share, MOST);
    }
    let case = "clean debug build of a committed parser";
    if wanted(case) {
        let (ours, theirs) = (our_committed(&ours)?, their_committed(&theirs)?);
        let unused = Cell::new(Duration::MAX);
        let contestants = [
            clean_build(OURS, &ours, false, &unused),
            clean_build(Tool::Lalrpop.name(), &theirs, false, &unused),
        ];
        table.time(case, &race(ROUNDS, contestants)?, MOST);
    }
    let case = "clean debug build after the swap";
    if wanted(case) {
        let (ours, unused) = (project(Tool::Swapped)?, Cell::new(Duration::MAX));
        let contestants = [
            clean_build(OURS, &ours, false, &unused),
            clean_build(Tool::Lalrpop.name(), &theirs, false, &unused),
        ];
        table.time(case, &race(ROUNDS, contestants)?, 0.6);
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
        Tool::Lalrpop | Tool::Swapped => (
            include_str!("../calculator/lalrpop.rs"),
            "src/calc.lalrpop",
            include_str!("../calculator/calc.lalrpop"),
        ),
    };
    project.write(grammar_name, grammar)?;
    with_sources(project, module)
}

/// The parser of `original` as a file from `rightmost generate`, which needs only the runtime.
fn our_committed(original: &Project) -> Result<Project> {
    let project = Project::new("calculator-rightmost-committed")?;
    project.manifest("[dependencies]\nrightmost = { path = '$ROOT', default-features = false }")?;
    let mut generate = Command::new(harness::rightmost(Profile::Debug)?);
    project.write(
        "src/calc.rs",
        &output(generate.arg("generate").arg(original.path("src/calc.lr")))?,
    )?;
    with_sources(
        project,
        &including("include!(\"calc.rs\");", include_str!("../calculator/rightmost.rs")),
    )
}

/// The parser that the build script of `original` writes, which needs only lalrpop-util.
fn their_committed(original: &Project) -> Result<Project> {
    let project = Project::new("calculator-lalrpop-committed")?;
    project.manifest(crate::LALRPOP_RUNTIME)?;
    original.build(Profile::Debug)?;
    let scripts = std::fs::read_dir(original.path("target/debug/build"))?.flatten();
    let mut parsers =
        scripts.flat_map(|script| std::fs::read_to_string(script.path().join("out/calc.rs")));
    project.write("src/calc.rs", &parsers.next().context("LALRPOP wrote no parser")?)?;
    with_sources(
        project,
        &including("mod calc { include!(\"calc.rs\"); }", include_str!("../calculator/lalrpop.rs")),
    )
}

/// `module` with `parser` in place of its first line, which brings in the parser.
fn including(parser: &str, module: &str) -> String {
    Vec::from_iter([parser].into_iter().chain(module.lines().skip(1))).join("\n")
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
///
/// `elapsed` keeps the least time by the clock.
fn clean_build<'a>(
    name: &str,
    project: &'a Project,
    incremental: bool,
    elapsed: &'a Cell<Duration>,
) -> Contestant<'a> {
    Contestant::new(name, move || {
        project.cargo(&["fetch"])?;
        project.cargo(&["clean", "--profile", "dev"])?;
        let setting = format!("profile.dev.package.'*'.incremental={incremental}");
        let usage = project.cargo(&["build", "--jobs", "2", "--config", &setting])?;
        elapsed.set(elapsed.get().min(usage.elapsed));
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
