//! Lays out the runtime's table of the tokens that are one or two bytes of punctuation.

use super::plan::{Edge, Plan, Units};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use rightmost_automata::lexer::DfaState;
use rightmost_automata::specification::lexicon::ModeId;
use rightmost_automata::support::{Gather, Id, vec_of};

/// A cell in the runtime's encoding.
type Cell = u16;

const CANNOT_TELL: Cell = 0;

pub struct Punctuation(Vec<Row>);

struct Row {
    first: u8,
    /// Where the input ends after the first byte.
    alone: Cell,
    /// By second byte.
    cells: [Cell; 256],
}

impl Punctuation {
    pub fn new(plan: &Plan, mode: ModeId) -> Self {
        let firsts = (0..128).filter(|byte: &u8| !byte.is_ascii_alphanumeric());
        Self(firsts.filter_map(|first| Row::new(plan, mode, first)).gather())
    }

    /// The first bytes for which the table can always tell.
    pub fn settled(&self) -> impl Iterator<Item = u8> {
        let settles = |row: &&Row| row.alone != CANNOT_TELL && !row.cells.contains(&CANNOT_TELL);
        self.0.iter().filter(settles).map(|row| row.first)
    }

    /// A statement that ends the token if the table can tell it.
    pub fn look_up(&self) -> TokenStream {
        if self.0.is_empty() {
            return quote!();
        }
        let mut rows = [0; 256];
        for (number, row) in (1..).zip(&self.0) {
            rows[usize::from(row.first)] = number;
        }
        let mut distinct = vec![vec_of(self.0.iter().map(|row| row.alone))];
        let columns = vec_of((0..256).map(|second| {
            let column = vec_of(self.0.iter().map(|row| row.cells[second]));
            let number = distinct.iter().position(|known| *known == column).unwrap_or_else(|| {
                distinct.push(column);
                distinct.len() - 1
            });
            number as u8
        }));
        let count = Literal::usize_unsuffixed(distinct.len());
        let cells = (0..self.0.len()).flat_map(|row| distinct.iter().map(move |cells| cells[row]));
        let cells = vec_of(cells.flat_map(Cell::to_le_bytes));
        let [rows, columns, cells] = [&rows[..], &columns, &cells].map(Literal::byte_string);
        quote! {
            const __PUNCTUATION: __rt::Punctuation<#count> =
                __rt::Punctuation { rows: #rows, columns: #columns, cells: #cells };
            if let Some((__terminal, __end)) = __PUNCTUATION.find(__bytes, __at) {
                __at = __end;
                break '__token __terminal;
            }
        }
    }
}

impl Row {
    /// There is none for a byte that starts no short token, or that starts a string or the like.
    fn new(plan: &Plan, mode: ModeId, first: u8) -> Option<Self> {
        let class = plan.lexer.alphabet.bytes[usize::from(first)];
        let state = plan.dfa.step(plan.dfa.starts[mode], class);
        if state == DfaState::DEAD {
            return None;
        }
        let cell = |state, has_both: bool| {
            let terminal =
                plan.plain_terminal(state).filter(|_| !plan.keyword_states.contains(state))?;
            Cell::try_from(2 * terminal.index() + usize::from(has_both)).ok()
        };
        let alone = cell(state, false).unwrap_or(CANNOT_TELL);
        let mut cells = [alone; 256];
        for Edge { target, units } in plan.edges(state) {
            match units {
                _ if target == state => return None,
                Units::Bytes(seconds) => {
                    let both = cell(target, true).filter(|_| plan.leads_nowhere(target));
                    for second in seconds {
                        cells[usize::from(second)] = both.unwrap_or(CANNOT_TELL);
                    }
                }
                Units::Wide(_) => cells[128..].fill(CANNOT_TELL),
            }
        }
        // Bytes beyond ASCII share a column, which keeps the number of columns within a byte.
        if cells[128..].iter().any(|&cell| cell != alone) {
            cells[128..].fill(CANNOT_TELL);
        }
        (cells != [CANNOT_TELL; 256]).then_some(Self { first, alone, cells })
    }
}
