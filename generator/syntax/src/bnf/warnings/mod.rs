//! Warnings where a textbook grammar can be read, but probably not as its author meant it.

mod compact;
mod ebnf;
mod punctuation;
mod start_rule;
mod symbols;

use super::scan::Line;
use super::{Production, Word};
use rightmost_automata::diagnostic::Diagnostics;
use rightmost_automata::support::{FastMap, FastSet};

/// A file that has been read without an error.
struct Reading<'a> {
    text: &'a str,
    lines: &'a [Line],
    productions: &'a [Production],
    /// The spellings on left sides.
    nonterminals: FastSet<&'a str>,
    /// How often right sides have each spelling.
    uses: FastMap<&'a str, usize>,
}

pub fn warn(
    text: &str,
    lines: &[Line],
    productions: &[Production],
    compact: bool,
    diagnostics: &mut Diagnostics,
) {
    let left_sides = productions.iter().flat_map(|production| &production.left);
    let nonterminals = left_sides.map(|word| &*word.spelling).collect();
    let mut uses = FastMap::default();
    for word in productions.iter().flat_map(|production| &production.right) {
        *uses.entry(&*word.spelling).or_default() += 1;
    }
    let reading = Reading { text, lines, productions, nonterminals, uses };
    let compactness = if compact { None } else { compact::check(&reading) };
    let warnings =
        compactness.into_iter().chain(punctuation::check(&reading)).chain(ebnf::check(&reading));
    let warnings = warnings.chain(start_rule::check(&reading));
    warnings.chain(symbols::check(&reading)).for_each(|warning| diagnostics.push(warning));
}

impl Reading<'_> {
    /// Whether `word` is a terminal only for lack of a rule. Quotes silence every warning.
    fn is_bare_terminal(&self, word: &Word) -> bool {
        word.quoted.is_none() && !self.nonterminals.contains(&*word.spelling)
    }

    /// Each use of a bare terminal.
    fn bare_terminals(&self) -> impl Iterator<Item = &Word> {
        let words = self.productions.iter().flat_map(|production| &production.right);
        words.filter(|word| self.is_bare_terminal(word))
    }

    fn start(&self) -> &str {
        &self.productions[0].left[0].spelling
    }
}
