//! The GLR driver against CYK, against definitions, and from the command line.

mod command;
mod counts;
mod lookahead;
mod precedence;
mod ranks;
mod recovery;

use rightmost_automata::grammar::{Grammar, Terminal};
use rightmost_automata::specification::Algorithm;
use rightmost_automata::tables::Tuning;
use rightmost_generator::workbench::to_bnf;

/// Each seed has its own algorithm and its own layout of the tables.
fn variant(grammar: &Grammar, seed: u64) -> (Algorithm, Tuning) {
    let dense_cells = if seed % 4 < 2 { 0 } else { 1 << 20 };
    let tuning = Tuning { fuse: seed.is_multiple_of(2), dense_cells, ..Tuning::plain(grammar) };
    (Algorithm::ALL[seed as usize % Algorithm::ALL.len()], tuning)
}

fn case(grammar: &Grammar, input: &[Terminal], seed: u64) -> String {
    format!("seed {seed}: `{}` in\n{}", grammar.spell(input), to_bnf(grammar))
}
