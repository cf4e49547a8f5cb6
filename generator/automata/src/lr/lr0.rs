//! The LR(0) collection of item sets, by closure and goto.
//!
//! Its states are the cores that the states of every other construction have. They are numbered
//! breadth first, terminals before nonterminals, and each records how lookaheads move through it,
//! so that no later step has to compute a closure.

use super::item_table::{ItemId, ItemTable};
use super::{Production, StateBudget, TooManyStates};
use crate::grammar::{Grammar, Nonterminal, RuleId, Symbol, Terminal, TerminalSet};
use crate::support::{FastMap, Gather, Id, IdSet, IdVec, define_id};

define_id! {
    pub struct CoreId;
}

define_id! {
    /// What has a lookahead set in a state: first each kernel item, then each goto, whose set is
    /// that of all the items which the closure adds for its nonterminal.
    pub struct Slot;
}

pub type Cores = IdVec<CoreId, Core>;

pub struct Core {
    pub symbol: Option<Symbol>,
    pub kernel: Vec<ItemId>,
    pub shifts: TerminalSet,
    pub gotos: Vec<Nonterminal>,
    /// Those on `shifts`, then those on `gotos`.
    pub transitions: Vec<Transition>,
    /// For each transition and each kernel item of its target, the slot that the item comes from.
    sources: Vec<Slot>,
    /// By rule.
    pub reductions: Vec<(RuleId, Slot)>,
    /// For each item `B → β • A γ` with a nullable `γ`, the slot of `A` and that of the item.
    pub includes: Vec<(Slot, Slot)>,
}

#[derive(Clone, Copy)]
pub struct Transition {
    pub target: CoreId,
    sources_start: u32,
    sources_end: u32,
}

impl Core {
    pub fn slot_count(&self) -> usize {
        self.kernel.len() + self.gotos.len()
    }

    /// The transitions on `gotos`.
    pub fn goto_transitions(&self) -> &[Transition] {
        &self.transitions[self.transitions.len() - self.gotos.len()..]
    }

    /// For each kernel item of the target of `transition`, the slot that it comes from.
    #[inline(always)]
    pub fn sources(&self, transition: Transition) -> &[Slot] {
        &self.sources.as_slice()[transition.sources_start as usize..transition.sources_end as usize]
    }

    /// The tokens with more than one action, given the lookahead set of each reduction.
    pub fn contested<'a>(&self, lookaheads: impl Iterator<Item = &'a TerminalSet>) -> TerminalSet {
        let mut taken = self.shifts.clone();
        let mut contested = taken.clone();
        contested.clear();
        for lookahead in lookaheads {
            if lookahead.intersects(&taken) {
                let mut both = lookahead.clone();
                both.intersect_with(&taken);
                contested.union_with(&both);
            }
            taken.union_with(lookahead);
        }
        contested
    }
}

/// The first cores are those of the grammar's starts.
pub fn cores(
    grammar: &Grammar,
    items: &ItemTable,
    budget: StateBudget,
) -> Result<Cores, TooManyStates> {
    let mut builder = Builder::new(grammar, items);
    let mut cores = Cores::new();
    while let Some((symbol, kernel)) = builder.kernels.found.get_mut(cores.len()) {
        let (symbol, kernel) = (*symbol, std::mem::take(kernel));
        cores.push(builder.expand(symbol, kernel));
        budget.check(builder.kernels.found.len())?;
    }
    Ok(cores)
}

/// An item whose dot has moved over a symbol, and the slot that it comes from.
type Move = (ItemId, Slot);

struct Builder<'a> {
    grammar: &'a Grammar,
    items: &'a ItemTable,
    kernels: Kernels,
    // The rest is about the core in hand.
    in_closure: IdSet<Nonterminal>,
    goto_slots: IdVec<Nonterminal, Slot>,
    shift_moves: IdVec<Terminal, Vec<Move>>,
    goto_moves: IdVec<Nonterminal, Vec<Move>>,
}

impl<'a> Builder<'a> {
    fn new(grammar: &'a Grammar, items: &'a ItemTable) -> Self {
        let nonterminals = grammar.nonterminals.len();
        Self {
            grammar,
            items,
            kernels: Kernels::new(items),
            in_closure: IdSet::new(nonterminals),
            goto_slots: IdVec::filled(Slot(0), nonterminals),
            shift_moves: IdVec::filled(Vec::new(), grammar.terminals.len()),
            goto_moves: IdVec::filled(Vec::new(), nonterminals),
        }
    }

    fn expand(&mut self, symbol: Option<Symbol>, kernel: Vec<ItemId>) -> Core {
        let gotos = self.closure(&kernel);
        for (index, &nonterminal) in gotos.iter().enumerate() {
            self.goto_slots[nonterminal] = Slot::new(kernel.len() + index);
        }
        let mut core = Core {
            symbol,
            kernel: Vec::new(),
            shifts: self.grammar.terminal_set(),
            gotos: Vec::new(),
            transitions: Vec::new(),
            sources: Vec::new(),
            reductions: Vec::new(),
            includes: Vec::new(),
        };
        for (index, &item) in kernel.iter().enumerate() {
            self.sort_items(&[item], Slot::new(index), &mut core);
        }
        for &nonterminal in &gotos {
            self.sort_items(
                &self.items.initial[nonterminal],
                self.goto_slots[nonterminal],
                &mut core,
            );
        }
        core.reductions.sort_unstable();

        core.transitions.reserve_exact(core.shifts.len() + gotos.len());
        for terminal in core.shifts.clone().iter() {
            self.kernels.goto(
                &mut core,
                Symbol::Terminal(terminal),
                &mut self.shift_moves[terminal],
            );
        }
        for &nonterminal in &gotos {
            self.kernels.goto(&mut core, nonterminal.into(), &mut self.goto_moves[nonterminal]);
        }
        Core { kernel, gotos, ..core }
    }

    /// The nonterminals whose rules the closure adds, in order.
    fn closure(&mut self, kernel: &[ItemId]) -> Vec<Nonterminal> {
        let mut found = Vec::new();
        for &item in kernel {
            if let Some(Symbol::Nonterminal(next)) = self.items.entries[item].next
                && self.in_closure.insert(next)
            {
                found.push(next);
            }
        }
        let mut done = 0;
        while done < found.len() {
            for &corner in &self.items.left_corners[found[done]] {
                if self.in_closure.insert(corner) {
                    found.push(corner);
                }
            }
            done += 1;
        }
        for &nonterminal in &found {
            self.in_closure.remove(nonterminal);
        }
        found.sort_unstable();
        found
    }

    /// Files the items of one slot under the symbol after their dot, or among the reductions.
    fn sort_items(&mut self, mut items: &[ItemId], slot: Slot, core: &mut Core) {
        while let [item, rest @ ..] = items {
            let entry = &self.items.entries[*item];
            match (entry.next, entry.item.production) {
                (Some(Symbol::Terminal(next)), _) => {
                    core.shifts.insert(next);
                    self.shift_moves[next].push((item.advanced(), slot));
                }
                (Some(Symbol::Nonterminal(next)), _) => {
                    self.goto_moves[next].push((item.advanced(), slot));
                    if entry.rest_is_nullable {
                        core.includes.push((self.goto_slots[next], slot));
                    }
                }
                (None, Production::Rule(rule)) => core.reductions.push((rule, slot)),
                (None, Production::Start(_)) => {}
            }
            items = rest;
        }
    }
}

/// Numbers the kernels as they are found.
struct Kernels {
    found: IdVec<CoreId, (Option<Symbol>, Vec<ItemId>)>,
    /// Most transitions lead to a kernel of one item, and these need no hashing.
    of_one_item: IdVec<ItemId, Option<CoreId>>,
    of_several_items: FastMap<Vec<ItemId>, CoreId>,
}

impl Kernels {
    fn new(items: &ItemTable) -> Self {
        Self {
            found: items.starts.iter().map(|&item| (None, vec![item])).gather(),
            of_one_item: IdVec::filled(None, items.entries.len()),
            of_several_items: FastMap::default(),
        }
    }

    /// Adds the transition on `symbol` to `core`, and empties `moves`.
    fn goto(&mut self, core: &mut Core, symbol: Symbol, moves: &mut Vec<Move>) {
        let sources_start = core.sources.len() as u32;
        let target = if let [(item, slot)] = *moves.as_slice() {
            core.sources.push(slot);
            let known = &mut self.of_one_item[item];
            match *known {
                Some(target) => target,
                None => *known.insert(self.found.push((Some(symbol), vec![item]))),
            }
        } else {
            moves.sort_unstable();
            let mut kernel = Vec::with_capacity(moves.len());
            for &(item, slot) in moves.as_slice() {
                kernel.push(item);
                core.sources.push(slot);
            }
            let entry = self.of_several_items.entry(kernel);
            *entry.or_insert_with_key(|kernel| self.found.push((Some(symbol), kernel.clone())))
        };
        let sources_end = core.sources.len() as u32;
        core.transitions.push(Transition { target, sources_start, sources_end });
        moves.clear();
    }
}
