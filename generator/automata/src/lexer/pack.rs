//! The DFA in the encoding of the runtime's [`DfaTables`].

use super::{Alphabet, Dfa};
use crate::grammar::Terminal;
use crate::specification::lexicon::{InputKind, Lexicon, PatternId, Transition};
use crate::support::{Cells, FastMap, Gather, Id, IdVec, vec_of};
use rightmost_runtime::__private::v1::{DfaCandidate, DfaTables, ModeChange};

pub struct Packed {
    text: bool,
    error: Terminal,
    class_count: usize,
    starts: Cells,
    ranges: Vec<u8>,
    pages: Vec<u8>,
    classes: Cells,
    next: Cells,
    accepts: Cells,
    candidates: Cells,
}

impl Packed {
    /// `hooks` has the numbers of each pattern's guard and hook.
    pub fn new(
        lexicon: &Lexicon,
        alphabet: &Alphabet,
        dfa: &Dfa,
        hooks: &IdVec<PatternId, (Option<u32>, Option<u32>)>,
        error: Terminal,
    ) -> Self {
        let mut candidates = Vec::new();
        let mut numbers = FastMap::default();
        let accepts = vec_of(dfa.matches.iter().map(|matches| {
            matches.iter().rev().fold(0, |otherwise, &pattern| {
                let otherwise = if lexicon.may_give_way(pattern) { otherwise } else { 0 };
                *numbers.entry((pattern, otherwise)).or_insert_with(|| {
                    candidates
                        .push(candidate(lexicon, pattern, hooks[pattern], otherwise).encode());
                    candidates.len() as u32
                })
            })
        }));
        let (ranges, range_classes): (Vec<_>, Vec<_>) = alphabet.ranges.iter().copied().unzip();
        Self {
            text: lexicon.input == InputKind::Text,
            error,
            class_count: dfa.class_count,
            starts: Cells::of_ids(&dfa.starts),
            ranges: ranges.iter().copied().flat_map(u32::to_le_bytes).gather(),
            pages: pages(&ranges).flat_map(u32::to_le_bytes).gather(),
            classes: Cells::of_ids(&[&alphabet.bytes[..128], &range_classes].concat()),
            next: Cells::of_ids(&dfa.next),
            accepts: Cells::new(&accepts),
            candidates: Cells::new(candidates.as_flattened()),
        }
    }

    pub fn view(&self) -> DfaTables<'_> {
        DfaTables {
            text: self.text,
            error: self.error.index() as u32,
            starts: self.starts.view(),
            ranges: &self.ranges,
            pages: &self.pages,
            classes: self.classes.view(),
            class_count: self.class_count,
            next: self.next.view(),
            accepts: self.accepts.view(),
            candidates: self.candidates.view(),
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

fn candidate(
    lexicon: &Lexicon,
    id: PatternId,
    (guard, hook): (Option<u32>, Option<u32>),
    otherwise: u32,
) -> DfaCandidate {
    let pattern = &lexicon.patterns[id];
    DfaCandidate {
        terminal: pattern.terminal.map(Into::into),
        conditional: lexicon.is_conditional(id),
        change: pattern.transition.map(change),
        hook,
        guard,
        otherwise,
    }
}

pub fn change(transition: Transition) -> ModeChange {
    match transition {
        Transition::Push(mode) => ModeChange::Push(mode.index() as u32),
        Transition::Pop => ModeChange::Pop,
        Transition::Switch(mode) => ModeChange::Switch(mode.index() as u32),
    }
}
