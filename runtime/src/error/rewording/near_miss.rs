//! Finds the keyword that a word was meant to be.
//!
//! The word is the one at fault, or one that was taken for a name just before: `retrun x` fails at
//! `x`, and `whiel (x) {` at the brace.

use super::{Details, Scene, word_at};
use crate::error::quote;
use crate::notes::Note;
use crate::source::Terminal;
use crate::tables::Symbol;
use crate::trial::{Outcome, Trial};
use alloc::{format, vec::Vec};

/// A name with its arguments is no more symbols than this.
const DEEPEST_WORD: usize = 6;

pub(super) fn reword(scene: &mut Scene, details: &mut Details) {
    let (Some(input), None) = (scene.input, scene.flaw) else { return };
    let (at, entries) = (details.span.start, scene.stack.entries);
    let word = word_at(input, at);
    // A token that a layout supplies lies before the next word.
    if !details.span.is_empty()
        && let Some(meant) =
            keyword(scene, word, true, &|each, _| scene.wanted.expected.contains(each))
    {
        details.message += &format!("; did you mean `{meant}`?");
        return;
    }
    for depth in (0..entries.len()).rev().take(DEEPEST_WORD) {
        let word = word_at(input, entries[depth].start);
        let Some(between) = input.get(entries[depth].start + word.len()..at) else { continue };
        let is_last = match between.trim_ascii() {
            [] => true,
            [b':'] | [b'(', .., b')'] => false,
            _ => continue,
        };
        let fits = |each, note| would_help(scene, depth, each, note, is_last);
        if let Some(meant) = keyword(scene, word, is_last, &fits) {
            details.message += &format!("; did you mean `{meant}` for {}?", quote(word));
            return;
        }
    }
}

/// The first that `word` is a slip for, and that `fits`.
///
/// Where the grammar ignores case, a keyword in other letters is no slip. So case alone counts only
/// if it `is_certain` that what fits would mend the error.
fn keyword<'a>(
    scene: &Scene<'a>,
    word: &[u8],
    is_certain: bool,
    fits: &dyn Fn(Terminal, Note) -> bool,
) -> Option<&'a str> {
    let spelling = |note: Note| scene.wanted.notes.text(note.text);
    let is_word = |note| spelling(note).as_bytes().eq_ignore_ascii_case(word);
    let is_keyword = scene.keywords().any(|(_, note)| is_word(note));
    let (_, note) = scene.keywords().find(|&(terminal, note)| match spelling(note).as_bytes() {
        same if is_word(note) => {
            same != word && is_certain && fits(terminal, Note { detail: 0, ..note })
        }
        other => !is_keyword && is_slip(word, other) && fits(terminal, note),
    })?;
    Some(spelling(note))
}

/// Whether `keyword` could stand for the symbol at `depth`. If that `is_last`, the token at fault
/// must then follow.
fn would_help(scene: &Scene, depth: usize, keyword: Terminal, note: Note, is_last: bool) -> bool {
    let (tables, mut scratch) = (scene.wanted.expected.tables, Vec::new());
    let mut trial = Trial::on(tables, scene.stack.cut(depth), &mut scratch);
    for (index, terminal) in
        [keyword, scene.terminal].into_iter().take(1 + usize::from(is_last)).enumerate()
    {
        if trial.take(terminal) == Outcome::Refused {
            // A name in the place of `else` has already ended the `if`.
            let follows_construct =
                || matches!(scene.stack.symbol(tables, depth - 1), Symbol::Nonterminal(_));
            return index == 0
                && note.detail & Note::CLAUSE != 0
                && depth > 0
                && follows_construct();
        }
    }
    true
}

/// One swap or doubling; in a word of four letters or more, any one letter added, lost or changed.
fn is_slip(word: &[u8], keyword: &[u8]) -> bool {
    let same = |(one, other): &(&u8, &u8)| one.eq_ignore_ascii_case(other);
    let start = word.iter().zip(keyword).take_while(same).count();
    let (typed, meant) = (&word[start..], &keyword[start..]);
    let end = typed.iter().rev().zip(meant.iter().rev()).take_while(same).count();
    match (&typed[..typed.len() - end], &meant[..meant.len() - end]) {
        ([one, two], [first, second]) => same(&(one, second)) && same(&(two, first)),
        ([added], []) => keyword.len() >= 4 || start > 0 && word[start - 1] == *added,
        ([] | [_], [_]) => keyword.len() >= 4,
        _ => false,
    }
}
