//! What a GLR parser needs beside the LR tables: the actions of each conflict, and the ranks.

use super::pack::SparseRow;
use super::rows::{Cell, Rows, Target};
use super::{Matrix, Tables};
use crate::grammar::{Grammar, Rule};
use crate::specification::Specification;
use crate::support::{Cells, FastMap, Id, Lists};
use rightmost_runtime::__private::v1 as rt;

/// The actions of the cells that have several.
pub struct Forks {
    lists: Matrix,
    moves: Lists,
}

impl Forks {
    pub(super) fn new(grammar: &Grammar, rows: &Rows) -> Self {
        let (mut lists, mut known) = (vec![Vec::new()], FastMap::default());
        let mut sparse = vec![SparseRow::default(); rows.rows.len()];
        for (row, sparse) in rows.rows.iter().zip(&mut sparse) {
            for (token, cells) in &row.forks {
                let moves = Vec::from_iter(cells.iter().filter_map(|&cell| Some(encode(cell)?.0)));
                let list = *known.entry(moves).or_insert_with_key(|moves| {
                    lists.push(moves.clone());
                    lists.len() as u32 - 1
                });
                sparse.cells.push((token.index() as u32, list));
            }
        }
        let columns = grammar.terminals.len() + 1;
        Self { lists: Matrix::packed(&sparse, columns), moves: Lists::new(&lists) }
    }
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
    Cells::new(&Vec::from_iter(specification.grammar.rules.iter().map(rank)))
}

impl Tables {
    /// None unless the tables were made with forks.
    pub fn glr_view<'a>(
        &'a self,
        ranks: &'a Cells,
        names: &'a [&'a str],
    ) -> Option<rt::GlrTables<'a>> {
        let Forks { lists, moves } = self.forks.as_ref()?;
        let (lr, forks, moves) = (self.view(), lists.view(), moves.view());
        Some(rt::GlrTables { lr, forks, moves, ranks: ranks.view(), names })
    }
}
