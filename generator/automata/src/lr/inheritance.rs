//! How the lookaheads within a state follow from those of its kernel: `always_follows` and
//! `follow_kernel_items` of Denny and Malloy. That depends on the core alone.

use super::lalr::ReadSets;
use super::lr0::{Core, CoreId, Cores, Slot};
use crate::grammar::{Grammar, TerminalSet};
use crate::support::{Gather, Id, IdSet, IdVec, Relation, digraph};

pub type Inheritances = IdVec<CoreId, IdVec<Slot, Inheritance>>;

/// A slot's lookaheads are those that it always has, and those of some kernel items.
pub struct Inheritance {
    pub always: TerminalSet,
    pub kernel_items: Vec<Slot>,
}

impl Inheritance {
    /// The slot's lookaheads, given those of the kernel items.
    pub fn lookaheads<'a>(&self, of_item: impl Fn(Slot) -> &'a TerminalSet) -> TerminalSet {
        let mut set = self.always.clone();
        for &item in &self.kernel_items {
            set.union_with(of_item(item));
        }
        set
    }
}

pub fn inheritances(grammar: &Grammar, cores: &Cores, read: &ReadSets) -> Inheritances {
    cores.iter().map(|core| of_core(grammar, core, read)).gather()
}

fn of_core(grammar: &Grammar, core: &Core, read: &ReadSets) -> IdVec<Slot, Inheritance> {
    let mut always = IdVec::filled(grammar.terminal_set(), core.kernel.len());
    for transition in core.goto_transitions() {
        always.push(read[transition.target].clone());
    }
    let mut kernel_items = IdVec::filled(IdSet::new(core.kernel.len()), core.slot_count());
    for item in (0..core.kernel.len()).map(Slot::new) {
        kernel_items[item].insert(item);
    }
    if !core.includes.is_empty() {
        let mut includes = Relation::filled(Vec::new(), core.slot_count());
        for &(goto, item) in &core.includes {
            includes[goto].push(item);
        }
        digraph(&includes, &mut always);
        digraph(&includes, &mut kernel_items);
    }
    let slots = always.into_iter().zip(kernel_items);
    slots
        .map(|(always, items)| Inheritance { always, kernel_items: items.iter().gather() })
        .gather()
}
