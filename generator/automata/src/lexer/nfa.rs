//! Thompson's construction, over units: the characters of text, or bytes.

use super::TooBig;
use super::syntax::Expressions;
use crate::specification::lexicon::{InputKind, Lexicon, PatternId};
use crate::support::{FastMap, Gather, IdVec, define_id};
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Repetition};
use regex_syntax::utf8::Utf8Sequences;

define_id! {
    pub struct NodeId;
}

define_id! {
    pub struct SetId;
}

/// Inclusive ranges of units, in order.
pub type UnitSet = Vec<(u32, u32)>;

#[derive(Default)]
pub struct Nfa {
    pub nodes: IdVec<NodeId, Node>,
    /// The pattern that each node belongs to.
    pub owners: IdVec<NodeId, PatternId>,
    /// Each different set once.
    pub sets: IdVec<SetId, UnitSet>,
    /// None for a pattern that was refused.
    pub entries: IdVec<PatternId, Option<Entry>>,
}

pub enum Node {
    Read(SetId, NodeId),
    /// Any of these, with the one that a backtracking matcher would try first in front.
    Fork(Vec<NodeId>),
    Match,
}

#[derive(Clone, Copy)]
pub struct Entry {
    pub start: NodeId,
    /// Whether there is a lazy repetition, so that the order of forks matters.
    pub lazy: bool,
}

/// A counted repetition is written out, so the nodes are bounded too: by so many for each state.
const NODES_FOR_A_STATE: usize = 16;

impl Nfa {
    pub fn new(
        lexicon: &Lexicon,
        expressions: &Expressions,
        states: usize,
    ) -> Result<Self, TooBig> {
        let (mut nfa, mut set_ids) = (Self::default(), FastMap::default());
        for (pattern, expression) in expressions.entries() {
            let mut builder = Builder {
                nfa: &mut nfa,
                set_ids: &mut set_ids,
                input: lexicon.input,
                pattern,
                lazy: false,
                most_nodes: states.saturating_mul(NODES_FOR_A_STATE),
            };
            let entry = expression.as_ref().ok().map(|each| builder.entry(each)).transpose()?;
            nfa.entries.push(entry);
        }
        Ok(nfa)
    }
}

/// Builds one pattern from its end: each method takes the node that follows, and gives the first.
struct Builder<'a> {
    nfa: &'a mut Nfa,
    set_ids: &'a mut FastMap<UnitSet, SetId>,
    input: InputKind,
    pattern: PatternId,
    lazy: bool,
    most_nodes: usize,
}

type Built = Result<NodeId, TooBig>;

impl Builder<'_> {
    fn entry(&mut self, expression: &Hir) -> Result<Entry, TooBig> {
        let end = self.add(Node::Match)?;
        let start = self.expression(expression, end)?;
        Ok(Entry { start, lazy: self.lazy })
    }

    fn expression(&mut self, expression: &Hir, next: NodeId) -> Built {
        match expression.kind() {
            HirKind::Empty => self.add(Node::Fork(vec![next])),
            HirKind::Look(_) => unreachable!("assertions are refused with the syntax"),
            HirKind::Literal(literal) => self.literal(&literal.0, next),
            HirKind::Class(Class::Unicode(class)) if self.input == InputKind::Bytes => {
                self.encoded(class, next)
            }
            HirKind::Class(Class::Unicode(class)) => {
                let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
                self.read(ranges.gather(), next)
            }
            HirKind::Class(Class::Bytes(class)) => {
                let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
                self.read(ranges.gather(), next)
            }
            HirKind::Repetition(repetition) => self.repetition(repetition, next),
            HirKind::Capture(capture) => self.expression(&capture.sub, next),
            HirKind::Concat(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.expression(part, next))
            }
            HirKind::Alternation(choices) => {
                let starts = choices.iter().map(|choice| self.expression(choice, next));
                let starts = starts.collect::<Result<_, _>>()?;
                self.add(Node::Fork(starts))
            }
        }
    }

    fn literal(&mut self, bytes: &[u8], next: NodeId) -> Built {
        let units: Vec<u32> = match self.input {
            InputKind::Text => String::from_utf8_lossy(bytes).chars().map(u32::from).gather(),
            InputKind::Bytes => bytes.iter().map(|&byte| byte.into()).gather(),
        };
        units.iter().rev().try_fold(next, |next, &unit| self.read(vec![(unit, unit)], next))
    }

    /// The UTF-8 of a class of characters, with common endings shared.
    fn encoded(&mut self, class: &ClassUnicode, next: NodeId) -> Built {
        let (mut starts, mut shared) = (Vec::new(), FastMap::default());
        for sequence in
            class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()))
        {
            let mut node = next;
            for bytes in sequence.as_slice().iter().rev() {
                let range = (bytes.start.into(), bytes.end.into());
                let key = (range, node);
                node = match shared.get(&key) {
                    Some(&known) => known,
                    None => self.read(vec![range], node)?,
                };
                shared.insert(key, node);
            }
            starts.push(node);
        }
        self.add(Node::Fork(starts))
    }

    fn repetition(&mut self, repetition: &Repetition, next: NodeId) -> Built {
        let Repetition { min, max, greedy, ref sub } = *repetition;
        self.lazy |= !greedy;
        let more_or_stop =
            |more| Node::Fork(if greedy { vec![more, next] } else { vec![next, more] });
        let (mut start, mut required) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let more = self.expression(sub, start)?;
                start = self.add(more_or_stop(more))?;
            }
        } else {
            let again = self.add(Node::Fork(Vec::new()))?;
            let once = self.expression(sub, again)?;
            self.nfa.nodes[again] = more_or_stop(once);
            // The forks are laid out as in the regex crate: nested lazy repetitions can tell.
            start = match (min, sub.properties().minimum_len()) {
                (0, Some(1..)) => again,
                (0, _) => self.add(more_or_stop(once))?,
                _ => once,
            };
            required = min.saturating_sub(1);
        }
        (0..required).try_fold(start, |next, _| self.expression(sub, next))
    }

    fn read(&mut self, set: UnitSet, next: NodeId) -> Built {
        let sets = &mut self.nfa.sets;
        let set = *self.set_ids.entry(set).or_insert_with_key(|set| sets.push(set.clone()));
        self.add(Node::Read(set, next))
    }

    fn add(&mut self, node: Node) -> Built {
        if self.nfa.nodes.len() >= self.most_nodes {
            return Err(TooBig { pattern: self.pattern, is_alone: true });
        }
        self.nfa.owners.push(self.pattern);
        Ok(self.nfa.nodes.push(node))
    }
}
