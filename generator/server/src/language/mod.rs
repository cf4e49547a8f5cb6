//! The server for files in the language of a grammar. It answers from their lossless trees.

mod colours;
mod completion;
mod grammar;
mod places;
mod repairs;
mod structure;
mod watch;

use crate::connection::{Client, Refusal};
use crate::query::{Answer, lacking};
use crate::session::{self, Service};
use grammar::Language;
use lsp_server::ErrorCode;
use rightmost_runtime::syntax::SyntaxTree;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::io::{BufRead, Write};
use std::ops::Range;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::time::Duration;
use watch::Watch;

/// How often the disk is looked at while the editor is silent.
const GLANCE: Duration = Duration::from_millis(500);

/// As [`serve`](crate::serve), for texts of the rule `start` in `grammar`, or of its first start.
pub fn serve_language(
    grammar: &Path,
    start: Option<&str>,
    input: &mut dyn BufRead,
    output: impl Write + Send + 'static,
) -> bool {
    let client = Client::new(output);
    let mut server = Server(Arc::new(Mutex::new(State {
        client: client.clone(),
        watch: Watch::new(grammar, start),
        language: Language::plain_text(),
        texts: BTreeMap::new(),
        refreshes: None,
    })));
    session::run(&mut server, &client, input)
}

struct Server(Arc<Mutex<State>>);

struct State {
    client: Client,
    watch: Watch,
    /// That of the last grammar without a mistake.
    language: Language,
    /// By their URIs.
    texts: BTreeMap<String, Text>,
    /// How often the editor has been asked to renew its colours, if it can be.
    refreshes: Option<i32>,
}

struct Text {
    version: Value,
    tree: SyntaxTree,
}

/// A request about one open text.
struct Query<'a> {
    parameters: &'a Value,
    language: &'a Language,
    uri: &'a str,
    tree: &'a SyntaxTree,
}

impl Server {
    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// An editor need not tell of a grammar that is saved: it is none of this language's files.
    fn keep_watch(state: &Weak<Mutex<State>>) {
        while let Some(server) = state.upgrade().map(Self) {
            server.state().follow_grammar();
            drop(server);
            std::thread::sleep(GLANCE);
        }
    }
}

impl Service for Server {
    fn initialize(&mut self, parameters: &Value) -> Value {
        const EDITS: u8 = 2;
        let can_refresh = &parameters["capabilities"]["workspace"]["semanticTokens"];
        self.state().refreshes = (can_refresh["refreshSupport"] == true).then_some(0);
        let legend = json!({ "tokenTypes": colours::TYPES, "tokenModifiers": [] });
        json!({
            "textDocumentSync": { "openClose": true, "change": EDITS, "save": true },
            "semanticTokensProvider": { "legend": legend, "full": true, "range": true },
            "codeActionProvider": true,
            "completionProvider": {},
            "documentSymbolProvider": true,
            "foldingRangeProvider": true,
            "selectionRangeProvider": true,
        })
    }

    fn answer(&mut self, method: &str, parameters: &Value) -> Option<Answer> {
        let answer: fn(&Query) -> Answer = match method.strip_prefix("textDocument/")? {
            "semanticTokens/full" | "semanticTokens/range" => colours::colours,
            "codeAction" => repairs::fixes,
            "completion" => completion::keywords,
            "documentSymbol" => structure::outline,
            "foldingRange" => structure::folds,
            "selectionRange" => structure::selections,
            _ => return None,
        };
        Some(self.state().query(parameters).and_then(|query| answer(&query)))
    }

    fn heed(&mut self, method: &str, parameters: &Value) -> Option<()> {
        let (mut state, document) = (self.state(), &parameters["textDocument"]);
        if !state.watch.has_begun() {
            let shared = Arc::downgrade(&self.0);
            let thread = std::thread::Builder::new().stack_size(crate::analyst::STACK_BYTES);
            if let Err(error) = thread.spawn(move || Self::keep_watch(&shared)) {
                state.client.log(&format!("cannot start a thread: {error}"));
            }
        }
        state.follow_grammar();
        match method {
            "textDocument/didOpen" => state.open(document),
            "textDocument/didChange" => state.change(document, &parameters["contentChanges"]),
            "textDocument/didClose" => state.close(document),
            _ => Some(()),
        }
    }
}

impl State {
    fn query<'a>(&'a self, parameters: &'a Value) -> Result<Query<'a>, Refusal> {
        let uri = parameters["textDocument"]["uri"].as_str().ok_or(lacking("textDocument"))?;
        let unknown = || Refusal::new(ErrorCode::InvalidParams, format!("{uri} is not open"));
        let tree = &self.texts.get(uri).ok_or_else(unknown)?.tree;
        Ok(Query { parameters, language: &self.language, uri, tree })
    }

    fn open(&mut self, item: &Value) -> Option<()> {
        let (uri, tree) = (item["uri"].as_str()?, self.language.parse(item["text"].as_str()?));
        self.texts.insert(uri.into(), Text { version: item["version"].clone(), tree });
        self.publish(uri);
        Some(())
    }

    /// Makes all of the changes, or none.
    fn change(&mut self, identifier: &Value, changes: &Value) -> Option<()> {
        let uri = identifier["uri"].as_str()?;
        let text = self.texts.get_mut(uri)?;
        let mut tree = text.tree.clone();
        for change in changes.as_array()? {
            let new = change["text"].as_str()?;
            let (bytes, new) = match &change["range"] {
                Value::Null => difference(tree.text(), new),
                range => (places::bytes(&tree, range)?, new),
            };
            tree.try_edit(bytes, new).ok()?;
        }
        *text = Text { version: identifier["version"].clone(), tree };
        self.publish(uri);
        Some(())
    }

    fn close(&mut self, identifier: &Value) -> Option<()> {
        let uri = identifier["uri"].as_str()?;
        self.texts.remove(uri)?;
        self.publish(uri);
        Some(())
    }

    fn publish(&self, uri: &str) {
        let mut parameters = json!({ "uri": uri, "diagnostics": [] });
        if let Some(Text { version, tree }) = self.texts.get(uri) {
            parameters["version"] = version.clone();
            parameters["diagnostics"] =
                tree.errors().map(|error| repairs::diagnostic(uri, tree, error)).collect();
        }
        self.client.notify("textDocument/publishDiagnostics", parameters);
    }

    fn follow_grammar(&mut self) {
        let (language, notice) = self.watch.news();
        if let Some(notice) = notice {
            self.client.notify("window/showMessage", notice);
        }
        let Some(language) = language else { return };
        for text in self.texts.values_mut() {
            text.tree = language.parse(text.tree.text());
        }
        self.language = language;
        self.texts.keys().for_each(|uri| self.publish(uri));
        if let Some(count) = self.refreshes.as_mut().filter(|_| !self.texts.is_empty()) {
            *count += 1;
            self.client.ask((*count).into(), "workspace/semanticTokens/refresh");
        }
    }
}

/// The one edit that makes `new` of `old`.
fn difference<'a>(old: &str, new: &'a str) -> (Range<usize>, &'a str) {
    let same = |(one, other): (char, char)| (one == other).then_some(one.len_utf8());
    let front: usize = old.chars().zip(new.chars()).map_while(same).sum();
    let backwards = old[front..].chars().rev().zip(new[front..].chars().rev());
    let back: usize = backwards.map_while(same).sum();
    (front..old.len() - back, &new[front..new.len() - back])
}
