//! Conflict reports: their proofs, their fixes and their wording.

mod choices;
mod command;
mod corpus;
mod fixes;
mod newcomers;
mod oracle;
mod random;
mod reports;
mod verdicts;

use rightmost_automata::Analysis;
use rightmost_automata::analyse;
use rightmost_automata::diagnostic::{Diagnostics, Style};
use rightmost_automata::source::{SourceFile, Sources};
use rightmost_automata::specification::Options;
use rightmost_conflicts::{Effort, Report, explain};
use rightmost_lowering::specify;

/// A grammar that has been read and built.
struct Case {
    sources: Sources,
    analysis: Analysis,
}

impl Case {
    fn new(name: &str, text: &str) -> Self {
        Self::with(Sources::new(SourceFile::new(name, text)), &Options::default())
    }

    fn with(mut sources: Sources, options: &Options) -> Self {
        let mut diagnostics = Diagnostics::default();
        let analysis = specify(&mut sources, options, &mut diagnostics)
            .and_then(|specification| analyse(specification, &mut diagnostics));
        match analysis {
            Ok(analysis) => Self { sources, analysis },
            Err(_) => panic!("{}", diagnostics.render(&sources, Style::Plain)),
        }
    }

    /// The report of a build, with every example confirmed.
    fn report(&self) -> Report {
        self.report_with(Effort::BUILD)
    }

    fn report_with(&self, effort: Effort) -> Report {
        let report = explain(&self.sources, &self.analysis, effort);
        report.conflicts.iter().for_each(|each| oracle::confirm(&self.analysis, each));
        report
    }

    /// Whether a build goes on, and what it says of the conflicts.
    fn judged(&self) -> (bool, String) {
        let mut diagnostics = Diagnostics::default();
        let outcome = rightmost_conflicts::judge(&self.sources, &self.analysis, &mut diagnostics);
        (outcome.is_ok(), diagnostics.render(&self.sources, Style::Plain))
    }
}

/// What `grammar!` makes of `text`, with the messages of its compile errors as they are printed.
fn expand(text: &str) -> String {
    let expansion = rightmost_codegen::macro_entry::expand(text.parse().unwrap());
    expansion.to_string().replace("\\n", "\n").replace("\\\"", "\"")
}
