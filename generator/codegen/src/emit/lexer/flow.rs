//! Arranges the states of a mode for a language without `goto`, by their dominator tree.
//!
//! This follows Ramsey (Beyond Relooper, 2022). A state with one way in is written in place; one
//! with several comes after a labelled block in its dominator; one that is returned to is a loop.
//! An edge that fits none of these, in an irreducible loop, is left to the scanner.

use super::plan::{Edge, Plan, Units};
use rightmost_automata::lexer::{Class, DfaState};
use rightmost_automata::support::{FastMap, FastSet, Id, IdVec, define_id};

define_id! {
    /// A state's position in reverse postorder.
    pub struct NodeId;
}

impl NodeId {
    pub const START: Self = Self(0);
}

pub struct Node {
    pub state: DfaState,
    /// The bytes that lead back to it.
    pub run: Vec<u8>,
    pub branches: Vec<(Vec<u8>, Jump)>,
    /// The branches on characters beyond ASCII.
    pub wide_branches: Vec<(Vec<Class>, Jump)>,
    pub is_loop: bool,
    /// The nodes with several ways in that it dominates, in order.
    pub joins: Vec<NodeId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Jump {
    Forward(NodeId),
    Back(NodeId),
    Scanner,
}

/// Only so many states of a mode, those nearest to its start, become code.
const MOST_STATES: usize = 300;

/// No token that gets this far starts with one of the `settled` bytes.
pub fn arrange(plan: &Plan, start: DfaState, settled: &[u8]) -> IdVec<NodeId, Node> {
    let mut edges = nearest_states(plan, start);
    let returns = edges.values().flatten().any(|edge| edge.target == start);
    if !returns && let Some(first) = edges.get_mut(&start) {
        first.retain(|edge| match &edge.units {
            Units::Bytes(bytes) => !bytes.iter().all(|byte| settled.contains(byte)),
            Units::Wide(_) => true,
        });
    }
    let mut order = Vec::new();
    postorder(start, &mut edges, &mut FastSet::default(), &mut order);
    order.reverse();
    let ids = FastMap::from_iter(
        order.iter().enumerate().map(|(at, (state, _))| (*state, NodeId::new(at))),
    );

    let mut nodes = IdVec::<NodeId, Node>::new();
    let mut dominators = Dominators(IdVec::filled(None, order.len()));
    let mut ways_in = IdVec::<NodeId, usize>::filled(0, order.len());
    for (state, edges) in order {
        let id = nodes.push(Node {
            state,
            run: Vec::new(),
            branches: Vec::new(),
            wide_branches: Vec::new(),
            is_loop: false,
            joins: Vec::new(),
        });
        for Edge { target, units } in edges {
            if let (true, Units::Bytes(bytes)) = (target == state, &units) {
                nodes[id].run.clone_from(bytes);
                continue;
            }
            let jump = match ids.get(&target).copied() {
                Some(target) if target > id => {
                    dominators.add_edge(id, target);
                    ways_in[target] += 1;
                    Jump::Forward(target)
                }
                Some(target) if dominators.common(id, target) == target => {
                    nodes[target].is_loop = true;
                    Jump::Back(target)
                }
                _ => Jump::Scanner,
            };
            match units {
                Units::Bytes(bytes) => nodes[id].branches.push((bytes, jump)),
                Units::Wide(classes) => nodes[id].wide_branches.push((classes, jump)),
            }
        }
    }
    for id in nodes.ids() {
        // A state that only ends the token is shorter written twice than jumped to.
        if ways_in[id] > 1 && !plan.leads_nowhere(nodes[id].state) {
            nodes[dominators.parent(id)].joins.push(id);
        }
    }
    nodes
}

fn nearest_states(plan: &Plan, start: DfaState) -> FastMap<DfaState, Vec<Edge>> {
    let (mut found, mut edges) = (vec![start], FastMap::default());
    while let Some(&state) = found.get(edges.len()) {
        let leaving = plan.edges(state);
        for edge in &leaving {
            if found.len() < MOST_STATES && !found.contains(&edge.target) {
                found.push(edge.target);
            }
        }
        edges.insert(state, leaving);
    }
    edges
}

fn postorder(
    state: DfaState,
    leaving: &mut FastMap<DfaState, Vec<Edge>>,
    visited: &mut FastSet<DfaState>,
    order: &mut Vec<(DfaState, Vec<Edge>)>,
) {
    let Some(edges) = leaving.get_mut(&state).filter(|_| visited.insert(state)) else { return };
    let edges = std::mem::take(edges);
    for edge in &edges {
        postorder(edge.target, leaving, visited, order);
    }
    order.push((state, edges));
}

/// Each node's immediate dominator by forward edges, which are added in the order of their sources.
struct Dominators(IdVec<NodeId, Option<NodeId>>);

impl Dominators {
    fn add_edge(&mut self, source: NodeId, target: NodeId) {
        self.0[target] = Some(self.0[target].map_or(source, |other| self.common(source, other)));
    }

    fn parent(&self, node: NodeId) -> NodeId {
        self.0[node].unwrap_or(NodeId::START)
    }

    fn common(&self, mut one: NodeId, mut other: NodeId) -> NodeId {
        while one != other {
            (one, other) = (self.parent(one.max(other)), one.min(other));
        }
        one
    }
}
