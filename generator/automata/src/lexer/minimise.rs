//! Hopcroft's minimisation (An n log n algorithm for minimizing states in a finite automaton, 1971).

use super::{Dfa, DfaState};
use crate::support::{FastMap, Gather, Id, IdVec, define_id};

define_id! {
    struct BlockId;
}

impl Dfa {
    /// The smallest automaton with the same matches, and what each state has become in it.
    pub fn minimised(&self) -> (Self, IdVec<DfaState, DfaState>) {
        let partition = self.equivalent_states();
        let mut numbers = IdVec::<BlockId, _>::filled(None, partition.blocks.len());
        let mut kept = IdVec::<DfaState, DfaState>::new();
        let renamed = partition
            .block_of
            .entries()
            .map(|(state, &block)| *numbers[block].get_or_insert_with(|| kept.push(state)));
        let renamed: IdVec<DfaState, DfaState> = renamed.gather();
        let mut next = Vec::with_capacity(kept.len() * self.class_count);
        for &state in &kept {
            next.extend(self.row(state).iter().map(|&target| renamed[target]));
        }
        let starts = self.starts.iter().map(|&start| renamed[start]).gather();
        let matches = kept.iter().map(|&state| self.matches[state].clone()).gather();
        (Self { starts, class_count: self.class_count, next, matches }, renamed)
    }

    fn equivalent_states(&self) -> Partition {
        let mut incoming = IdVec::<DfaState, Vec<_>>::filled(Vec::new(), self.matches.len());
        for source in self.matches.ids() {
            let (row, mut class) = (self.row(source), 0);
            while class < row.len() {
                if row[class] != DfaState::DEAD {
                    incoming[row[class]].push((class, source));
                }
                class += 1;
            }
        }
        let mut partition = Partition::by_matches(self);
        let mut sources = vec![Vec::new(); self.class_count];
        // Each block splits the others once, in the order in which they arose. One of the first
        // blocks may be left out: that is the dead state's, which most edges lead to.
        let mut splitter = 1;
        while splitter < partition.blocks.len() {
            let Block { start, end, .. } = partition.blocks[BlockId::new(splitter)];
            for &target in &partition.states[start..end] {
                for &(class, source) in &incoming[target] {
                    sources[class].push(source);
                }
            }
            for sources in &mut sources {
                if !sources.is_empty() {
                    partition.split(sources);
                    sources.clear();
                }
            }
            splitter += 1;
        }
        partition
    }
}

struct Partition {
    /// Block by block.
    states: Vec<DfaState>,
    positions: IdVec<DfaState, usize>,
    block_of: IdVec<DfaState, BlockId>,
    blocks: IdVec<BlockId, Block>,
}

/// A range of `states`. During a split, those that are singled out gather in `start..marked`.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    marked: usize,
    end: usize,
}

impl Block {
    fn new(start: usize, end: usize) -> Self {
        Self { start, marked: start, end }
    }
}

impl Partition {
    /// The dead state alone, then the states with the same matches together.
    fn by_matches(dfa: &Dfa) -> Self {
        let mut groups: IdVec<BlockId, _> = vec![vec![DfaState::DEAD]].into();
        let mut ids = FastMap::default();
        let mut block_of: IdVec<DfaState, _> = vec![BlockId::new(0)].into();
        for (state, matches) in dfa.matches.entries().skip(1) {
            let block = *ids.entry(matches).or_insert_with(|| groups.push(Vec::new()));
            groups[block].push(state);
            block_of.push(block);
        }
        let (mut states, mut blocks) = (Vec::new(), IdVec::new());
        let mut positions = IdVec::filled(0, block_of.len());
        for group in groups {
            blocks.push(Block::new(states.len(), states.len() + group.len()));
            for state in group {
                positions[state] = states.len();
                states.push(state);
            }
        }
        Self { states, positions, block_of, blocks }
    }

    /// Parts `chosen` from the other states of their blocks. The smaller part is the new block.
    fn split(&mut self, chosen: &[DfaState]) {
        let mut touched = Vec::new();
        for &state in chosen {
            let block = &mut self.blocks[self.block_of[state]];
            if block.marked == block.start {
                touched.push(self.block_of[state]);
            }
            let (position, displaced) = (self.positions[state], self.states[block.marked]);
            (self.states[position], self.positions[displaced]) = (displaced, position);
            (self.states[block.marked], self.positions[state]) = (state, block.marked);
            block.marked += 1;
        }
        for id in touched {
            let Block { start, marked, end } = self.blocks[id];
            let (front, back) = (Block::new(start, marked), Block::new(marked, end));
            let (smaller, larger) =
                if marked - start <= end - marked { (front, back) } else { (back, front) };
            self.blocks[id] = larger;
            if smaller.start < smaller.end {
                let new = self.blocks.push(smaller);
                for &state in &self.states[smaller.start..smaller.end] {
                    self.block_of[state] = new;
                }
            }
        }
    }
}
