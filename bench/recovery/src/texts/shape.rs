//! What of a tree can be compared between two texts, and between two tools: which tokens each node
//! covers. The root does not count, nor do the inner nodes of a list that grows to the right.

use rightmost_automata::grammar::ParseTree;
use rightmost_automata::support::Id;
use rightmost_tools::interpret::Token;
use std::collections::HashSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::ops::Range;

/// The bytes of each node.
pub struct Shape(Vec<Range<usize>>);

impl Shape {
    pub fn of_ours(tree: &ParseTree, tokens: &[Token]) -> Self {
        let (nodes, mut leaves) = (tree.nodes(), tokens.iter().rev());
        let (mut spans, mut counts) =
            (vec![None::<Range<usize>>; nodes.len()], vec![true; nodes.len()]);
        for (id, node) in Vec::from_iter(nodes.entries()).into_iter().rev() {
            let parts =
                Vec::from_iter(node.children.iter().filter_map(|it| spans[it.index()].clone()));
            spans[id.index()] = match node.rule {
                Some(_) => {
                    parts.first().zip(parts.last()).map(|(first, last)| first.start..last.end)
                }
                None => leaves.next().map(|token| token.start..token.end),
            };
            if let Some(first) = node.children.first() {
                counts[first.index()] = nodes[*first].symbol != node.symbol;
            }
        }
        Self(
            spans
                .into_iter()
                .zip(counts)
                .skip(1)
                .filter_map(|(span, counts)| span.filter(|_| counts))
                .collect(),
        )
    }

    pub fn of_tree_sitter(tree: &tree_sitter::Tree) -> Self {
        let (mut spans, mut pending) = (Vec::new(), vec![tree.root_node()]);
        while let Some(node) = pending.pop() {
            for (position, child) in node.children(&mut node.walk()).enumerate() {
                spans.extend(
                    (position > 0 || child.kind_id() != node.kind_id()).then(|| child.byte_range()),
                );
                pending.push(child);
            }
        }
        Self(spans)
    }

    /// For each token that starts at one of `starts`, a digest of its ancestors' spans, which are
    /// counted in those tokens.
    pub fn ancestry(&self, starts: &[usize]) -> Vec<u64> {
        let index = |offset| starts.partition_point(|&start| start < offset);
        let extents: HashSet<_> =
            self.0.iter().map(|span| (index(span.start), index(span.end))).collect();
        let mut changes = vec![0; starts.len() + 1];
        for (first, end) in extents
            .into_iter()
            .filter(|&(first, end)| first + 1 < end && end - first < starts.len())
        {
            let digest = BuildHasherDefault::<DefaultHasher>::default().hash_one((first, end));
            changes[first] ^= digest;
            changes[end] ^= digest;
        }
        let running = changes.iter().scan(0, |sum, change| {
            *sum ^= change;
            Some(*sum)
        });
        running.take(starts.len()).collect()
    }
}
