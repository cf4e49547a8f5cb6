//! A parse as JSON, for `page/parse.js` to replay. The page has no parser of its own.

use crate::interpret::{Outcome, Step};
use rightmost_automata::lr::Automaton;
use rightmost_automata::support::Id;
use serde_json::{Value, json};
use std::path::Path;

/// An input, and what the parser did with it.
pub struct Run<'a> {
    pub name: &'a Path,
    pub text: &'a [u8],
    /// A position among the grammar's starts.
    pub start: usize,
    pub outcome: Outcome,
    /// How this parse may differ from that of the generated parser.
    pub warning: Option<&'a str>,
}

impl Run<'_> {
    pub(super) fn json(&self, automaton: &Automaton) -> Value {
        let Outcome { steps, tokens, errors, findings, .. } = &self.outcome;
        let tokens = tokens.iter().map(|token| {
            let text = String::from_utf8_lossy(&self.text[token.start..token.end]);
            json!([token.terminal.map(Id::index), text])
        });
        let steps = steps.iter().map(|step| match step {
            Step::Shift(_) => None,
            Step::Reduce(rule) => Some(rule.index()),
        });
        let name = self.name.to_string_lossy();
        let error = errors.first().map(|fault| &fault.error).or(findings.too_large.as_ref());
        json!({
            "start": automaton.starts[self.start].index(),
            "tokens": Vec::from_iter(tokens),
            "steps": Vec::from_iter(steps),
            "error": error.map(|error| error.render(&name, self.text)),
            "warning": self.warning,
        })
    }
}
