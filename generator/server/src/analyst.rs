//! Analyses the open grammars in the background, and publishes what it finds.

use crate::connection::Client;
use crate::documents::{Document, Documents};
use crate::findings::Findings;
use crate::project;
use serde_json::json;
use std::collections::{BTreeMap, BTreeSet};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

/// A stage cannot be interrupted, so a second worker takes the edit that cancels it.
const WORKERS: usize = 2;
/// syn recurses over actions.
pub const STACK_BYTES: usize = 64 << 20;

#[derive(Clone)]
pub struct Analyst {
    client: Client,
    shared: Arc<(Mutex<State>, Condvar)>,
}

#[derive(Default)]
struct State {
    documents: Documents,
    /// Counts the updates. Work on an earlier one is cancelled.
    revision: u64,
    waiting: Vec<Arc<Document>>,
    /// The first files of the grammars that are up to date, or being analysed.
    claimed: BTreeSet<PathBuf>,
    /// By the grammar's first file.
    findings: BTreeMap<PathBuf, Arc<Findings>>,
    /// The URIs that the editor has diagnostics for, each with its grammar's first file.
    published: BTreeMap<String, PathBuf>,
    is_stopped: bool,
}

impl Analyst {
    pub fn start(client: Client) -> Self {
        let analyst = Self { client, shared: Arc::default() };
        for _ in 0..WORKERS {
            let worker = analyst.clone();
            let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
            if let Err(error) = thread.spawn(move || worker.work()) {
                analyst.client.log(&format!("cannot start a thread: {error}"));
            }
        }
        analyst
    }

    pub fn stop(&self) {
        self.state().is_stopped = true;
        self.shared.1.notify_all();
    }

    /// After anything but an edit, a file on the disk may have changed too.
    pub fn update(&self, documents: &Documents, is_edit: bool) {
        let state = &mut *self.state();
        state.revision += 1;
        state.documents = documents.clone();
        state.waiting = documents.all().cloned().collect();
        let is_open = |file: &Path| documents.opened(file).is_some();
        state
            .findings
            .retain(|_, findings| findings.sources.files.iter().any(|it| is_open(&it.path)));
        // Only what was finished for this very text still stands.
        state.claimed.retain(|root| {
            is_edit && state.findings.get(root).is_some_and(|it| it.are_current(documents))
        });
        for (uri, _) in
            state.published.iter().filter(|(_, root)| !state.findings.contains_key(*root))
        {
            self.clear(uri);
        }
        state.published.retain(|_, root| state.findings.contains_key(root));
        self.shared.1.notify_all();
    }

    /// The latest for the grammar that starts in `root`, which an edit may have outdated.
    pub fn findings(&self, root: &Path) -> Option<Arc<Findings>> {
        self.state().findings.get(root).cloned()
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.shared.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn work(&self) {
        loop {
            let is_idle = |state: &mut State| state.waiting.is_empty() && !state.is_stopped;
            let mut state = self
                .shared
                .1
                .wait_while(self.state(), is_idle)
                .unwrap_or_else(PoisonError::into_inner);
            let Some(document) = state.waiting.pop().filter(|_| !state.is_stopped) else { return };
            let (documents, revision) = (state.documents.clone(), state.revision);
            drop(state);
            if catch_unwind(AssertUnwindSafe(|| self.analyse(&document, &documents, revision)))
                .is_err()
            {
                self.client.log(&format!("the analysis of {} has a fault", document.uri));
            }
        }
    }

    fn analyse(&self, document: &Arc<Document>, documents: &Documents, revision: u64) {
        let root = project::files(documents, document).swap_remove(0);
        let (path, mut state) = (&root.file.path, self.state());
        if state.revision != revision || !state.claimed.insert(path.clone()) {
            return;
        }
        drop(state);
        let is_cancelled = || self.state().revision != revision;
        let Some(mut findings) = Findings::of(&root, documents, &is_cancelled) else { return };
        let mut state = self.state();
        if state.revision == revision {
            let earlier = state.findings.get(path).and_then(|earlier| earlier.grammar.clone());
            findings.grammar = findings.grammar.or(earlier);
            self.publish(path, &findings, &mut state);
            state.findings.insert(path.clone(), Arc::new(findings));
        }
    }

    fn publish(&self, root: &Path, findings: &Findings, state: &mut State) {
        let documents = &state.documents;
        let mut uris = Vec::new();
        for (id, file) in findings.sources.files.entries() {
            let uri = documents.uri(&file.path);
            let mut parameters =
                json!({ "uri": uri, "diagnostics": findings.in_file(id, documents) });
            if let Some(version) = documents.opened(&file.path).and_then(|it| it.version) {
                parameters["version"] = version.into();
            }
            self.client.notify("textDocument/publishDiagnostics", parameters);
            uris.push(uri);
        }
        state.published.retain(|uri, owner| {
            let is_dropped = owner == root && !uris.contains(uri);
            if is_dropped {
                self.clear(uri);
            }
            !is_dropped
        });
        state.published.extend(uris.into_iter().map(|uri| (uri, root.into())));
    }

    fn clear(&self, uri: &str) {
        self.client
            .notify("textDocument/publishDiagnostics", json!({ "uri": uri, "diagnostics": [] }));
    }
}
