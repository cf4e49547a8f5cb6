//! A sum of n terms in an ambiguous grammar, whose time and memory should grow as n cubed at most.

use crate::count;
use anyhow::Result;
use harness::{Contestant, Table, Target, race, ratio, size};
use ours::glr::sums;

const ROUNDS: usize = 24;
const TERMS: [usize; 4] = [25, 50, 100, 200];

pub fn table() -> Result<Table> {
    let headings = ["Terms", "Time", "Growth", "Target", "Peak heap", "Growth", "Target"];
    let mut table = Table::new("An ambiguous sum, at twice the terms", &headings);
    let inputs = TERMS.map(|terms| (terms.to_string(), vec!["x"; terms].join("+")));
    // Each has a parser that keeps its memory. Otherwise the allocator would keep that of small
    // forests only, and large ones alone would pay for fresh pages.
    let contestants = inputs.iter().map(|(name, text)| {
        let mut parser = sums::Parser::new();
        Contestant::function(name, move || Ok(parser.parse_sum(text)?), |_| None)
    });
    let results = race(ROUNDS, contestants)?;
    let mut before = None;
    for (name, text) in &inputs {
        let heap = count(|| Ok(sums::parse_sum(text)?))?.bytes_max;
        let before = before.replace((name, heap));
        let slower = before.and_then(|(before, _)| results.ratio(name, before));
        let larger = before.map(|(_, before)| heap as f64 / before as f64);
        let cubic = |growth| [ratio(growth), Target::AtMost(8.0).judge(growth)];
        let time = [name.clone(), results.time(name)].into_iter().chain(cubic(slower));
        table.row(time.chain([size(heap)]).chain(cubic(larger)));
    }
    Ok(table)
}
