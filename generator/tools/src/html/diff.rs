//! A fix as whole lines that go and come, so that a reader can apply it by hand.

use rightmost_automata::diagnostic::Edit;
use rightmost_automata::source::{FileId, SourceFile, Sources};
use serde_json::{Value, json};
use std::ops::RangeInclusive;

/// A hunk for each run of lines that the edits, which are in order, touch.
pub fn hunks(sources: &Sources, edits: &[Edit]) -> Value {
    let is_near = |first: &Edit, second: &Edit| {
        let file = &sources.files[first.place.file];
        first.place.file == second.place.file
            && file.line(second.place.start) <= file.line(first.place.end) + 2
    };
    let hunks = edits.chunk_by(is_near).map(|edits| {
        let (id, file) = (edits[0].place.file, &sources.files[edits[0].place.file]);
        let path = (id != FileId::MAIN).then(|| file.path.to_string_lossy());
        json!({ "path": path, "lines": lines(file, edits) })
    });
    hunks.collect()
}

fn lines(file: &SourceFile, edits: &[Edit]) -> Vec<Value> {
    let numbers = surroundings(file, edits);
    let span = file.line_range(*numbers.start()).start..file.line_range(*numbers.end()).end;
    let mut edited = file.text()[span.clone()].to_owned();
    for Edit { place, text } in edits.iter().rev() {
        let range = place.range();
        edited.replace_range(range.start - span.start..range.end - span.start, text);
    }
    let mut old = Vec::from_iter(numbers.zip(file.text()[span].lines())).into_iter();
    let line = |fate, (number, text)| json!({ "fate": fate, "number": number, "text": text });
    let (mut lines, mut added) = (Vec::new(), Vec::new());
    for text in edited.lines() {
        // An empty line matches too easily to be worth skipping others for.
        let gone = old.as_slice().iter().position(|&(_, each)| each == text);
        match gone.filter(|&gone| gone == 0 || !text.is_empty()) {
            Some(gone) => {
                lines.extend(old.by_ref().take(gone).map(|each| line("removed", each)));
                lines.append(&mut added);
                lines.extend(old.next().map(|each| line("kept", each)));
            }
            None => added.push(json!({ "fate": "added", "text": text })),
        }
    }
    lines.extend(old.map(|each| line("removed", each)).chain(added));
    lines
}

/// The numbers of the lines that are edited, and of one on either side.
fn surroundings(file: &SourceFile, edits: &[Edit]) -> RangeInclusive<usize> {
    let (first, last) = (edits[0].place.start, edits[edits.len() - 1].place.end);
    let end = file.line(file.text().len() as u32);
    (file.line(first) - 1).max(1)..=(file.line(last) + 1).min(end)
}
