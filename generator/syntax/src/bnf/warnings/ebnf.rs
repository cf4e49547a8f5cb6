//! Notices the brackets and repetition marks of EBNF, which this notation reads as terminals.
//!
//! Books use the same brackets as terminals too, so the rest of the file has to give them away.

use super::Reading;
use crate::bnf::{Word, is_one_word};
use rightmost_automata::diagnostic::Diagnostic;

pub fn check(reading: &Reading) -> Option<Diagnostic> {
    let mut words = reading.productions.iter().flat_map(|production| &production.right);
    let quotes_freely = words.any(|word| match &word.quoted {
        Some(text) => is_one_word(text) && !reading.nonterminals.contains(&**text),
        None => {
            word.spelling.starts_with(['{', '[']) && word.spelling[1..].starts_with(['"', '\''])
        }
    });
    let word = reading.productions.iter().find_map(|production| {
        let right = &production.right;
        let is_ebnf = |&at: &usize| {
            reading.is_bare_terminal(&right[at])
                && (right[at].spelling.starts_with(['{', '['])
                    && (quotes_freely || is_tail(reading, right, at))
                    || repeats(reading, right, at, quotes_freely))
        };
        (0..right.len()).find(is_ebnf).map(|at| &right[at])
    })?;
    let message = format!("`{}` is read as a terminal, not as EBNF", word.spelling);
    Some(Diagnostic::warning(word.place, message).help(
        "give what is repeated or optional a rule, such as `More -> + T More | ε`; quote a terminal",
    ))
}

/// Whether the bracket at `at` is like those of `T { + T }` and `if C then S [ else S ]`: it ends
/// the alternative, and holds a terminal and then the symbol before it again.
fn is_tail(reading: &Reading, right: &[Word], at: usize) -> bool {
    let (Some(before), [_, first, .., last, closer]) = (right[..at].last(), &right[at..]) else {
        return false;
    };
    matches!(&*closer.spelling, "}" | "]")
        && !reading.nonterminals.contains(&*first.spelling)
        && last.spelling == before.spelling
}

/// Whether the word at `at` is like `term*` or `)*`, or a mark that touches `<term>` or `"x"`.
fn repeats(reading: &Reading, right: &[Word], at: usize, quotes_freely: bool) -> bool {
    let word = &right[at];
    let Some(stem) = word.spelling.strip_suffix(['*', '+', '?']) else { return false };
    let touches = |one: &Word, next: &Word| one.place.end == next.place.start;
    match stem {
        "" => {
            let is_last = right.get(at + 1).is_none_or(|next| !touches(word, next));
            let follows = |it: &Word| touches(it, word) && it.spelling.len() > 2;
            is_last && right[..at].last().is_some_and(follows)
        }
        _ if stem.ends_with([')', '}', ']']) => {
            quotes_freely || right[..at].iter().any(|it| it.spelling.starts_with('('))
        }
        _ => stem.chars().count() > 1 && reading.nonterminals.contains(stem),
    }
}
