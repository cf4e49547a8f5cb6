//! The language server for grammars.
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
mod navigation;
mod position;
mod project;
mod query;

use analyst::Analyst;
use connection::{Client, Refusal};
use documents::Documents;
use lsp_server::{ErrorCode, Message, Notification, Request};
use query::Query;
use serde_json::{Value, json};
use std::io::{BufRead, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Serves until `exit` or the end of `input`, and says whether `shutdown` came first.
pub fn serve(input: &mut dyn BufRead, output: impl Write + Send + 'static) -> bool {
    let client = Client::new(output);
    let analyst = Analyst::start(client.clone());
    let mut server = Server { client, analyst, documents: Documents::default(), phase: Phase::New };
    while let Some(message) = connection::receive(input) {
        match message {
            Ok(Message::Request(request)) => server.respond(request),
            Ok(Message::Notification(notice)) if notice.method == "exit" => break,
            Ok(Message::Notification(notice)) => server.heed(&notice),
            Ok(Message::Response(_)) => {}
            Err((id, refusal)) => server.client.refuse_unread(&id, &refusal),
        }
    }
    server.analyst.stop();
    server.phase == Phase::ShutDown
}

struct Server {
    client: Client,
    analyst: Analyst,
    documents: Documents,
    phase: Phase,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    New,
    Serving,
    ShutDown,
}

impl Server {
    fn respond(&mut self, Request { id, method, params }: Request) {
        let answer = catch_unwind(AssertUnwindSafe(|| self.answer(&method, &params)));
        let failed = |_| Err(Refusal::new(ErrorCode::InternalError, "the server has a fault"));
        self.client.respond(id, answer.unwrap_or_else(failed));
    }

    fn answer(&mut self, method: &str, parameters: &Value) -> Result<Value, Refusal> {
        let answer = match (self.phase, method) {
            (Phase::New, "initialize") => {
                self.phase = Phase::Serving;
                return Ok(capabilities());
            }
            (Phase::New, _) => {
                return Err(Refusal::new(
                    ErrorCode::ServerNotInitialized,
                    "`initialize` comes first",
                ));
            }
            (Phase::ShutDown, _) | (_, "initialize") => {
                return Err(Refusal::new(
                    ErrorCode::InvalidRequest,
                    format!("it is too late for `{method}`"),
                ));
            }
            (_, "shutdown") => {
                self.phase = Phase::ShutDown;
                return Ok(Value::Null);
            }
            (_, "textDocument/definition") => navigation::definition,
            (_, "textDocument/references") => navigation::references,
            (_, "textDocument/prepareRename") => navigation::prepare_rename,
            (_, "textDocument/rename") => navigation::rename,
            (_, "textDocument/documentSymbol") => navigation::outline,
            (_, "textDocument/hover") => assistance::hover,
            (_, "textDocument/completion") => assistance::completion,
            (_, "textDocument/semanticTokens/full") => assistance::colours,
            (_, "textDocument/formatting") => assistance::formatting,
            (_, "textDocument/codeAction") => assistance::fixes,
            _ => {
                return Err(Refusal::new(
                    ErrorCode::MethodNotFound,
                    format!("there is no `{method}`"),
                ));
            }
        };
        answer(&Query::new(parameters, &self.documents, &self.analyst)?)
    }

    fn heed(&mut self, Notification { method, params }: &Notification) {
        let document = &params["textDocument"];
        let heeded = match method.as_str() {
            _ if self.phase != Phase::Serving => return,
            "textDocument/didOpen" => self.documents.open(document),
            "textDocument/didChange" => self.documents.change(document, &params["contentChanges"]),
            "textDocument/didClose" => self.documents.close(document),
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => Some(()),
            _ => return,
        };
        match heeded {
            Some(()) => self.analyst.update(&self.documents, method == "textDocument/didChange"),
            None => self.client.log(&format!("the parameters of `{method}` make no sense")),
        }
    }
}

fn capabilities() -> Value {
    const WHOLE_TEXT: u8 = 1;
    let legend = json!({ "tokenTypes": index::Colour::NAMES, "tokenModifiers": [] });
    json!({
        "serverInfo": { "name": "rightmost", "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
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
        },
    })
}
