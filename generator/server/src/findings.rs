//! What `rightmost check` would say of a grammar, as the protocol has it.

use crate::documents::{Document, Documents};
use crate::position;
use rightmost_automata::analyse;
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Footer, Severity};
use rightmost_automata::grammar::Grammar;
use rightmost_automata::source::{FileId, Sources};
use rightmost_automata::specification::Notation;
use rightmost_conflicts::{Detail, Effort, Wording};
use serde_json::{Value, json};
use std::sync::Arc;

pub struct Findings {
    pub sources: Sources,
    /// The open documents among the sources, as they were.
    pub inputs: Vec<Arc<Document>>,
    pub diagnostics: Diagnostics,
    /// The latest that had no mistake.
    pub grammar: Option<Arc<Grammar>>,
}

impl Findings {
    /// None if the work `is_cancelled`, which is asked between stages.
    pub fn of(
        root: &Document,
        documents: &Documents,
        is_cancelled: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let (mut sources, mut diagnostics) =
            (Sources::new(root.file.clone()), Diagnostics::default());
        sources.file_system = Some(Arc::new(documents.clone()));
        let is_grammar = match root.notation {
            Notation::Rust => root.file.text().contains("grammar!"),
            notation => notation != Notation::Pda,
        };
        let specified = is_grammar
            .then(|| rightmost_lowering::specify(&mut sources, &root.options(), &mut diagnostics));
        let specification = specified.and_then(Result::ok);
        let grammar = specification.as_ref().map(|it| Arc::new(it.grammar.clone()));
        if let Some(specification) = specification
            && !is_cancelled()
            && let Ok(analysis) = analyse(specification, &mut diagnostics)
            && let Some(severity) = rightmost_conflicts::severity(&analysis)
            && !is_cancelled()
        {
            let report = rightmost_conflicts::explain(&sources, &analysis, Effort::THOROUGH);
            let detail = Detail { every_group: true, ..Detail::default() };
            Wording::new(&sources, &analysis).tell(&report, severity, detail, &mut diagnostics);
        }
        let inputs = sources.files.iter().filter_map(|file| documents.opened(&file.path)).collect();
        (!is_cancelled()).then_some(Self { sources, inputs, diagnostics, grammar })
    }

    /// Whether no edit has come since.
    pub fn are_current(&self, documents: &Documents) -> bool {
        let is_current = |input: &Arc<Document>| documents.all().any(|now| Arc::ptr_eq(now, input));
        self.inputs.iter().all(is_current)
    }

    pub fn in_file(&self, file: FileId, documents: &Documents) -> Value {
        let diagnostics =
            self.diagnostics.sorted().into_iter().filter(|it| it.place().file == file);
        diagnostics.map(|diagnostic| self.json(diagnostic, documents)).collect()
    }

    pub fn json(&self, diagnostic: &Diagnostic, documents: &Documents) -> Value {
        let severity = match diagnostic.severity {
            Severity::Error => 1,
            Severity::Warning => 2,
            Severity::Note => 3,
        };
        let mut lines = vec![diagnostic.message.clone(), diagnostic.labels[0].text.clone()];
        lines.retain(|line| !line.is_empty());
        lines.extend(diagnostic.footers.iter().map(|footer| match footer {
            Footer::Note(text) => format!("note: {text}"),
            Footer::Help(text) | Footer::Fix { title: text, .. } => format!("help: {text}"),
        }));
        let related = diagnostic.labels[1..].iter().map(|label| {
            let file = &self.sources.files[label.place.file];
            let range = position::range(file, &label.place.range());
            json!({ "location": { "uri": documents.uri(&file.path), "range": range }, "message": label.text })
        });
        let place = diagnostic.place();
        json!({
            "range": position::range(&self.sources.files[place.file], &place.range()),
            "severity": severity,
            "source": "rightmost",
            "message": lines.join("\n"),
            "relatedInformation": Value::from_iter(related),
        })
    }
}
