//! `check --fix`.

use crate::cli::console::is_standard_stream;
use crate::cli::failure::Failure;
use crate::cli::session::Session;
use rightmost_automata::diagnostic::{Diagnostics, Edit};
use rightmost_automata::source::{Decoded, LineBreaks, SourceFile, Sources};
use rightmost_codegen::system::{check_writable, write_whole};
use rightmost_conflicts::Effort;
use std::path::Path;

/// Applies harmless fixes to the session's sources, saves those, and gives the fixes' titles.
///
/// Each fix was tried alone, so after each the grammar is examined afresh. Every round leaves fewer
/// conflicts, and nothing is saved before the last.
pub fn apply_harmless(session: &mut Session, path: &Path) -> Result<Vec<String>, Failure> {
    if is_standard_stream(path) {
        return Err(Failure::Call("`--fix` needs a file, not standard input".into()));
    }
    let mut titles = Vec::new();
    let mut edited = Vec::new();
    loop {
        let analysis = session.analyse()?;
        session.diagnostics = Diagnostics::default();
        let report = super::explain(session, &analysis, Effort::THOROUGH);
        let Some(fix) = report.fixes.into_iter().find(|fix| fix.harmless) else { break };
        edit(&mut session.sources, &fix.edits)?;
        edited.extend(fix.edits.iter().map(|edit| edit.place.file));
        titles.push(fix.title);
    }
    let changed = session.sources.files.entries().filter(|(id, _)| edited.contains(id));
    for (_, file) in changed.clone() {
        check_writable(&file.path).map_err(|error| cannot_write(file, &error))?;
    }
    for (_, file) in changed {
        write_whole(&file.path, file.bytes()).map_err(|error| cannot_write(file, &error))?;
    }
    Ok(titles)
}

/// Every other byte stays as it is, whatever the encoding and the line breaks.
fn edit(sources: &mut Sources, edits: &[Edit]) -> Result<(), Failure> {
    for id in sources.files.ids() {
        let file = &sources.files[id];
        let own = edits.iter().filter(|edit| edit.place.file == id);
        let bytes = file.edited(own.map(|edit| (edit.place.range(), &*edit.text)));
        let bytes = bytes.ok_or_else(|| cannot_write(file, &"its encoding cannot hold the fix"))?;
        let decoded = Decoded::new(bytes, Some(file.saved.encoding), LineBreaks::Unified);
        sources.files[id] = SourceFile::decoded(file.path.clone(), decoded);
    }
    Ok(())
}

fn cannot_write(file: &SourceFile, cause: &dyn std::fmt::Display) -> Failure {
    Failure::Call(format!("cannot write {}: {cause}", file.path.display()))
}
