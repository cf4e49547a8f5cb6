//! The automata, over terminals, of a regular expression.

use crate::Error;
use crate::budget::Meter;
use regex_syntax::hir::{Class, Hir, HirKind};
use rightmost_automata::grammar::Terminal;
use rightmost_automata::support::{FastMap, FastSet, Id, IdVec, define_id};

define_id! {
    /// The first is the start.
    pub(super) struct DfaState;
}

pub(super) struct Dfa {
    pub moves: IdVec<DfaState, IdVec<Terminal, Option<DfaState>>>,
    pub accepting: Vec<DfaState>,
}

impl Dfa {
    /// The subset construction. `letters` are the characters that stand for the terminals.
    pub fn of(
        tree: &Hir,
        letters: &IdVec<Terminal, char>,
        meter: &mut Meter,
    ) -> Result<Self, Error> {
        let (mut nfa, first) = Nfa::of(tree, meter)?;
        let mut subsets = IdVec::<DfaState, _>::from(vec![first]);
        let mut ids =
            FastMap::from_iter(subsets.entries().map(|(id, subset)| (subset.clone(), id)));
        let mut moves = IdVec::new();
        while moves.len() < subsets.len() {
            let mut row = IdVec::new();
            for &letter in letters {
                let targets = nfa.targets(&subsets[moves.next_id()], letter)?;
                let next = nfa.closure(targets)?;
                let id =
                    |next| *ids.entry(next).or_insert_with_key(|next| subsets.push(next.clone()));
                row.push(Some(next).filter(|next| !next.is_empty()).map(id));
            }
            moves.push(row);
        }
        let accepting = subsets.ids().filter(|&id| subsets[id].contains(&Nfa::accept())).collect();
        Ok(Self { moves, accepting })
    }

    pub fn start() -> DfaState {
        DfaState::new(0)
    }
}

define_id! {
    pub(super) struct NodeId;
}

enum Node {
    Accept,
    Read(Vec<(char, char)>, NodeId),
    Fork(Vec<NodeId>),
}

/// Thompson's automaton, built from the end backwards.
pub(super) struct Nfa<'a> {
    nodes: IdVec<NodeId, Node>,
    pub meter: &'a mut Meter,
}

impl<'a> Nfa<'a> {
    /// The automaton, and the nodes in which it starts.
    pub fn of(tree: &Hir, meter: &'a mut Meter) -> Result<(Self, Vec<NodeId>), Error> {
        let mut nfa = Self { nodes: vec![Node::Accept].into(), meter };
        let entry = nfa.compile(tree, Self::accept())?;
        let first = nfa.closure(vec![entry])?;
        Ok((nfa, first))
    }

    pub fn accept() -> NodeId {
        NodeId::new(0)
    }

    /// The node from which matching `tree` leads to `next`. regex-syntax bounds the depth.
    fn compile(&mut self, tree: &Hir, next: NodeId) -> Result<NodeId, Error> {
        self.meter.spend(1)?;
        match tree.kind() {
            HirKind::Empty | HirKind::Look(_) => Ok(next),
            HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0)
                .chars()
                .try_rfold(next, |next, letter| self.add(Node::Read(vec![(letter, letter)], next))),
            HirKind::Class(Class::Unicode(class)) => {
                let ranges = Vec::from_iter(class.iter().map(|range| (range.start(), range.end())));
                self.meter.spend(ranges.len())?;
                self.add(Node::Read(ranges, next))
            }
            // Only the class of nothing is in bytes.
            HirKind::Class(Class::Bytes(_)) => self.add(Node::Fork(Vec::new())),
            HirKind::Capture(capture) => self.compile(&capture.sub, next),
            HirKind::Concat(parts) => {
                parts.iter().try_rfold(next, |next, part| self.compile(part, next))
            }
            HirKind::Alternation(choices) => {
                let entries = choices.iter().map(|choice| self.compile(choice, next));
                let entries = entries.collect::<Result<_, _>>()?;
                self.add(Node::Fork(entries))
            }
            HirKind::Repetition(repetition) => {
                let optional = self.repeat(
                    &repetition.sub,
                    repetition.max.map(|max| max - repetition.min),
                    next,
                )?;
                (0..repetition.min)
                    .try_fold(optional, |next, _| self.compile(&repetition.sub, next))
            }
        }
    }

    /// From no times to `most`, or without bound.
    fn repeat(&mut self, tree: &Hir, most: Option<u32>, next: NodeId) -> Result<NodeId, Error> {
        let Some(most) = most else {
            let fork = self.add(Node::Fork(Vec::new()))?;
            self.nodes[fork] = Node::Fork(vec![self.compile(tree, fork)?, next]);
            return Ok(fork);
        };
        (0..most).try_fold(next, |more, _| {
            let once = self.compile(tree, more)?;
            self.add(Node::Fork(vec![once, next]))
        })
    }

    fn add(&mut self, node: Node) -> Result<NodeId, Error> {
        self.meter.spend(16)?;
        Ok(self.nodes.push(node))
    }

    /// Where `letter` leads from each node that reads it.
    pub fn targets(&mut self, subset: &[NodeId], letter: char) -> Result<Vec<NodeId>, Error> {
        self.meter.spend(subset.len())?;
        let targets = subset.iter().filter_map(|&node| match &self.nodes[node] {
            Node::Read(ranges, next)
                if ranges.iter().any(|&(low, high)| (low..=high).contains(&letter)) =>
            {
                Some(*next)
            }
            _ => None,
        });
        Ok(targets.collect())
    }

    /// The nodes other than forks that `pending` lead to, in order.
    pub fn closure(&mut self, mut pending: Vec<NodeId>) -> Result<Vec<NodeId>, Error> {
        let (mut seen, mut subset) = (FastSet::default(), Vec::new());
        while let Some(node) = pending.pop() {
            self.meter.spend(1)?;
            match &self.nodes[node] {
                _ if !seen.insert(node) => {}
                Node::Fork(targets) => pending.extend(targets),
                _ => subset.push(node),
            }
        }
        subset.sort();
        Ok(subset)
    }
}
