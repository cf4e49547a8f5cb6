//! Closes sets under a relation: `Digraph` of DeRemer and Pennello (1982), without recursion.

use super::{Id, IdSet, IdVec};

/// For each node, the nodes whose sets its own must include.
pub type Relation<N> = IdVec<N, Vec<N>>;

/// Adds to each node's set those of all the nodes that it reaches, with one union for each edge.
pub fn digraph<N: Id, I: Id>(relation: &Relation<N>, sets: &mut IdVec<N, IdSet<I>>) {
    let marks = vec![UNSEEN; relation.len()];
    let mut search = Search { relation, sets, marks, open: Vec::new(), path: Vec::new() };
    for root in relation.ids() {
        if search.marks[root.index()] == UNSEEN {
            search.run(root);
        }
    }
}

const UNSEEN: usize = 0;
const FINISHED: usize = usize::MAX;

/// Tarjan's search for strongly connected components, whose members all get the same set.
struct Search<'a, N, I> {
    relation: &'a Relation<N>,
    sets: &'a mut IdVec<N, IdSet<I>>,
    /// For an open node, the least depth in `open` that it is known to reach.
    marks: Vec<usize>,
    /// The nodes whose component is not finished.
    open: Vec<N>,
    path: Vec<Visit<'a, N>>,
}

struct Visit<'a, N> {
    node: N,
    depth: usize,
    edges_left: &'a [N],
}

impl<N: Id, I: Id> Search<'_, N, I> {
    fn run(&mut self, root: N) {
        self.enter(root);
        while let Some(mut visit) = self.path.pop() {
            let marks = self.marks.as_slice();
            while let [next, rest @ ..] = visit.edges_left
                && marks[next.index()] != UNSEEN
            {
                visit.edges_left = rest;
            }
            if let [next, ..] = *visit.edges_left {
                self.path.push(visit);
                self.enter(next);
            } else {
                self.leave(visit.node, visit.depth);
            }
        }
    }

    fn enter(&mut self, node: N) {
        self.open.push(node);
        let depth = self.open.len();
        self.marks[node.index()] = depth;
        self.path.push(Visit { node, depth, edges_left: &self.relation[node] });
    }

    fn leave(&mut self, node: N, depth: usize) {
        let marks = self.marks.as_mut_slice();
        let mut set = std::mem::replace(&mut self.sets[node], IdSet::from_words([]));
        let mut edges = self.relation[node].as_slice();
        while let [next, rest @ ..] = edges {
            if next.index() != node.index() {
                set.union_with(&self.sets[*next]);
            }
            if marks[next.index()] < marks[node.index()] {
                marks[node.index()] = marks[next.index()];
            }
            edges = rest;
        }
        if marks[node.index()] == depth {
            while let Some(member) = self.open.pop()
                && member != node
            {
                marks[member.index()] = FINISHED;
                self.sets[member] = set.clone();
            }
            marks[node.index()] = FINISHED;
        }
        self.sets[node] = set;
    }
}
