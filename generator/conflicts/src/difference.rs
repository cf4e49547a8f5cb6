//! Trims the two trees of an ambiguous sentence to where they differ.

use rightmost_automata::grammar::{Grammar, NodeId, Origin, ParseTree, RuleId, Symbol, Terminal};
use rightmost_automata::source::Place;
use rightmost_automata::support::{FastMap, FastSet, Gather, IdVec};
use std::ops::Range;

/// The smallest subtree that holds every difference, with all that the other tree has too cut down
/// to leaves. Parents come before their children, and those from left to right.
#[derive(Clone, Debug, PartialEq)]
pub struct Trimmed(pub Vec<Piece>);

#[derive(Clone, Debug, PartialEq)]
pub struct Piece {
    pub symbol: Symbol,
    /// None for a leaf: a token, or a subtree that both trees have.
    pub rule: Option<RuleId>,
    /// Its position among the pieces; none for the root.
    pub parent: Option<usize>,
    /// The tokens of the sentence that it covers; a `$end` in a yacc rule takes no room.
    pub tokens: Range<usize>,
}

impl Trimmed {
    /// Both roots have the same symbol and cover the same tokens. The items of an `x*` stand side
    /// by side in the rule that has it, unless the trees would then be alike.
    pub fn pair(grammar: &Grammar, trees: [&ParseTree; 2]) -> [Self; 2] {
        let view = if differ_as_written(grammar, trees) { View::Written } else { View::Plain };
        let facts = view.facts(grammar, trees);
        let mut roots = [ParseTree::ROOT; 2];
        loop {
            let [first, second] = [0, 1].map(|side| &facts[side][roots[side]]);
            let alike = first.head == second.head && first.children.len() == second.children.len();
            let children = first.children.iter().zip(&second.children);
            let mut unlike = children.filter(|&(&a, &b)| facts[0][a].shape != facts[1][b].shape);
            let symbol = |side: usize, id| trees[side].nodes()[id].symbol;
            match (unlike.next(), unlike.next()) {
                (Some((&a, &b)), None) if alike && symbol(0, a) == symbol(1, b) => roots = [a, b],
                _ => break,
            }
        }
        let trim = |may_cut: fn(&&Fact) -> bool| {
            [0, 1].map(|side| {
                let shared = facts[1 - side].iter().filter(may_cut).map(|fact| fact.shape);
                Self::new(trees[side], roots[side], &facts[side], &shared.collect())
            })
        };
        // Empty subtrees have one position in any order, so the order may be all that differs.
        match trim(|_| true) {
            [first, second] if first == second => trim(|fact| !fact.tokens.is_empty()),
            both => both,
        }
    }

    /// The tokens that are read in two ways.
    pub fn tokens(&self) -> Range<usize> {
        self.0[0].tokens.clone()
    }

    fn new(tree: &ParseTree, root: NodeId, facts: &Facts, shared: &FastSet<usize>) -> Self {
        let mut pieces = Vec::new();
        let mut pending = vec![(root, None)];
        while let Some((id, parent)) = pending.pop() {
            let (node, fact) = (&tree.nodes()[id], &facts[id]);
            let rule = node.rule.filter(|_| !shared.contains(&fact.shape));
            if rule.is_some() {
                let own = Some(pieces.len());
                pending.extend(fact.children.iter().rev().map(|&child| (child, own)));
            }
            pieces.push(Piece { symbol: node.symbol, rule, parent, tokens: fact.tokens.clone() });
        }
        Self(pieces)
    }
}

/// Whether the trees differ in more than which shorthands of one alternative matched what.
pub fn differ_as_written(grammar: &Grammar, trees: [&ParseTree; 2]) -> bool {
    let [first, second] = View::Written.facts(grammar, trees);
    first[ParseTree::ROOT].shape != second[ParseTree::ROOT].shape
}

#[derive(Clone, Copy, PartialEq)]
enum View {
    /// A node for each of the user's alternatives.
    Written,
    /// A node for each plain rule.
    Plain,
}

/// What a node is, apart from its children.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
enum Head {
    #[default]
    Token,
    Alternative(Symbol, Place),
    Rule(RuleId),
}

#[derive(Clone, Default)]
struct Fact {
    head: Head,
    children: Vec<NodeId>,
    tokens: Range<usize>,
    /// The same for equal subtrees at one position, in either tree.
    shape: usize,
}

type Facts = IdVec<NodeId, Fact>;
type Shapes = FastMap<(Head, usize, Vec<usize>), usize>;

impl View {
    fn facts(self, grammar: &Grammar, trees: [&ParseTree; 2]) -> [Facts; 2] {
        let mut shapes = Shapes::default();
        trees.map(|tree| self.facts_of(grammar, tree, &mut shapes))
    }

    fn facts_of(self, grammar: &Grammar, tree: &ParseTree, shapes: &mut Shapes) -> Facts {
        let is_hidden = |id: NodeId| {
            let left = tree.nodes()[id].symbol.nonterminal().filter(|_| self == Self::Written);
            left.is_some_and(|left| grammar.nonterminals[left].origin == Origin::Shorthand)
        };
        let mut facts = Facts::filled(Fact::default(), tree.nodes().len());
        let mut position = tree.sentence().iter().filter(|&&token| token != Terminal::END).count();
        for (id, node) in tree.nodes().entries().rev() {
            let end = node.children.last().map_or(position, |&last| facts[last].tokens.end);
            position -= usize::from(node.rule.is_none() && node.symbol != Terminal::END.into());
            let mut children = Vec::new();
            for &child in &node.children {
                match is_hidden(child) {
                    true => children.append(&mut facts[child].children),
                    false => children.push(child),
                }
            }
            let head = node.rule.map_or(Head::Token, |rule| match self {
                Self::Written => Head::Alternative(node.symbol, grammar.rules[rule].place),
                Self::Plain => Head::Rule(rule),
            });
            let below = children.iter().map(|&child| facts[child].shape).gather();
            let fresh = shapes.len();
            let shape = *shapes.entry((head, position, below)).or_insert(fresh);
            facts[id] = Fact { head, children, tokens: position..end, shape };
        }
        facts
    }
}
