//! Grammars for languages made of other languages.
//!
//! The first grammar's terminals keep their ids. A terminal of the second is the same as one of the
//! first if it has its name or stands for its text; nonterminals are kept apart by primes.

mod dfa;
mod intersect;
mod pattern;
mod regular;

pub use intersect::intersect;
pub use pattern::Pattern;
pub use regular::regular;

use super::draft::Draft;
use rightmost_automata::grammar::{Grammar, Nonterminal, Symbol, Terminal};
use rightmost_automata::support::{FastMap, FastSet, IdVec};

/// The sentences of either grammar.
pub fn union(first: &Grammar, second: &Grammar) -> Grammar {
    let mut draft = Draft::of(first);
    let alternatives = vec![vec![draft.start.into()], vec![import(&mut draft, second)]];
    draft.start = draft.add("S", alternatives);
    draft.finish()
}

/// A sentence of the first grammar, then one of the second.
pub fn concat(first: &Grammar, second: &Grammar) -> Grammar {
    let mut draft = Draft::of(first);
    let right = vec![draft.start.into(), import(&mut draft, second)];
    draft.start = draft.add("S", vec![right]);
    draft.finish()
}

/// Any number of the grammar's sentences, one after another.
pub fn star(grammar: &Grammar) -> Grammar {
    let mut draft = Draft::of(grammar);
    let repeat = draft.add("S", Vec::new());
    draft.alternatives[repeat] = vec![vec![draft.start.into(), repeat.into()], Vec::new()];
    draft.start = repeat;
    draft.finish()
}

/// The sentences of `outer`, with any sentence of `inner` in the place of each `terminal`.
pub fn substitute(outer: &Grammar, terminal: Terminal, inner: &Grammar) -> Grammar {
    let mut draft = Draft::of(outer);
    let replacement = import(&mut draft, inner);
    let symbols = draft.alternatives.iter_mut().take(outer.nonterminals.len()).flatten().flatten();
    symbols.filter(|symbol| **symbol == terminal.into()).for_each(|symbol| *symbol = replacement);
    draft.finish()
}

/// Adds the symbols and rules of `grammar`, and gives its start.
fn import(draft: &mut Draft, grammar: &Grammar) -> Symbol {
    let known = draft.symbols.terminals.clone();
    let by_name = FastMap::from_iter(known.entries().map(|(id, each)| (&each.name, id)));
    let by_text = known.entries().rev().filter_map(|(id, each)| Some((each.literal.as_ref()?, id)));
    let by_text = FastMap::from_iter(by_text);
    let mut matched =
        FastSet::from_iter(grammar.terminals.iter().filter_map(|each| by_name.get(&each.name)));
    let terminals = IdVec::<Terminal, _>::from_iter(grammar.terminals.iter().map(|each| {
        let same_text = || by_text.get(each.literal.as_ref()?).filter(|&id| matched.insert(id));
        let same = by_name.get(&each.name).or_else(same_text).copied();
        same.unwrap_or_else(|| draft.add_terminal(each))
    }));
    let nonterminals = grammar.nonterminals.iter().map(|each| draft.add(&each.name, Vec::new()));
    let nonterminals = IdVec::<Nonterminal, _>::from_iter(nonterminals);
    for rule in &grammar.rules {
        let right = rule.right.iter().map(|&symbol| match symbol {
            Symbol::Terminal(terminal) => Symbol::from(terminals[terminal]),
            Symbol::Nonterminal(nonterminal) => nonterminals[nonterminal].into(),
        });
        draft.alternatives[nonterminals[rule.left]].push(right.collect());
    }
    nonterminals[grammar.starts[0]].into()
}
