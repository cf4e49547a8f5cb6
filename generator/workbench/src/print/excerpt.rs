//! Sequences cut to a length that fits a row.

use std::borrow::Borrow;

const SHOWN: usize = 40;

/// The first words, with spaces between them, and `…` if there are more.
pub(crate) fn head<W: Borrow<str>>(words: impl IntoIterator<Item = W>) -> String {
    let (shown, is_cut) = take(words.into_iter());
    shown.join(" ") + if is_cut { " …" } else { "" }
}

/// The last words, which come last first, in reading order and after `…` if there are more.
pub(crate) fn tail<W: Borrow<str>>(backwards: impl IntoIterator<Item = W>) -> String {
    let (mut shown, is_cut) = take(backwards.into_iter());
    shown.reverse();
    format!("{}{}", if is_cut { "… " } else { "" }, shown.join(" "))
}

/// An excerpt, or `ε` for an empty one.
pub(crate) fn or_empty(excerpt: String) -> String {
    if excerpt.is_empty() { "ε".into() } else { excerpt }
}

fn take<W>(mut words: impl Iterator<Item = W>) -> (Vec<W>, bool) {
    (words.by_ref().take(SHOWN).collect(), words.next().is_some())
}
