//! A derivation tree as indented text and as Graphviz.

use super::dot::Graph;
use super::printable;
use rightmost_automata::grammar::{Grammar, Node, ParseTree, Symbol};
use rightmost_automata::support::Id;

/// Deeper nodes show their depth as a number, which keeps the text linear in the tree's size.
const DEEPEST_INDENT: usize = 64;

/// The tree with a node on each line.
///
/// `texts` holds what each leaf matched, shown where its name does not say; it may be empty.
pub fn tree_text(grammar: &Grammar, tree: &ParseTree, texts: &[&str]) -> String {
    let mut text = String::new();
    // For each ancestor of the next node, how many of its children are still to come.
    let mut to_come: Vec<usize> = Vec::new();
    for (node, label) in tree.nodes().iter().zip(labels(grammar, tree, texts)) {
        while to_come.pop_if(|count| *count == 0).is_some() {}
        if let Some((siblings, above)) = to_come.split_last_mut() {
            *siblings -= 1;
            let guides = above.iter().take(DEEPEST_INDENT);
            text.extend(guides.map(|&count| if count > 0 { "│  " } else { "   " }));
            if above.len() > DEEPEST_INDENT {
                text += &format!("[{}] ", above.len() + 1);
            }
            text += if *siblings > 0 { "├─ " } else { "└─ " };
        }
        text += &printable(&label);
        text += if is_empty_rule(node) { " → ε\n" } else { "\n" };
        to_come.push(node.children.len());
    }
    text
}

/// The tree for Graphviz. `texts` is as for [`tree_text`].
pub fn tree_dot(grammar: &Grammar, tree: &ParseTree, texts: &[&str]) -> String {
    let mut graph = Graph::new("tree", &["ordering=out", "edge [arrowhead=none]"]);
    for ((id, node), label) in tree.nodes().entries().zip(labels(grammar, tree, texts)) {
        let id = id.index();
        graph.node(id, &[label], if node.rule.is_some() { &[] } else { &["shape=box"] });
        for child in &node.children {
            graph.edge(id, child.index(), &[]);
        }
        if is_empty_rule(node) {
            graph.node(format!("{id}_empty"), &["ε"], &["shape=plaintext"]);
            graph.edge(id, format!("{id}_empty"), &[]);
        }
    }
    graph.finish()
}

fn is_empty_rule(node: &Node) -> bool {
    node.rule.is_some() && node.children.is_empty()
}

fn labels(grammar: &Grammar, tree: &ParseTree, texts: &[&str]) -> impl Iterator<Item = String> {
    let mut texts = texts.iter().copied();
    tree.nodes().iter().map(move |node| {
        let name = grammar.name(node.symbol);
        let Symbol::Terminal(terminal) = node.symbol else { return name.into() };
        let literal = grammar.terminals[terminal].literal.as_deref();
        match texts.next() {
            Some(text) if text != name && Some(text) != literal => format!("{name} {text:?}"),
            _ => name.into(),
        }
    })
}
