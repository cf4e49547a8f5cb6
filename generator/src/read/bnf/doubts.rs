//! Warnings where a textbook grammar can be read, but probably not as its author meant it.

use super::scan::{Line, Token, compact_symbol};
use super::{Production, Word};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::Place;
use crate::support::{FastMap, FastSet};

pub fn warn(
    text: &str,
    lines: &[Line],
    productions: &[Production],
    compact: bool,
    diagnostics: &mut Diagnostics,
) {
    let left_sides = productions.iter().flat_map(|production| &production.left);
    let nonterminals = FastSet::from_iter(left_sides.map(|word| &*word.spelling));
    let mut uses = FastMap::<&str, usize>::default();
    for word in productions.iter().flat_map(|production| &production.right) {
        *uses.entry(&word.spelling).or_default() += 1;
    }
    let is_stray = |word: &Word| {
        word.quoted.is_none()
            && !nonterminals.contains(&*word.spelling)
            && uses[&*word.spelling] == 1
    };
    let doubts = lines.iter().flat_map(|line| {
        [double_bar(line), late_comment(line, is_stray), slashes(text, line, &nonterminals)]
    });
    let compactness = if compact { None } else { looks_compact(productions, &nonterminals) };
    doubts.chain([compactness]).flatten().for_each(|warning| diagnostics.push(warning));
}

fn looks_compact(productions: &[Production], nonterminals: &FastSet<&str>) -> Option<Diagnostic> {
    let spaced = productions.iter().any(|production| production.right.len() > 1);
    let mut words = productions.iter().flat_map(|production| &production.right);
    let word = words.find(|word| {
        // Among spaced symbols `Then` is a keyword, even if there is a nonterminal `T`.
        let has_syllable =
            word.spelling.split(|each: char| !each.is_lowercase()).any(|run| run.len() > 2);
        word.quoted.is_none()
            && !nonterminals.contains(&*word.spelling)
            && !(spaced && has_syllable)
            && runs_symbols_together(&word.spelling, nonterminals)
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

fn double_bar(line: &Line) -> Option<Diagnostic> {
    line.windows(4).find_map(|tokens| match tokens {
        [Token::Word(_), Token::Bar(first), Token::Bar(second), Token::Word(_)]
            if first.end == second.start =>
        {
            let message = "`||` is read as two bars with an empty alternative between them";
            let help = "write `'||'` for a terminal, or `| ε |` for an empty alternative";
            Some(Diagnostic::warning(first.to(*second), message).help(help))
        }
        _ => None,
    })
}

/// A `//` that is followed by a nonterminal and by nothing that looks like prose.
fn slashes(text: &str, line: &Line, nonterminals: &FastSet<&str>) -> Option<Diagnostic> {
    let last = line.last()?.place();
    let rest = text[last.end as usize..].lines().next()?;
    let comment = rest.trim_start().strip_prefix("//")?;
    let mut words = comment.split_whitespace();
    let goes_on =
        nonterminals.contains(words.next()?) && words.next().is_none_or(|word| word == "|");
    goes_on.then(|| {
        let end = last.end + (rest.len() - comment.len()) as u32;
        Diagnostic::warning(Place { start: end - 2, end, ..last }, "`//` starts a comment here")
            .help("write `'//'` for a terminal")
    })
}

/// A `#` that is followed by a word which the grammar has nowhere else.
fn late_comment(line: &Line, is_stray: impl Fn(&Word) -> bool) -> Option<Diagnostic> {
    let right = line.iter().skip_while(|token| token.word().is_some()).filter_map(Token::word);
    let mut rest = right.skip_while(|word| word.spelling != "#");
    let hash = rest.next()?;
    rest.any(|word| {
        is_stray(word) && word.spelling.chars().filter(|each| each.is_alphabetic()).count() > 2
    })
    .then(|| {
        Diagnostic::warning(hash.place, "`#` and the words after it are read as terminals")
            .help("a comment after a rule starts with `//`; write `'#'` for a terminal")
    })
}
