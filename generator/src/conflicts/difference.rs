//! Trims the two trees of an ambiguous sentence to where they differ.

use crate::grammar::{NodeId, ParseTree, RuleId, Symbol, Terminal};
use crate::support::{FastMap, FastSet, IdVec};
use std::ops::Range;

/// The smallest subtree that holds every difference, with all that the other tree has too cut down
/// to leaves. Parents come before their children, and those from left to right.
#[derive(Clone, Debug)]
pub struct Trimmed(pub Vec<Piece>);

#[derive(Clone, Debug)]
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
    /// Both roots have the same symbol and cover the same tokens.
    pub fn pair(trees: [&ParseTree; 2]) -> [Self; 2] {
        let mut shapes = Shapes::default();
        let facts = trees.map(|tree| facts(tree, &mut shapes));
        let mut roots = [ParseTree::ROOT; 2];
        loop {
            let [first, second] = [0, 1].map(|side| &trees[side].nodes()[roots[side]]);
            let children = first.children.iter().zip(&second.children);
            let mut unlike = children.filter(|&(&a, &b)| facts[0][a].shape != facts[1][b].shape);
            match (unlike.next(), unlike.next()) {
                (Some((&a, &b)), None) if first.rule == second.rule => roots = [a, b],
                _ => break,
            }
        }
        [0, 1].map(|side| {
            let shared = facts[1 - side].iter().map(|fact| fact.shape).collect();
            Self::new(trees[side], roots[side], &facts[side], &shared)
        })
    }

    /// The tokens that are read in two ways.
    pub fn tokens(&self) -> Range<usize> {
        self.0[0].tokens.clone()
    }

    fn new(tree: &ParseTree, root: NodeId, facts: &Facts, shared: &FastSet<usize>) -> Self {
        let mut pieces = Vec::new();
        let mut pending = vec![(root, None)];
        while let Some((id, parent)) = pending.pop() {
            let node = &tree.nodes()[id];
            let rule = node.rule.filter(|_| !shared.contains(&facts[id].shape));
            if rule.is_some() {
                pending
                    .extend(node.children.iter().rev().map(|&child| (child, Some(pieces.len()))));
            }
            pieces.push(Piece {
                symbol: node.symbol,
                rule,
                parent,
                tokens: facts[id].tokens.clone(),
            });
        }
        Self(pieces)
    }
}

#[derive(Clone, Default)]
struct Fact {
    tokens: Range<usize>,
    /// The same for equal subtrees at one position, in either tree.
    shape: usize,
}

type Facts = IdVec<NodeId, Fact>;
type Shapes = FastMap<(Option<RuleId>, usize, Vec<usize>), usize>;

fn facts(tree: &ParseTree, shapes: &mut Shapes) -> Facts {
    let mut facts = Facts::filled(Fact::default(), tree.nodes().len());
    let mut position = tree.sentence().into_iter().filter(|&token| token != Terminal::END).count();
    for (id, node) in tree.nodes().entries().rev() {
        let end = node.children.last().map_or(position, |&last| facts[last].tokens.end);
        position -= usize::from(node.rule.is_none() && node.symbol != Terminal::END.into());
        let children = node.children.iter().map(|&child| facts[child].shape).collect();
        let fresh = shapes.len();
        let shape = *shapes.entry((node.rule, position, children)).or_insert(fresh);
        facts[id] = Fact { tokens: position..end, shape };
    }
    facts
}
