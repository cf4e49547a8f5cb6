//! From an automaton to the tables that the runtime reads; the encoding is described there.
//!
//! Whatever the [`Tuning`], the tables take the same sentences, fail at the same token with the
//! same expectations, and make the same reductions but for the transparent ones.

mod glr;
mod loops;
mod notes;
mod pack;
mod phrases;
mod repairs;
mod rows;
mod vocabulary;

use crate::grammar::{Grammar, RuleId, Symbol};
use crate::lr::Automaton;
use crate::support::{Cells, Gather, Id, IdSet, vec_of};
pub use glr::{Forks, ranks};
pub use pack::Matrix;
use pack::SparseRow;
pub use repairs::Repairs;
use rightmost_runtime::__private::v1 as rt;
use rows::{Cell, Rows, Target};
pub use vocabulary::{Vocabulary, label};

/// What may be done for speed and size.
#[derive(Clone, Debug)]
pub struct Tuning {
    /// Whether states that only reduce are left out.
    pub fuse: bool,
    /// Unit rules that do nothing to any value, and so can be bypassed.
    pub transparent: IdSet<RuleId>,
    /// A matrix with more cells than this is packed, and then has default reductions.
    pub dense_cells: usize,
    /// Whether conflicts are kept for GLR, and not settled. Then no rule may be transparent.
    pub forks: bool,
    /// Whether a wrong token must be refused by the very state that the automaton has for that. So
    /// there are no default reductions.
    pub exact_refusals: bool,
}

impl Tuning {
    /// Every step as the automaton has it.
    pub fn plain(grammar: &Grammar) -> Self {
        let transparent = IdSet::new(grammar.rules.len());
        Self { fuse: false, transparent, dense_cells: 1 << 24, forks: false, exact_refusals: false }
    }

    /// For generated parsers, whose dense tables should stay in the cache.
    pub fn fast(transparent: IdSet<RuleId>) -> Self {
        Self { fuse: true, transparent, dense_cells: 96 << 10, forks: false, exact_refusals: false }
    }
}

/// The owner of what [`rt::Tables`] borrows.
pub struct Tables {
    pub states: u32,
    pub rules: u32,
    pub terminals: u32,
    /// One for each of the grammar's starts.
    pub starts: Vec<rt::State>,
    pub actions: Matrix,
    pub gotos: Matrix,
    pub rule_lefts: Cells,
    pub rule_lengths: Cells,
    pub symbols: Cells,
    pub error: Option<rt::Terminal>,
    pub may_loop: bool,
    pub vocabulary: Vocabulary,
    pub repairs: Repairs,
    pub forks: Option<Forks>,
}

impl Tables {
    pub fn new(grammar: &Grammar, automaton: &Automaton, tuning: &Tuning) -> Self {
        let may_loop = loops::may_loop(grammar, automaton);
        // The runtime looks for loops only among the reductions that a token calls for.
        let cautious =
            Tuning { fuse: false, transparent: IdSet::new(grammar.rules.len()), ..*tuning };
        let rows = Rows::new(grammar, automaton, if may_loop { &cautious } else { tuning });
        let codes = Codes { states: rows.rows.len() as u32, rules: grammar.rules.len() as u32 };
        let symbol = |row: &rows::Row| match automaton.states[row.members[0]].symbol {
            Some(Symbol::Nonterminal(each)) => grammar.terminals.len() + each.index(),
            Some(Symbol::Terminal(each)) => each.index(),
            None => 0,
        };
        Self {
            states: codes.states,
            rules: codes.rules,
            terminals: grammar.terminals.len() as u32,
            starts: rows.starts.iter().map(|row| rt::State(row.index() as u32)).gather(),
            actions: codes.actions(grammar, &rows),
            gotos: codes.gotos(grammar, &rows, tuning),
            rule_lefts: grammar.rules.iter().map(|rule| rule.left.index()).collect(),
            rule_lengths: grammar.rules.iter().map(|rule| rule.right.len()).collect(),
            symbols: rows.rows.iter().map(symbol).collect(),
            error: grammar.error.map(|error| rt::Terminal(error.index() as u32)),
            may_loop,
            vocabulary: Vocabulary::new(grammar, automaton, &rows),
            repairs: Repairs::new(grammar, automaton, &rows),
            forks: (tuning.forks || !automaton.decisions.conflicts.is_empty())
                .then(|| Forks::new(grammar, automaton, &rows)),
        }
    }

    pub fn view(&self) -> rt::Tables<'_> {
        rt::Tables {
            states: self.states,
            rules: self.rules,
            terminals: self.terminals,
            actions: self.actions.view(),
            gotos: self.gotos.view(),
            rule_lefts: self.rule_lefts.view(),
            rule_lengths: self.rule_lengths.view(),
            symbols: self.symbols.view(),
            error: self.error,
            may_loop: self.may_loop,
            vocabulary: self.vocabulary.view(),
        }
    }

    /// Whether a parse must try each token before it acts on it.
    pub fn need_care(&self) -> bool {
        self.may_loop || self.error.is_some()
    }
}

/// Turns rows into numbers.
struct Codes {
    states: u32,
    rules: u32,
}

impl Codes {
    fn actions(&self, grammar: &Grammar, rows: &Rows) -> Matrix {
        let encode = |row: &rows::Row| SparseRow {
            cells: row
                .actions
                .iter()
                .map(|&(token, cell)| {
                    let cell = if row.forks_on(token) { Cell::Error } else { cell };
                    (token.index() as u32, self.cell(cell))
                })
                .gather(),
            default: self.cell(row.default.map_or(Cell::Error, Cell::Reduce)),
        };
        let sparse = vec_of(rows.rows.iter().map(encode));
        let columns = grammar.terminals.len() + 1;
        // The token is known early and the state late, so the state is what is merely added.
        if rows.dense {
            Matrix::by_columns(&sparse, columns)
        } else {
            Matrix::packed(&sparse, columns)
        }
    }

    fn gotos(&self, grammar: &Grammar, rows: &Rows, tuning: &Tuning) -> Matrix {
        let mut sparse = vec![SparseRow::default(); grammar.nonterminals.len()];
        for (id, row) in rows.rows.entries() {
            for &(nonterminal, target) in &row.gotos {
                sparse[nonterminal.index()].cells.push((id.index() as u32, self.target(target)));
            }
        }
        sparse.iter_mut().for_each(SparseRow::default_to_commonest);
        let columns = rows.rows.len();
        let dense = sparse.len() * columns <= tuning.dense_cells;
        if dense { Matrix::by_rows(&sparse, columns) } else { Matrix::packed(&sparse, columns) }
    }

    #[inline(always)]
    fn cell(&self, cell: Cell) -> u32 {
        match cell {
            Cell::Shift(target) => self.target(target),
            Cell::Reduce(rule) => self.states + self.rules + rule.index() as u32,
            Cell::Accept => self.states + 2 * self.rules,
            Cell::Error => self.states + 2 * self.rules + 1,
        }
    }

    #[inline(always)]
    fn target(&self, target: Target) -> u32 {
        match target {
            Target::Row(row) => row.index() as u32,
            Target::Reduce(rule) => self.states + rule.index() as u32,
        }
    }
}
