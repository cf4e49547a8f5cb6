//! Strongly connected components, and `Digraph` of DeRemer and Pennello (1982), without recursion.

use super::{Id, IdSet, IdVec};

/// For each node, the nodes that it has an edge to.
pub type Relation<N> = IdVec<N, Vec<N>>;

/// Adds to each node's set those of all the nodes that it reaches, with one union for each edge.
pub fn digraph<N: Id, I: Id>(relation: &Relation<N>, sets: &mut IdVec<N, IdSet<I>>) {
    components(relation, |root, others| {
        let mut edges = relation[root].as_slice();
        if edges.is_empty() {
            return;
        }
        let mut set = std::mem::replace(&mut sets[root], IdSet::from_words([]));
        let mut waiting = others;
        // Each of the others is the target of one of these edges, so its own set is added too.
        loop {
            while let [next, rest @ ..] = edges {
                if next.index() != root.index() {
                    set.union_with(&sets[*next]);
                }
                edges = rest;
            }
            let [member, rest @ ..] = waiting else { break };
            (edges, waiting) = (&relation[*member], rest);
        }
        for &member in others {
            sets[member] = set.clone();
        }
        sets[root] = set;
    });
}

/// Tarjan's search. Gives `finish` each component, as one member and the others, after all the
/// components that it reaches.
pub fn components<N: Id>(relation: &Relation<N>, mut finish: impl FnMut(N, &[N])) {
    const UNSEEN: usize = 0;
    const FINISHED: usize = usize::MAX;
    // For an open node, the least depth in `open` that it is known to reach.
    let mut marks = vec![UNSEEN; relation.len()];
    let marks = marks.as_mut_slice();
    // The nodes whose component is not finished.
    let mut open = Vec::new();
    // The nodes that the search is within, each with its depth and the edges that it has left.
    let mut path = Vec::new();
    for root in relation.ids() {
        let mut unseen = if marks[root.index()] == UNSEEN { Some(root) } else { continue };
        loop {
            let (node, depth, mut edges) = if let Some(node) = unseen {
                open.push(node);
                marks[node.index()] = open.len();
                (node, open.len(), relation[node].as_slice())
            } else {
                let Some(visit) = path.pop() else { break };
                visit
            };
            while let [next, rest @ ..] = edges
                && marks[next.index()] != UNSEEN
            {
                if marks[next.index()] < marks[node.index()] {
                    marks[node.index()] = marks[next.index()];
                }
                edges = rest;
            }
            unseen = None;
            if let [next, ..] = *edges {
                path.push((node, depth, edges));
                unseen = Some(next);
            } else if marks[node.index()] == depth {
                finish(node, &open.as_slice()[depth..]);
                while open.len() >= depth
                    && let Some(member) = open.pop()
                {
                    marks[member.index()] = FINISHED;
                }
            }
        }
    }
}
