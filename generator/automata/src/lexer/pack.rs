//! The DFA in the encoding of the runtime's [`DfaTables`].

use super::{Alphabet, Dfa, Lexer};
use crate::specification::lexicon::{InputKind, Lexicon, PatternId, Transition};
use crate::support::{Cells, FastMap, Id};
use rightmost_runtime::__private::v1 as runtime;
use runtime::{DfaCandidate, DfaTables, ModeChange};

pub struct Packed {
    starts: Cells,
    ranges: Vec<u8>,
    pages: Vec<u8>,
    classes: Cells,
    next: Cells,
    accepts: Cells,
    candidates: Cells,
}

impl Packed {
    pub fn new(lexicon: &Lexicon, alphabet: &Alphabet, dfa: &Dfa) -> Self {
        let mut candidates = Vec::new();
        let mut numbers = FastMap::default();
        let accepts = Vec::from_iter(dfa.matches.iter().map(|matches| {
            matches.iter().rev().fold(0, |otherwise, &pattern| {
                let otherwise = if lexicon.is_conditional(pattern) { otherwise } else { 0 };
                *numbers.entry((pattern, otherwise)).or_insert_with(|| {
                    candidates.push(candidate(lexicon, pattern, otherwise).encode());
                    candidates.len() as u32
                })
            })
        }));
        let (ranges, range_classes): (Vec<_>, Vec<_>) = alphabet.ranges.iter().copied().unzip();
        Self {
            starts: Cells::of_ids(&dfa.starts),
            ranges: ranges.iter().copied().flat_map(u32::to_le_bytes).collect(),
            pages: pages(&ranges).flat_map(u32::to_le_bytes).collect(),
            classes: Cells::of_ids(&[&alphabet.bytes[..128], &range_classes].concat()),
            next: Cells::of_ids(&dfa.next),
            accepts: Cells::new(&accepts),
            candidates: Cells::new(candidates.as_flattened()),
        }
    }
}

/// A few ranges are searched as one page. Many get a page for each part of Unicode's first plane,
/// and one for the rest.
fn pages(ranges: &[u32]) -> impl Iterator<Item = u32> {
    let count = if ranges.len() <= 32 { 1 } else { 0x10000 / DfaTables::PAGE + 1 };
    let firsts = (0..count).map(|page| (page * DfaTables::PAGE) as u32).chain([u32::MAX]);
    firsts.map(|unit| ranges[1..].partition_point(|&first| first <= unit) as u32)
}

fn candidate(lexicon: &Lexicon, id: PatternId, otherwise: u32) -> DfaCandidate {
    let pattern = &lexicon.patterns[id];
    DfaCandidate {
        terminal: pattern.terminal.map(|terminal| runtime::Terminal(terminal.index() as u32)),
        conditional: lexicon.is_conditional(id),
        change: pattern.transition.map(|transition| match transition {
            Transition::Push(mode) | Transition::Switch(mode) => {
                ModeChange::Push(mode.index() as u32)
            }
            Transition::Pop => ModeChange::Pop,
        }),
        hook: pattern.hook.map(|hook| hook.index() as u32),
        otherwise,
    }
}

impl Lexer {
    /// What the runtime's scanner reads.
    pub fn tables(&self) -> DfaTables<'_> {
        DfaTables {
            text: self.input == InputKind::Text,
            error: self.error.index() as u32,
            starts: self.packed.starts.view(),
            ranges: &self.packed.ranges,
            pages: &self.packed.pages,
            classes: self.packed.classes.view(),
            class_count: self.dfa.class_count,
            next: self.packed.next.view(),
            accepts: self.packed.accepts.view(),
            candidates: self.packed.candidates.view(),
        }
    }
}
