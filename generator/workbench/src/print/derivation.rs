//! The sentential forms of a derivation.

use super::{Table, head, numbered, tail};
use rightmost_automata::grammar::{Grammar, ParseTree, Symbol};

/// Which nonterminal each step of a derivation replaces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Derivation {
    /// The first, as a top-down parser does.
    Leftmost,
    /// The last, as a bottom-up parser does in reverse.
    Rightmost,
}

/// A row for each sentential form, with the rule that led to it.
///
/// A long form is cut to the surroundings of the nonterminal that was replaced.
pub fn derivation(grammar: &Grammar, tree: &ParseTree, order: Derivation) -> Table {
    let mut table = Table::new(["rule", "sentential form"]);
    let root = tree.nodes()[ParseTree::ROOT].symbol;
    table.push([String::new(), format!("  {}", grammar.name(root))]);
    // The form is two stacks whose tops meet where the next step happens.
    let (mut finished, mut pending) = (Vec::<Symbol>::new(), vec![ParseTree::ROOT]);
    while let Some(id) = pending.pop() {
        let node = &tree.nodes()[id];
        let Some(rule) = node.rule else {
            finished.push(node.symbol);
            continue;
        };
        match order {
            Derivation::Leftmost => pending.extend(node.children.iter().rev()),
            Derivation::Rightmost => pending.extend(&node.children),
        }
        let behind = finished.iter().rev().map(|&symbol| grammar.name(symbol));
        let ahead = pending.iter().rev().map(|&id| grammar.name(tree.nodes()[id].symbol));
        let form = match order {
            Derivation::Leftmost => format!("{} {}", tail(behind), head(ahead)),
            Derivation::Rightmost => format!("{} {}", tail(ahead), head(behind)),
        };
        let form = if form == " " { "ε" } else { form.trim() };
        table.push([numbered(grammar, rule), format!("⇒ {form}")]);
    }
    table
}
