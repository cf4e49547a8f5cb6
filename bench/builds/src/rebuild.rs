//! The time to build again after one alternative is added to a large grammar, or taken away.

use crate::{Tool, java::Java};
use anyhow::Result;
use harness::{Comparison, Contestant, Profile, measure, race, wanted};
use std::process::Command;

const ROUNDS: usize = 3;
const SENTENCE: &str = "class identifier lbrace int identifier eq integer_literal semicolon rbrace";

pub fn report() -> Result<()> {
    let mut table =
        Comparison::new("A rebuild after an edit to Java's grammar", Tool::Lalrpop.name());
    for profile in Profile::ALL {
        let case = format!("{} rebuild", profile.folder());
        if wanted(&case) {
            table.time(&case, &race(ROUNDS, Tool::ALL.map(|tool| rebuild(tool, profile)))?, 0.2);
        }
        let case = format!("swapped {} rebuild", profile.folder());
        if wanted(&case) {
            let tools = [Tool::Swapped, Tool::Lalrpop];
            table.time(&case, &race(ROUNDS, tools.map(|tool| rebuild(tool, profile)))?, 0.3);
        }
    }
    table.print();
    Ok(())
}

fn rebuild(tool: Tool, profile: Profile) -> Contestant<'static> {
    Contestant::new(tool.name(), move || {
        let project = tool.project(&format!("java-{}", profile.folder()))?;
        let build = |edited| {
            Java::read(edited)?.write(tool, &project)?;
            project.build(profile)
        };
        // Starting from what an earlier run left saves a build.
        let marker = project.path("edited");
        let edited = std::fs::read_to_string(&marker).is_ok_and(|text| text == "true");
        build(edited)?;
        let usage = build(!edited)?;
        std::fs::write(marker, (!edited).to_string())?;
        measure(Command::new(project.binary(profile)).arg(SENTENCE))?;
        Ok(usage.into())
    })
}
