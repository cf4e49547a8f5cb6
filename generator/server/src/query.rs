//! A request about one document, with all that its answer may draw on.

use crate::analyst::Analyst;
use crate::connection::Refusal;
use crate::documents::{Document, Documents};
use crate::findings::Findings;
use crate::index::{Mention, Scope, Subject};
use crate::{position, project};
use lsp_server::ErrorCode;
use rightmost_syntax::native::tree::Role;
use serde_json::Value;
use std::sync::Arc;

pub type Answer = Result<Value, Refusal>;

pub struct Query<'a> {
    pub parameters: &'a Value,
    pub documents: &'a Documents,
    pub document: Arc<Document>,
    /// Those of its grammar, the first first.
    pub files: Vec<Arc<Document>>,
    pub findings: Option<Arc<Findings>>,
}

impl<'a> Query<'a> {
    pub fn new(
        parameters: &'a Value,
        documents: &'a Documents,
        analyst: &Analyst,
    ) -> Result<Self, Refusal> {
        let uri = parameters["textDocument"]["uri"].as_str().ok_or(lacking("textDocument"))?;
        let unknown = || Refusal::new(ErrorCode::InvalidParams, format!("{uri} is not open"));
        let document = documents.get(&position::path_of(uri)).ok_or_else(unknown)?;
        let files = project::files(documents, &document);
        let findings = analyst.findings(&files[0].file.path);
        Ok(Self { parameters, documents, document, files, findings })
    }

    pub fn offset(&self) -> Result<usize, Refusal> {
        position::offset(&self.document.file, &self.parameters["position"])
            .ok_or(lacking("position"))
    }

    /// The one at the cursor.
    pub fn mention(&self) -> Result<Option<&Mention>, Refusal> {
        let mention = self.document.index().mention_at(self.offset()?);
        Ok(mention.filter(|mention| mention.subject.scope != Scope::None))
    }

    pub fn all_mentions(&self) -> impl Iterator<Item = (&Document, &Mention)> {
        self.files.iter().flat_map(|file| file.index().mentions.iter().map(move |it| (&**file, it)))
    }

    pub fn mentions_of(&self, subject: &Subject) -> Vec<(&Document, &Mention)> {
        let is_local = matches!(subject.scope, Scope::Rule(_));
        let is_in_reach = |file: &Document| !is_local || file.file.path == self.document.file.path;
        self.all_mentions()
            .filter(|(file, it)| it.subject == *subject && is_in_reach(file))
            .collect()
    }

    /// A precedence line defines only what nothing else does.
    pub fn definitions_of(&self, subject: &Subject) -> Vec<(&Document, &Mention)> {
        let mut found = self.mentions_of(subject);
        found.retain(|(_, mention)| mention.definition.is_some());
        if found.iter().any(|(_, mention)| mention.role != Role::Precedence) {
            found.retain(|(_, mention)| mention.role != Role::Precedence);
        }
        found
    }
}

pub fn lacking(field: &str) -> Refusal {
    Refusal::new(ErrorCode::InvalidParams, format!("`{field}` is missing or malformed"))
}
