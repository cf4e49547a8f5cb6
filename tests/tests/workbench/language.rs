//! The short sentences of a grammar, by brute force, against which everything else is checked.

use rightmost_automata::grammar::{Grammar, Nonterminal, Symbol};
use rightmost_automata::support::IdVec;
use std::collections::BTreeSet;

/// Sentences with their terminals' names run together. Each name must be one byte.
pub type Language = BTreeSet<String>;

pub fn language(grammar: &Grammar, longest: usize) -> Language {
    let mut sets = IdVec::<Nonterminal, _>::filled(Language::new(), grammar.nonterminals.len());
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for rule in grammar.rules.iter().rev() {
            let strings =
                rule.right.iter().fold([String::new()].into(), |fronts, &symbol| match symbol {
                    Symbol::Terminal(_) => {
                        product(&fronts, &[grammar.name(symbol).into()].into(), longest)
                    }
                    Symbol::Nonterminal(each) => product(&fronts, &sets[each], longest),
                });
            strings.into_iter().for_each(|string| has_grown |= sets[rule.left].insert(string));
        }
    }
    sets[grammar.starts[0]].clone()
}

pub fn product(fronts: &Language, backs: &Language, longest: usize) -> Language {
    let mut strings = Language::new();
    for front in fronts {
        for back in backs {
            if front.len() + back.len() <= longest {
                strings.insert([&**front, back].concat());
            }
        }
    }
    strings
}

/// How many sentences there are of each length.
pub fn census(grammar: &Grammar) -> [usize; 7] {
    let sentences = language(grammar, 6);
    std::array::from_fn(|length| sentences.iter().filter(|each| each.len() == length).count())
}
