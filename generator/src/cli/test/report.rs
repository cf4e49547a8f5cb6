//! The results of a run: as text while they come, or as JSON at the end.

use super::cases::{Case, Malformed};
use super::coverage::Coverage;
use crate::cli::batch;
use crate::cli::console::Console;
use crate::cli::failure::Failure;
use crate::cli::flags::Format;
use crate::cli::session::Session;
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Style};
use rightmost_automata::source::{FileId, Place, SourceFile, Sources};
use rightmost_automata::support::printable;
use rightmost_tools::json::diagnostics;
use serde_json::{Value, json};
use similar::{ChangeTag, TextDiff};
use std::io::{self, Write};
use std::path::Path;
use std::time::Duration;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Passed,
    Failed,
    Updated,
    Skipped,
}

impl Status {
    const ALL: [Self; 4] = [Self::Passed, Self::Failed, Self::Updated, Self::Skipped];

    fn name(self) -> &'static str {
        ["passed", "failed", "updated", "skipped"][self as usize]
    }
}

pub struct Report<'a> {
    console: &'a Console,
    is_json: bool,
    counts: [usize; Status::ALL.len()],
    malformed_files: usize,
    cases: Vec<Value>,
    diagnostics: Vec<Value>,
}

impl<'a> Report<'a> {
    /// Takes over what there is to say about the grammar.
    pub fn new(session: &mut Session<'a>) -> Self {
        let is_json = session.format == Format::Json;
        let diagnostics = elements(session.diagnostics_json());
        if !is_json {
            session.show_diagnostics();
        }
        let (console, counts) = (session.console, Default::default());
        Self { console, is_json, counts, malformed_files: 0, cases: Vec::new(), diagnostics }
    }

    pub fn malformed(&mut self, path: &Path, bytes: &[u8], fault: &Malformed) {
        let text = String::from_utf8_lossy(bytes);
        let file = SourceFile::new(path, text.trim_start_matches('\u{FEFF}'));
        let line = file.line_range(fault.line);
        let end = line.start + file.text()[line.clone()].trim_end().len();
        let error = Diagnostic::error(Place::new(FileId::MAIN, line.start..end), fault.message);
        let (mut found, sources) = (Diagnostics::default(), Sources::new(file));
        found.push(error.help(fault.help));
        self.malformed_files += 1;
        match self.is_json {
            true => self.diagnostics.extend(elements(diagnostics(&found, &sources))),
            false => self.console.tell(found.render(&sources, self.console.message_style)),
        }
    }

    /// `difference` is what was expected and what was found, unless they agree.
    pub fn case(
        &mut self,
        path: &Path,
        case: &Case,
        status: Status,
        difference: Option<[&str; 2]>,
    ) -> Result<(), Failure> {
        self.counts[status as usize] += 1;
        let (file, Case { name, line, .. }, status) = (path.to_string_lossy(), case, status.name());
        if self.is_json {
            let mut object = json!({ "file": file, "line": line, "name": name, "status": status });
            if let Some([expected, actual]) = difference {
                (object["expected"], object["actual"]) = (expected.into(), actual.into());
            }
            self.cases.push(object);
        } else if let Some(texts) = difference {
            self.console.stream(|output| {
                writeln!(output, "{}:{line}: {status}: {}", printable(&file), printable(name))?;
                diff(texts, self.console.output_style, output)
            })?;
        }
        Ok(())
    }

    pub fn finish(
        self,
        coverage: &Coverage,
        sources: &Sources,
        quiet: bool,
    ) -> Result<(), Failure> {
        let counts = Status::ALL.map(|status| (self.counts[status as usize], status.name()));
        let unreached = Vec::from_iter(coverage.unreached().map(|place| {
            let file = &sources.files[place.file];
            let text = Vec::from_iter(sources.text(place).split_whitespace()).join(" ");
            (file.path.to_string_lossy(), file.line(place.start), file.column(place.start), text)
        }));
        let total = coverage.total();
        if self.is_json {
            let unreached = unreached.iter().map(|(file, line, column, text)| {
                json!({ "file": file, "line": line, "column": column, "text": text })
            });
            let mut answer = Value::from_iter(counts.map(|(count, name)| (name, count)));
            answer["cases"] = self.cases.into();
            answer["alternatives"] = total.into();
            answer["unreached"] = unreached.collect();
            answer["diagnostics"] = self.diagnostics.into();
            self.console.print_json(&answer)?;
        } else if !quiet {
            self.console.stream(|output| {
                for (file, line, column, text) in &unreached {
                    let (file, text) = (printable(file), printable(text));
                    let text = if text.is_empty() { "(empty)" } else { &*text };
                    writeln!(output, "{file}:{line}:{column}: not reached: {text}")?;
                }
                let (cases, reached) = (batch::summary("case", &counts), total - unreached.len());
                writeln!(output, "{cases}; {reached} of {total} alternatives reached")
            })?;
        }
        let faults = self.counts[Status::Failed as usize] + self.malformed_files;
        if faults == 0 { Ok(()) } else { Err(Failure::Fault) }
    }
}

fn elements(array: Value) -> Vec<Value> {
    if let Value::Array(elements) = array { elements } else { Vec::new() }
}

fn diff(texts: [&str; 2], style: Style, output: &mut dyn Write) -> io::Result<()> {
    let [expected, actual] = texts.map(|text| Vec::from_iter(text.lines()));
    // Past the time allowed, the diff is still right, but longer than it need be.
    let diff =
        TextDiff::configure().timeout(Duration::from_secs(2)).diff_slices(&expected, &actual);
    for (index, group) in diff.grouped_ops(3).iter().enumerate() {
        if index > 0 {
            writeln!(output, "  …")?;
        }
        for change in group.iter().flat_map(|operation| diff.iter_changes(operation)) {
            let (sign, line) = (change.tag(), printable(change.value()));
            match (style, sign) {
                (Style::Colored, ChangeTag::Delete) => writeln!(output, "\x1b[31m- {line}\x1b[0m")?,
                (Style::Colored, ChangeTag::Insert) => writeln!(output, "\x1b[32m+ {line}\x1b[0m")?,
                _ => writeln!(output, "{sign} {line}")?,
            }
        }
    }
    writeln!(output)
}
