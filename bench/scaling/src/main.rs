//! Time and heap at ten times the input, and the allocations of a parser that is reused.
//!
//! This is a program of its own because it counts in the allocator, which would slow a race.

mod ambiguity;
mod depth;
mod garbage;

use allocation_counter::AllocationInfo;
use anyhow::Result;
use harness::{Contestant, Table, Target, race, ratio};
use ours::fold::{json, lines, tiers};
use ours::glr::local;
use std::hint::black_box;
use std::time::Instant;
use workloads::inputs;

const ROUNDS: usize = 8;
const SIZE: usize = 1_000_000;
const TINY_INPUTS: usize = 1_000_000;
const LINES: usize = 8_000;
/// The headings of a [`tenfold`] row.
const GROWTH: [&str; 4] = ["Input", "Time", "Growth", "Target"];

type Parse = fn(&str) -> Result<u64>;

fn main() -> Result<()> {
    let headings = ["Parser", "Time", "Growth", "Target", "Peak heap, bytes", "Allocations"];
    let mut table = Table::new("From 1 MB to 10 MB, folding to a checksum", &headings);
    table.row(growth("JSON", inputs::json, |text| Ok(json::parse_value(text)?))?);
    table.row(growth("Statements, tiers", inputs::statements, |text| {
        Ok(tiers::parse_program(text)?)
    })?);
    table.row(growth("Statements, lines", inputs::statements, |text| {
        Ok(lines::parse_program(text)?)
    })?);
    let conflicts = |size| inputs::conflicts(size, true);
    table.row(growth("GLR, local conflicts", conflicts, |text| Ok(local::parse_program(text)?))?);
    table.print();
    garbage::table()?.print();
    let mut table = Table::new("Right recursion, from 8,000 lines to 80,000", &GROWTH);
    for (name, line, work) in depth::CASES {
        table.row(tenfold(name, [&line.repeat(LINES), &line.repeat(10 * LINES)], work)?);
    }
    table.print();
    ambiguity::table()?.print();

    let headings = ["Parser", "Time for each", "Allocations after the first", "Target"];
    let mut table = Table::new("A million tiny inputs through one `Parser`", &headings);
    let mut parser = json::Parser::new();
    table.row(reuse("JSON", r#"{"id": [1, true]}"#, |text| Ok(parser.parse_value(text)?))?);
    let mut parser = lines::Parser::new();
    table.row(reuse("Statements", "let x = f(1) + y;", |text| Ok(parser.parse_program(text)?))?);
    table.print();
    Ok(())
}

fn growth(name: &str, input: fn(usize) -> String, parse: Parse) -> Result<[String; 6]> {
    let (small, large) = (input(SIZE), input(10 * SIZE));
    let contestant = |name, text| Contestant::function(name, move || parse(text), |_| None);
    let results = race(ROUNDS, [contestant("small", &small), contestant("large", &large)])?;
    let (before, after) = (count(|| parse(&small))?, count(|| parse(&large))?);
    let growth = results.ratio("large", "small");
    Ok([
        name.into(),
        format!("{} → {}", results.time("small"), results.time("large")),
        ratio(growth),
        // Linear, with room for caches and noise.
        Target::AtMost(12.0).judge(growth),
        format!("{} → {}", before.bytes_max, after.bytes_max),
        format!("{} → {}", before.count_total, after.count_total),
    ])
}

fn tenfold(
    name: &str,
    [small, large]: [&str; 2],
    work: fn(&str) -> Result<()>,
) -> Result<[String; 4]> {
    let contestant = |name, text| Contestant::function(name, move || work(text), |_| None);
    let results = race(ROUNDS / 2, [contestant("small", small), contestant("large", large)])?;
    let (times, growth) =
        (["small", "large"].map(|each| results.time(each)), results.ratio("large", "small"));
    Ok([name.into(), times.join(" → "), ratio(growth), Target::AtMost(12.0).judge(growth)])
}

fn reuse(
    name: &str,
    text: &str,
    mut parse: impl FnMut(&str) -> Result<u64>,
) -> Result<[String; 4]> {
    parse(text)?;
    let start = Instant::now();
    let heap = count(|| (0..TINY_INPUTS).try_fold(0, |sum, _| Ok(sum ^ parse(black_box(text))?)))?;
    let each = format!("{} ns", start.elapsed().as_nanos() / TINY_INPUTS as u128);
    let verdict = Target::AtMost(0.0).judge(heap.count_total as f64);
    Ok([name.into(), each, heap.count_total.to_string(), verdict])
}

fn count(work: impl FnOnce() -> Result<u64>) -> Result<AllocationInfo> {
    let mut result = Ok(0);
    let heap = allocation_counter::measure(|| result = black_box(work()));
    result.and(Ok(heap))
}
