//! The parser of postgres.y: its size, rustc's time for it, and its speed beside Bison's C parser.

use anyhow::Result;
use harness::yacc::Yacc;
use harness::{Comparison, Contestant, OURS, Profile, Project};
use harness::{corpus, measure, output, race, size, time, wanted};
use std::collections::BTreeSet;
use std::fmt::Write;
use std::path::Path;
use std::process::Command;

const SENTENCES: &str = "10000";

const MANIFEST: &str = "\
[lib]
name = 'library'

[dependencies]
cpu-time = '1.0.0'
rightmost = { path = '$ROOT', default-features = false, features = ['std'] }";

fn main() -> Result<()> {
    let rightmost = harness::rightmost(Profile::Release)?;
    let (names, input) = sample(&rightmost)?;
    let (project, bison) = (generate(&rightmost, &names)?, bison(&names, &input)?);
    let mut table = Comparison::new("The parser of postgres.y", "Bison");
    let c_file = Path::new(bison.get_program()).with_extension("c");
    let sizes = [project.path("src/postgres.rs").metadata()?.len(), c_file.metadata()?.len()];
    table.figures("source file", sizes.map(size), String::new());
    for profile in Profile::ALL {
        let case = format!("rustc, {}", profile.folder());
        if wanted(&case) {
            table.figures(&case, [compile(&project, profile)?, String::new()], String::new());
        }
    }

    project.build(Profile::Release)?;
    let mut ours = Command::new(project.binary(Profile::Release));
    ours.arg(project.write("input", &input)?);
    let results = race(24, [Contestant::server(OURS, ours)?, Contestant::server("Bison", bison)?])?;
    let label = format!("{} tokens to trees", input.split_whitespace().count());
    table.speed(&label, &results, OURS, 1.0);
    table.print();
    Ok(())
}

/// The names of the tokens that occur, and a sentence on each line as indices into them.
fn sample(rightmost: &Path) -> Result<(Vec<String>, String)> {
    let mut command = Command::new(rightmost);
    let text = output(
        command.args(["sample", "--seed", "1", "--count", SENTENCES]).arg(corpus("postgres.y")?),
    )?;
    let names = Vec::from_iter(BTreeSet::from_iter(text.split_whitespace().map(String::from)));
    let index = |word: &str| names.partition_point(|name| name.as_str() < word).to_string();
    let encode = |line: &str| Vec::from_iter(line.split_whitespace().map(index)).join(" ") + "\n";
    let input = text.lines().filter(|line| !line.is_empty()).map(encode).collect();
    Ok((names, input))
}

fn generate(rightmost: &Path, names: &[String]) -> Result<Project> {
    let project = Project::new("postgres-rightmost")?;
    project.manifest(MANIFEST)?;
    project.write("src/lib.rs", include_str!("../programs/lib.rs"))?;
    project.write("src/main.rs", include_str!("../programs/main.rs"))?;
    project.write("src/names.txt", &names.join("\n"))?;
    let mut command = Command::new(rightmost);
    command.arg("generate").arg(corpus("postgres.y")?).arg("-o");
    measure(command.arg(project.path("src/postgres.rs")))?;
    Ok(project)
}

/// The time to compile the parser afresh, once its dependencies are built.
fn compile(project: &Project, profile: Profile) -> Result<String> {
    let build = ["build", "--lib", "--profile", profile.name()];
    project.cargo(&build)?;
    project.cargo(&["clean", "--package", "postgres-rightmost", "--profile", profile.name()])?;
    Ok(time(project.cargo(&build)?.time))
}

fn bison(names: &[String], input: &str) -> Result<Command> {
    let Yacc { declarations, rules } = Yacc::read("postgres.y")?;
    let mut grammar = String::from(
        "%define api.pure full\n%define api.value.type {Subtree}\n\
         %code requires {\n#include \"tree.h\"\n}\n",
    );
    let kinds = names.join(", ");
    writeln!(
        grammar,
        "%code {{\nstatic const int kinds[] = {{{kinds}}};\n#include \"driver.h\"\n}}"
    )?;
    writeln!(grammar, "{declarations}%%")?;
    for (number, rule) in (1..).zip(&rules) {
        let value = match rule.symbols().count() {
            0 => format!("EMPTY({number})"),
            last => format!("NODE({number}, $1, ${last})"),
        };
        writeln!(grammar, "{}: {} {{ $$ = {value}; }};", rule.left, rule.right)?;
    }
    let project = Project::new("postgres-bison")?;
    project.write("parser.y", &grammar)?;
    project.write("tree.h", include_str!("../programs/tree.h"))?;
    project.write("driver.h", include_str!("../programs/driver.h"))?;
    project.bison_server(input)
}
