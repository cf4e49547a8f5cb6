//! The language server for grammars, and in `language` the one for their languages.
//!
//! One thread reads messages and answers them from the files' lossless trees. Others analyse the
//! grammars, so a slow analysis delays no answer.
//!
//! A layer of `rightmost-generator`. Only what that crate documents is stable.

mod analyst;
mod assistance;
mod connection;
mod documents;
mod findings;
mod index;
mod language;
mod navigation;
mod position;
mod project;
mod query;
mod session;

use analyst::Analyst;
use connection::Client;
use documents::Documents;
pub use language::serve_language;
use query::{Answer, Query};
use serde_json::{Value, json};
use session::Service;
use std::io::{BufRead, Write};

/// Serves until `exit` or the end of `input`, and says whether `shutdown` came first.
pub fn serve(input: &mut dyn BufRead, output: impl Write + Send + 'static) -> bool {
    let client = Client::new(output);
    let mut server =
        Server { analyst: Analyst::start(client.clone()), documents: Documents::default() };
    let is_orderly = session::run(&mut server, &client, input);
    server.analyst.stop();
    is_orderly
}

struct Server {
    analyst: Analyst,
    documents: Documents,
}

impl Service for Server {
    fn initialize(&mut self, _: &Value) -> Value {
        const WHOLE_TEXT: u8 = 1;
        let legend = json!({ "tokenTypes": index::Colour::NAMES, "tokenModifiers": [] });
        json!({
            "textDocumentSync": { "openClose": true, "change": WHOLE_TEXT, "save": true },
            "definitionProvider": true,
            "referencesProvider": true,
            "renameProvider": { "prepareProvider": true },
            "documentSymbolProvider": true,
            "hoverProvider": true,
            "completionProvider": { "triggerCharacters": ["["] },
            "semanticTokensProvider": { "legend": legend, "full": true },
            "documentFormattingProvider": true,
            "codeActionProvider": true,
        })
    }

    fn answer(&mut self, method: &str, parameters: &Value) -> Option<Answer> {
        let answer = match method {
            "textDocument/definition" => navigation::definition,
            "textDocument/references" => navigation::references,
            "textDocument/prepareRename" => navigation::prepare_rename,
            "textDocument/rename" => navigation::rename,
            "textDocument/documentSymbol" => navigation::outline,
            "textDocument/hover" => assistance::hover,
            "textDocument/completion" => assistance::completion,
            "textDocument/semanticTokens/full" => assistance::colours,
            "textDocument/formatting" => assistance::formatting,
            "textDocument/codeAction" => assistance::fixes,
            _ => return None,
        };
        Some(
            Query::new(parameters, &self.documents, &self.analyst).and_then(|query| answer(&query)),
        )
    }

    fn heed(&mut self, method: &str, parameters: &Value) -> Option<()> {
        let document = &parameters["textDocument"];
        match method {
            "textDocument/didOpen" => self.documents.open(document)?,
            "textDocument/didChange" => {
                self.documents.change(document, &parameters["contentChanges"])?
            }
            "textDocument/didClose" => self.documents.close(document)?,
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => {}
            _ => return Some(()),
        }
        self.analyst.update(&self.documents, method == "textDocument/didChange");
        Some(())
    }
}
