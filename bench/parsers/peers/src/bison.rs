//! Builds the C parsers from the files in `bison/`.

use anyhow::Result;
use harness::Project;
use std::process::Command;
use workloads::{Actions, Language};

pub fn build(language: Language, actions: Actions, input: &str) -> Result<Command> {
    let project = Project::new(&format!("bison-{language:?}-{actions:?}").to_lowercase())?;
    let (grammar, tokens) = match language {
        Language::Json => (include_str!("../bison/json.y"), include_str!("../bison/json.re")),
        Language::Statements => {
            (include_str!("../bison/statements.y"), include_str!("../bison/statements.re"))
        }
    };
    let actions = match actions {
        Actions::Fold => include_str!("../bison/fold.h"),
        Actions::Tree => include_str!("../bison/tree.h"),
    };
    project.write("parser.y", grammar)?;
    project.write("tokens.re", tokens)?;
    project.write("actions.h", actions)?;
    project.bison_server(input)
}
