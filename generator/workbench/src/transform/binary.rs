//! The stages of Chomsky's normal form that shorten rules.

use crate::draft::{Draft, Names};
use rightmost_automata::grammar::{Grammar, NonterminalInfo, Rule, Symbol};
use rightmost_automata::support::FastMap;

/// Rewrites each chosen `A → X Y Z` as `A → X A_1` and `A_1 → Y Z`.
///
/// Symbols and rules keep their ids and the new ones come after them, so leaving the new rules out
/// of a derivation gives the same derivation in `grammar`.
pub(crate) fn split_rules(grammar: &Grammar, is_chosen: impl Fn(&[Symbol]) -> bool) -> Grammar {
    let mut split = grammar.clone();
    let mut names = Names::of(grammar);
    let mut pairs = FastMap::default();
    for (id, rule) in grammar.rules.entries().filter(|(_, rule)| is_chosen(&rule.right)) {
        let mut right = rule.right.clone();
        while right.len() > 2 {
            let pair = right.split_off(right.len() - 2);
            right.push(*pairs.entry(pair).or_insert_with_key(|pair| {
                let name = names.numbered(grammar.name(rule.left));
                let added = split.nonterminals.push(NonterminalInfo::new(name, rule.place));
                split.add_rule(Rule::new(added, pair.clone(), rule.place));
                added.into()
            }));
        }
        split.rules[id].right = right;
    }
    split
}

/// Rewrites `A → a B` as `A → T_a B` and `T_a → a`.
pub(super) fn proxy_terminals(grammar: &Grammar) -> Grammar {
    let mut draft = Draft::of_rules(grammar, []);
    let mut proxies = FastMap::default();
    for rule in &grammar.rules {
        let right = rule.right.iter().map(|&symbol| match symbol {
            Symbol::Terminal(terminal) if rule.right.len() > 1 => {
                *proxies.entry(terminal).or_insert_with(|| {
                    let info = &grammar.terminals[terminal];
                    let name = format!("T_{}", info.literal.as_ref().unwrap_or(&info.name));
                    draft.add(&name, vec![vec![symbol]]).into()
                })
            }
            _ => symbol,
        });
        let right = right.collect();
        draft.alternatives[rule.left].push(right);
    }
    draft.finish()
}
