//! Notices the rule that lecture notes add for an LR table, which the tables here add themselves.

use super::Reading;
use crate::bnf::Word;
use crate::bnf::scan::PRIMES;
use rightmost_automata::diagnostic::Diagnostic;

const END_MARKERS: [&str; 8] = ["$", "$$", "#", "⊣", "⊥", "EOF", "eof", "<EOF>"];

pub fn check(reading: &Reading) -> Option<Diagnostic> {
    let (first, others) = reading.productions.split_first()?;
    let start = reading.start();
    if reading.uses.contains_key(start) || others.iter().any(|rule| rule.left[0].spelling == start)
    {
        return None;
    }
    let is_marker = |word: &Word| {
        END_MARKERS.contains(&&*word.spelling)
            && reading.is_bare_terminal(word)
            && reading.uses[&*word.spelling] == 1
    };
    let is_nonterminal = |word: &Word| reading.nonterminals.contains(&*word.spelling);
    let delete = "the tables add the start rule and `$end` themselves: for the table of your notes, \
                  delete this rule";
    let ordinary = |marker: &Word| {
        let message = format!("`{}` is read as an ordinary terminal", marker.spelling);
        Diagnostic::warning(marker.place, message).label("every input would have to end in this")
    };
    match &first.right[..] {
        [inner, marker] if is_marker(marker) && is_nonterminal(inner) => {
            Some(ordinary(marker).help(format!("{delete}, or pass `--start {}`", inner.spelling)))
        }
        [_, .., marker] if is_marker(marker) => {
            Some(ordinary(marker).help("leave it out if it is the end of the input; else quote it"))
        }
        [inner] if is_nonterminal(inner) && start.strip_suffix(PRIMES) == Some(&inner.spelling) => {
            let message = "this looks like an added start rule, which makes one state more";
            Some(Diagnostic::warning(first.left[0].place.to(inner.place), message).help(delete))
        }
        _ => None,
    }
}
