//! Notices a grammar that has no spaces between its symbols.

use super::Reading;
use crate::bnf::scan::{compact_symbol, is_one_capital};
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::support::FastSet;

pub fn check(reading: &Reading) -> Option<Diagnostic> {
    let spaced = reading.productions.iter().any(|production| production.right.len() > 1);
    let is_terse = !spaced && is_one_capital(reading.start());
    let word = reading.bare_terminals().find(|word| {
        let word = &*word.spelling;
        // Among spaced symbols `Then` is a keyword, even if there is a nonterminal `T`.
        let has_syllable =
            word.split(|each: char| !each.is_lowercase()).any(|run| run.chars().count() > 2);
        !(spaced && has_syllable) && runs_symbols_together(word, &reading.nonterminals)
            || is_terse && has_inner_capital(word)
    })?;
    let message =
        format!("`{}` is read as one terminal, but looks like several symbols", word.spelling);
    let help = "put spaces between symbols, or pass `--compact` to make each character one";
    Some(Diagnostic::warning(word.place, message).help(help))
}

/// Whether each capital of `word` is a nonterminal, or each letter if it has no capitals.
fn runs_symbols_together(mut word: &str, nonterminals: &FastSet<&str>) -> bool {
    let counts =
        if word.contains(char::is_uppercase) { char::is_uppercase } else { char::is_alphabetic };
    let mut letters = Vec::new();
    while !word.is_empty() {
        let (symbol, rest) = word.split_at(compact_symbol(word));
        letters.extend(symbol.starts_with(counts).then_some(symbol));
        word = rest;
    }
    !letters.is_empty() && letters.iter().all(|letter| nonterminals.contains(letter))
}

/// As in `aBC`, where `B` and `C` may have rules only together with other symbols.
fn has_inner_capital(word: &str) -> bool {
    word.starts_with(|first: char| first.is_lowercase() || first.is_numeric())
        && word.contains(char::is_uppercase)
}
