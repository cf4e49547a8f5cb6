//! Errors and warnings about a grammar, as data. Text, JSON and compile errors all render these.

mod phrases;
#[cfg(feature = "render")]
mod render;
mod suggest;

use crate::source::Place;
use crate::support::{Arrange, vec_of};
pub use phrases::{counted, either, listed};
#[cfg(feature = "render")]
pub use render::Style;
pub use suggest::nearest;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    Note,
}

/// A place, and what to say beneath it (which may be nothing).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub place: Place,
    pub text: String,
}

/// Replaces the text at `place`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub place: Place,
    pub text: String,
}

/// What follows a diagnostic's source lines.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Footer {
    Note(String),
    Help(String),
    /// Shown as a diff.
    Fix {
        title: String,
        edits: Vec<Edit>,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    /// The first is where the fault is; the others give context.
    pub labels: Vec<Label>,
    pub footers: Vec<Footer>,
}

impl Diagnostic {
    pub fn new(severity: Severity, place: Place, message: impl Into<String>) -> Self {
        let (message, text) = (message.into(), String::new());
        let labels = vec![Label { place, text }];
        Self { severity, message, labels, footers: Vec::new() }
    }

    pub fn error(place: Place, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, place, message)
    }

    pub fn warning(place: Place, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, place, message)
    }

    pub fn place(&self) -> Place {
        self.labels[0].place
    }

    /// Says something beneath the diagnostic's own place.
    pub fn label(mut self, text: impl Into<String>) -> Self {
        self.labels[0].text = text.into();
        self
    }

    /// Points at another place too.
    pub fn also(mut self, place: Place, text: impl Into<String>) -> Self {
        let text = text.into();
        self.labels.push(Label { place, text });
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.footers.push(Footer::Note(text.into()));
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.footers.push(Footer::Help(text.into()));
        self
    }
}

/// Proof that an error is among the [`Diagnostics`], so that the caller only has to stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reported(());

/// All that a run has to say. Stages add to it and carry on, so one run finds every mistake.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    /// Adds a diagnostic, unless the very same is already there.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        // A rule with parameters is lowered once for each use, and its copies come close together.
        if !self.0.iter().rev().take(64).any(|earlier| *earlier == diagnostic) {
            self.0.push(diagnostic);
        }
    }

    /// Adds an error that the caller stops at.
    pub fn fail(&mut self, error: Diagnostic) -> Reported {
        debug_assert_eq!(error.severity, Severity::Error);
        self.push(error);
        Reported(())
    }

    /// Fails if there has been any error so far.
    pub fn check(&self) -> Result<(), Reported> {
        let failed = self.0.iter().any(|each| each.severity == Severity::Error);
        if failed { Err(Reported(())) } else { Ok(()) }
    }

    /// In the order of the source.
    pub fn sorted(&self) -> Vec<&Diagnostic> {
        let mut sorted = vec_of(&self.0);
        sorted.arrange_by(|each| (each.place().file, each.place().start));
        sorted
    }
}
