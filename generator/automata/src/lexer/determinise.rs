//! The subset construction. States come out in breadth-first order.

use super::nfa::{Nfa, Node, NodeId, SetId};
use super::{Alphabet, Class, Dfa, DfaState, TooBig};
use crate::specification::lexicon::{Lexicon, PatternId};
use crate::support::{Arrange, FastMap, FastSet, Gather, Id, IdVec, vec_of};
use std::cmp::Reverse;

/// A few states can be slow to build if each holds many nodes, so the steps are bounded too.
const STEPS_FOR_A_STATE: usize = 600;

pub fn run(
    lexicon: &Lexicon,
    nfa: &Nfa,
    alphabet: &Alphabet,
    members: &IdVec<SetId, Vec<Class>>,
    most_states: usize,
) -> Result<Dfa, TooBig> {
    let mut subsets = Subsets::new(nfa);
    let starts = lexicon.modes.ids().map(|mode| {
        let entries =
            lexicon.patterns.iter().zip(&nfa.entries).filter(|(each, _)| each.mode == mode);
        let kernel = vec_of(entries.filter_map(|(_, entry)| Some((*entry)?.start)));
        let start = subsets.state(&kernel);
        // A match of the empty text is none.
        let reading =
            subsets.nodes[start].iter().filter(|&&node| matches!(nfa.nodes[node], Node::Read(..)));
        if lexicon.is_lalrpops { subsets.state(&vec_of(reading.copied())) } else { start }
    });
    let (starts, class_count) = (starts.gather(), alphabet.examples.len());
    let mut dfa = Dfa { starts, class_count, next: Vec::new(), matches: IdVec::new() };
    let mut kernels = vec![Vec::new(); class_count];
    while dfa.matches.len() < subsets.nodes.len() {
        let mut matches = Vec::new();
        for &node in &subsets.nodes[dfa.matches.next_id()] {
            if let Node::Read(set, next) = nfa.nodes[node] {
                subsets.steps += members[set].len();
                for class in &members[set] {
                    kernels[class.index()].push(next);
                }
            } else {
                matches.push(nfa.owners[node]);
            }
        }
        matches.arrange_by(|&pattern| Reverse(lexicon.patterns[pattern].strength()));
        dfa.matches.push(matches);
        subsets.add_row(&kernels, &mut dfa.next);
        kernels.iter_mut().for_each(Vec::clear);
        let spent = subsets.nodes.len().max(subsets.steps / STEPS_FOR_A_STATE);
        if spent > most_states
            && let Some(blame) = subsets.most_varied()
        {
            return Err(blame);
        }
    }
    Ok(dfa)
}

/// The states so far, each as its nodes that read or match, pattern by pattern.
struct Subsets<'a> {
    nfa: &'a Nfa,
    nodes: IdVec<DfaState, Vec<NodeId>>,
    by_nodes: FastMap<Vec<NodeId>, DfaState>,
    /// Saves taking the closure of the same nodes again.
    by_kernel: FastMap<Vec<NodeId>, DfaState>,
    /// For each node, the number of the last closure that reached it.
    visits: IdVec<NodeId, usize>,
    steps: usize,
}

impl<'a> Subsets<'a> {
    fn new(nfa: &'a Nfa) -> Self {
        Self {
            nfa,
            nodes: vec![Vec::new()].into(),
            by_nodes: FastMap::from_iter([(Vec::new(), DfaState::DEAD)]),
            by_kernel: FastMap::default(),
            visits: IdVec::filled(usize::MAX, nfa.nodes.len()),
            steps: 0,
        }
    }

    fn add_row(&mut self, kernels: &[Vec<NodeId>], next: &mut Vec<DfaState>) {
        let mut last: (&[NodeId], _) = (&[], DfaState::DEAD);
        for kernel in kernels {
            if kernel.is_empty() {
                next.push(DfaState::DEAD);
                continue;
            }
            if kernel != last.0 {
                last = (kernel, self.state(kernel));
            }
            next.push(last.1);
        }
    }

    fn state(&mut self, kernel: &[NodeId]) -> DfaState {
        if let Some(&state) = self.by_kernel.get(kernel) {
            return state;
        }
        let nodes = self.closure(kernel);
        let entry = self.by_nodes.entry(nodes);
        let state = *entry.or_insert_with_key(|nodes| self.nodes.push(nodes.clone()));
        self.by_kernel.insert(kernel.to_vec(), state);
        state
    }

    fn closure(&mut self, kernel: &[NodeId]) -> Vec<NodeId> {
        let (nfa, visit) = (self.nfa, self.by_kernel.len());
        let (mut reached, mut pending) = (Vec::new(), kernel.to_vec());
        pending.reverse();
        while let Some(node) = pending.pop() {
            self.steps += 1;
            if std::mem::replace(&mut self.visits[node], visit) != visit {
                match &nfa.nodes[node] {
                    Node::Fork(choices) => pending.extend(choices.iter().rev()),
                    Node::Read(..) | Node::Match => reached.push(node),
                }
            }
        }
        let mut nodes = Vec::with_capacity(reached.len());
        for part in reached.chunk_by_mut(|&one, &other| nfa.owners[one] == nfa.owners[other]) {
            if nfa.entries[nfa.owners[part[0]]].is_some_and(|entry| entry.lazy) {
                // A backtracking matcher would never get to the choices that come after a match.
                let matched = part.iter().position(|&node| matches!(nfa.nodes[node], Node::Match));
                nodes.extend_from_slice(&part[..matched.map_or(part.len(), |last| last + 1)]);
            } else {
                part.sort_unstable();
                nodes.extend_from_slice(part);
            }
        }
        nodes
    }

    /// The pattern whose own automaton has the most states among those built.
    fn most_varied(&self) -> Option<TooBig> {
        let owners = &self.nfa.owners;
        let parts =
            self.nodes.iter().flat_map(|nodes| nodes.chunk_by(|&a, &b| owners[a] == owners[b]));
        let mut counts = IdVec::<PatternId, usize>::filled(0, self.nfa.entries.len());
        for part in FastSet::from_iter(parts) {
            counts[owners[part[0]]] += 1;
        }
        let pattern = counts.ids().max_by_key(|&pattern| counts[pattern])?;
        Some(TooBig { pattern, is_alone: 10 * counts[pattern] >= counts.iter().sum() })
    }
}
