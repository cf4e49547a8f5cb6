//! The messages that a grammar's author has written.

use super::{Details, Scene, word_before};
use crate::error::brackets;
use crate::notes::{List, Note};
use crate::source::{Flaw, Terminal};
use crate::tables::Symbol;
use alloc::format;
use alloc::string::String;

/// `{keyword}` is looked for among so many symbols, so that a deep stack costs nothing.
const DEEPEST_KEYWORD: usize = 64;

pub(super) fn reword(scene: &mut Scene, details: &mut Details) {
    let Some(note) = by_example(scene, details.span.start).or_else(|| on_symbol(scene)) else {
        return;
    };
    let notes = &scene.wanted.notes;
    let line = |index| Some(notes.text(note.text + index)).filter(|line| !line.is_empty());
    if let Some(message) = line(0) {
        details.message = fill(message, scene, details);
    }
    details.help = line(1).map(|help| fill(help, scene, details));
    details.code = line(2).map(String::from);
}

fn by_example(scene: &Scene, at: usize) -> Option<Note> {
    let (notes, input) = (&scene.wanted.notes, scene.input.unwrap_or_default());
    let flaw = scene.flaw.filter(|&flaw| flaw != Flaw::CutShort);
    let point = scene.wanted.lead.map(|(_, lead)| lead.detail);
    notes.list(List::General).find(|&note| match note.role {
        Note::EXAMPLE if !is_lexical(scene) && (note.detail == 0 || Some(note.detail) == point) => {
            let (mut found, word) = (notes.terminals(note).peekable(), notes.text(note.text + 3));
            (found.peek().is_none() || found.any(|each| each == scene.terminal))
                && (word.is_empty() || word.as_bytes() == word_before(input, at))
        }
        Note::STRAY_TEXT if is_lexical(scene) && flaw.is_none() => {
            input.get(at..).is_some_and(|text| text.starts_with(notes.text(note.detail).as_bytes()))
        }
        Note::FLAW => flaw.is_some_and(|flaw| flaw as u32 == note.detail),
        _ => false,
    })
}

/// That on what would finish the construct, and else the first in the grammar.
fn on_symbol(scene: &Scene) -> Option<Note> {
    let wanted = scene.wanted;
    let leads =
        |terminal| wanted.lead.is_some_and(|(_, lead)| wanted.noted.contains(&(terminal, lead)));
    let notes = wanted.noted.iter().filter(|(_, note)| note.role == Note::SYMBOL);
    let best = notes.min_by_key(|&&(terminal, note)| (!leads(terminal), note.text));
    best.filter(|_| !is_lexical(scene)).map(|&(_, note)| note)
}

fn is_lexical(scene: &Scene) -> bool {
    scene.terminal == scene.wanted.expected.tables.invalid()
}

/// Braces round anything but a placeholder are text.
fn fill(mut template: &str, scene: &mut Scene, details: &Details) -> String {
    let mut text = String::new();
    while let Some((before, after)) = template.split_once('{') {
        text += before;
        let filled = after
            .split_once('}')
            .and_then(|(name, rest)| Some((placeholder(name, scene, details)?, rest)));
        let (value, rest) = filled.unwrap_or_else(|| ("{".into(), after));
        text += &value;
        template = rest;
    }
    text + template
}

fn placeholder(name: &str, scene: &mut Scene, details: &Details) -> Option<String> {
    let (stack, tables) = (scene.stack, scene.wanted.expected.tables);
    let (token, otherwise) = match name {
        "found" => return Some(scene.found.into()),
        "expected" => return Some(scene.wanted.words()),
        "bracket" => (brackets::innermost(tables, stack).map(|it| (it.0, it.1)), "a bracket"),
        "keyword" => (innermost_keyword(scene), "a keyword"),
        _ => return None,
    };
    let Some((position, terminal)) = token else { return Some(otherwise.into()) };
    let label = tables.vocabulary.label(terminal);
    let place = scene.input.map(|input| scene.locator.locate(input, stack.entries[position].start));
    Some(match place.zip(details.position) {
        Some((place, error)) if place.line != error.line => {
            format!("{label} on line {}", place.line)
        }
        _ => label.into(),
    })
}

/// The last that begins a construct, with its position on the stack.
fn innermost_keyword(scene: &Scene) -> Option<(usize, Terminal)> {
    (0..scene.stack.entries.len()).rev().take(DEEPEST_KEYWORD).find_map(|position| {
        let Symbol::Terminal(terminal) = scene.stack.symbol(scene.wanted.expected.tables, position)
        else {
            return None;
        };
        let opens = |(each, note): (_, Note)| each == terminal && note.detail & Note::OPENER != 0;
        scene.keywords().any(opens).then_some((position, terminal))
    })
}
