//! What a GLR parser needs beside the LR tables: the actions of each conflict, and the ranks.

use super::pack::SparseRow;
use super::rows::{Cell, Rows, Target};
use super::{Matrix, Tables};
use crate::grammar::{Grammar, Rule};
use crate::lr::{Automaton, BranchId, Decision, Decisions};
use crate::specification::Specification;
use crate::support::{Cells, FastMap, Gather, Id, Lists, vec_of};
use rightmost_runtime::__private::v1 as rt;

/// The actions of the cells that have several.
pub struct Forks {
    lists: Matrix,
    moves: Lists,
    /// As [`rt::Decisions`] has them.
    decisions: Option<Matrix>,
}

impl Forks {
    pub(super) fn new(grammar: &Grammar, automaton: &Automaton, rows: &Rows) -> Self {
        let (mut lists, mut known) = (vec![Vec::new()], FastMap::default());
        let mut sparse = vec![SparseRow::default(); rows.rows.len()];
        for (row, sparse) in rows.rows.iter().zip(&mut sparse) {
            for (token, cells) in &row.forks {
                let moves = vec_of(cells.iter().filter_map(|&cell| Some(encode(cell)?.0)));
                let list = *known.entry(moves).or_insert_with_key(|moves| {
                    lists.push(moves.clone());
                    lists.len() as u32 - 1
                });
                sparse.cells.push((token.index() as u32, list));
            }
        }
        let columns = grammar.terminals.len() + 1;
        let decisions = (!automaton.decisions.conflicts.is_empty())
            .then(|| decisions(&automaton.decisions, rows, columns));
        Self { lists: Matrix::packed(&sparse, columns), moves: Lists::new(&lists), decisions }
    }
}

/// A table of decisions with more cells than this is packed.
const DENSE_DECISIONS: usize = 16 << 10;

fn decisions(decisions: &Decisions, rows: &Rows, columns: usize) -> Matrix {
    let mut sparse = vec![SparseRow::default(); rows.rows.len()];
    // Each further row is for a branch, and for the moves of a conflict that leads there.
    let mut further = FastMap::<(BranchId, Vec<u32>), u32>::default();
    let cell = |further: &mut FastMap<_, _>, decision, moves: &[u32]| match decision {
        Decision::Take(position) => rt::Decisions::take(rt::Move(moves[position])),
        Decision::Look(branch) => {
            let fresh = (rows.rows.len() + further.len()) as u32;
            rt::Decisions::look(*further.entry((branch, moves.to_vec())).or_insert(fresh))
        }
    };
    for (row, sparse) in rows.rows.iter().zip(&mut sparse) {
        for (token, cells) in &row.forks {
            let (site, all) = ((row.members[0], *token), &decisions.conflicts);
            let found = all.binary_search_by_key(&site, |(each, _)| (each.state, each.token));
            if let Some(decision) = found.ok().and_then(|index| all[index].1) {
                let moves = vec_of(cells.iter().filter_map(|&cell| Some(encode(cell)?.0)));
                sparse.cells.push((token.index() as u32, cell(&mut further, decision, &moves)));
            }
        }
    }
    while let Some((branch, moves)) = further.keys().nth(sparse.len() - rows.rows.len()).cloned() {
        let next = decisions.branches[branch].iter();
        let cells =
            next.map(|&(token, next)| (token.index() as u32, cell(&mut further, next, &moves)));
        sparse.push(SparseRow { cells: cells.gather(), default: 0 });
    }
    let is_small = sparse.len() * columns <= DENSE_DECISIONS;
    if is_small { Matrix::by_rows(&sparse, columns) } else { Matrix::packed(&sparse, columns) }
}

fn encode(cell: Cell) -> Option<rt::Move> {
    Some(match cell {
        Cell::Shift(Target::Row(row)) => rt::Move::shift(row.index() as u32),
        Cell::Shift(Target::Reduce(rule)) => rt::Move::shift_and_reduce(rule.index() as u32),
        Cell::Reduce(rule) => rt::Move::reduce(rule.index() as u32),
        Cell::Accept => rt::Move::ACCEPT,
        Cell::Error => return None,
    })
}

/// The rank of each rule. One without `#[rank]` has rank 0; to Bison, one without `%dprec` is
/// comparable to none.
pub fn ranks(specification: &Specification) -> Cells {
    let unranked = specification.settings.capabilities.ranks_every_rule.then_some(0);
    let rank = |rule: &Rule| rule.rank.or(unranked).map_or(0, |rank| rank.saturating_add(1));
    Cells::new(&vec_of(specification.grammar.rules.iter().map(rank)))
}

impl Tables {
    /// None unless `#[lookahead]` decides some conflict.
    pub fn decisions_view(&self) -> Option<rt::Decisions<'_>> {
        Some(rt::Decisions(self.forks.as_ref()?.decisions.as_ref()?.view()))
    }

    /// None unless the tables were made with forks.
    pub fn glr_view<'a>(
        &'a self,
        ranks: &'a Cells,
        names: &'a [&'a str],
    ) -> Option<rt::GlrTables<'a>> {
        let Forks { lists, moves, .. } = self.forks.as_ref()?;
        let (lr, forks, moves) = (self.view(), lists.view(), moves.view());
        Some(rt::GlrTables { lr, forks, moves, ranks: ranks.view(), names })
    }
}
