//! One grammar on its way through the pipeline, with all that there is to say about it.
//!
//! A stage that fails has shown the diagnostics by the time it returns, as text on standard error
//! or as JSON on standard output, so a command only has to pass the [`Failure`] on.

use super::console::{Console, STANDARD_INPUT, is_standard_stream, protect};
use super::failure::Failure;
use super::flags::{Format, GrammarFile, GrammarFlags};
use rightmost_automata::Analysis;
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Reported};
use rightmost_automata::source::Sources;
use rightmost_automata::specification::{Options, Specification};
use rightmost_lowering::code::Code;
use rightmost_syntax::file::{self, FileError};
use rightmost_tools::json;
use serde_json::Value;
use std::path::Path;

pub struct Session<'a> {
    pub console: &'a Console,
    pub format: Format,
    /// The fields that a JSON answer has even if the command cannot go on, all of them null.
    unknowns: &'static [&'static str],
    pub options: Options,
    pub sources: Sources,
    /// The grammar's Rust, once it has been read.
    pub code: Option<Code>,
    /// Those that have not been shown yet.
    pub diagnostics: Diagnostics,
}

impl<'a> Session<'a> {
    pub fn open(file: &GrammarFile, format: Format, console: &'a Console) -> Result<Self, Failure> {
        Self::open_path(&file.path, &file.flags, format, &[], console)
    }

    pub fn open_path(
        path: &Path,
        flags: &GrammarFlags,
        format: Format,
        unknowns: &'static [&'static str],
        console: &'a Console,
    ) -> Result<Self, Failure> {
        let (mut options, diagnostics) = (flags.options(), Diagnostics::default());
        let loaded = match is_standard_stream(path) {
            true => file::load_from(Path::new(STANDARD_INPUT), std::io::stdin(), &options),
            false => file::load_with(path, &options),
        };
        match loaded {
            Ok(main) => {
                options.notation = Some(file::notation(&main, &options));
                Ok(Self {
                    console,
                    format,
                    unknowns,
                    options,
                    code: None,
                    sources: Sources::new(main),
                    diagnostics,
                })
            }
            Err(FileError::Unreadable { path, cause }) => Err(Failure::unreadable(&path, &cause)),
            Err(FileError::Faulty { sources, diagnostic }) => {
                Err(Self { console, format, unknowns, options, sources, code: None, diagnostics }
                    .fail(*diagnostic))
            }
        }
    }

    /// Reads and lowers the grammar.
    pub fn specify(&mut self) -> Result<Specification, Failure> {
        if self.is_pda() {
            return self.pda_grammar(Default::default()).map(|grammar| self.textbook(grammar));
        }
        let lowered = self.stage("reading the grammar", rightmost_lowering::lower)?;
        self.code = lowered.code;
        Ok(lowered.specification)
    }

    /// Reads and lowers the grammar, and builds its automata.
    pub fn analyse(&mut self) -> Result<Analysis, Failure> {
        let specification = self.specify()?;
        self.build(specification)
    }

    /// Builds the automata of a grammar that has been read.
    pub fn build(&mut self, specification: Specification) -> Result<Analysis, Failure> {
        self.stage("building the tables", |_, _, found| {
            rightmost_automata::analyse(specification, found)
        })
    }

    /// Runs any stage of the pipeline. `doing` is shown if it takes long.
    pub fn stage<T>(
        &mut self,
        doing: &str,
        stage: impl FnOnce(&mut Sources, &Options, &mut Diagnostics) -> Result<T, Reported>,
    ) -> Result<T, Failure> {
        let Self { console, sources, options, diagnostics, .. } = self;
        console.working(doing, || stage(sources, options, diagnostics)).map_err(|_| self.give_up())
    }

    /// Refuses an `-o` that names the grammar or one of its imports, which would be lost.
    pub fn protect(&self, output: Option<&Path>) -> Result<(), Failure> {
        self.sources.files.iter().try_for_each(|file| protect("grammar", &file.path, output))
    }

    /// Ends the command with an error in the grammar.
    pub fn fail(&mut self, error: Diagnostic) -> Failure {
        self.diagnostics.fail(error);
        self.give_up()
    }

    /// Shows the diagnostics so far on standard error.
    pub fn show_diagnostics(&mut self) {
        let diagnostics = std::mem::take(&mut self.diagnostics);
        self.console.tell(diagnostics.render(&self.sources, self.console.message_style));
    }

    /// For commands that go on in spite of conflicts, as a deterministic parser does.
    pub fn warn_of_conflicts(&self, analysis: &Analysis) {
        let conflicts = match analysis.automaton.conflicts.len() {
            0 => return,
            1 => "a conflict".into(),
            count => format!("{count} conflicts"),
        };
        self.console.warning(&format!(
            "the grammar has {conflicts} under {}: a shift wins, then the earlier rule \
             (`rightmost check` explains)",
            analysis.automaton.algorithm.title()
        ));
    }

    /// The diagnostics that have not been shown, for the `diagnostics` field of an answer.
    pub fn diagnostics_json(&self) -> Value {
        json::diagnostics(&self.diagnostics, &self.sources)
    }

    fn give_up(&mut self) -> Failure {
        if self.format != Format::Json {
            self.show_diagnostics();
            return Failure::Fault;
        }
        self.excuse("diagnostics", self.diagnostics_json())
    }

    /// Ends the command with JSON that says why there is no answer: on one line, for `--lines`.
    pub fn excuse(&self, field: &str, reason: Value) -> Failure {
        let unknowns = self.unknowns.iter().map(|&name| (name, Value::Null));
        let answer = Value::from_iter(unknowns.chain([(field, reason)]));
        self.console.print(format_args!("{answer}\n")).err().unwrap_or(Failure::Fault)
    }
}
