//! Counts the trees in CYK's table.
//!
//! The walk meets only spans that are part of some tree, so a span within itself means endlessly many,
//! and no span has more trees than the whole.

use super::chart::{Chart, RowId, Span, Way};
use super::repeats::Repeats;
use crate::Error;
use crate::budget::Meter;
use rightmost_automata::grammar::{Nonterminal, Symbol};
use rightmost_automata::support::{Id, IdVec};
use rightmost_runtime::TreeCount;

/// How many multiplications of words make a step, and as how many each product counts besides.
const WORDS_IN_STEP: u64 = 4096;
const WORDS_IN_OVERHEAD: u64 = 64;
const DIGITS_IN_WORD: usize = 19;

/// None if there are more than ten to the power `most`.
pub(super) fn trees(
    chart: &Chart,
    most: Option<u32>,
    meter: &mut Meter,
) -> Result<Option<TreeCount>, Error> {
    if !chart.derives(chart.whole()) {
        return Ok(Some(TreeCount::ZERO));
    }
    let mut counts = Counts::new(chart);
    // The spans being counted, each with the ways that it has yet to add, and its sum so far.
    let mut path = vec![(chart.whole(), chart.ways(chart.whole()), TreeCount::ZERO)];
    counts.set(chart.whole(), Count::Open);
    let mut words = 0;
    let length = |count: &TreeCount| (count.digits() / DIGITS_IN_WORD) as u64;
    while let Some((span, ways, sum)) = path.last_mut() {
        let Some(way) = ways.last() else {
            meter.spend(1 + (words / WORDS_IN_STEP) as usize)?;
            words %= WORDS_IN_STEP;
            if most.is_some_and(|power| exceeds(sum, power as usize)) {
                return Ok(None);
            }
            counts.set(*span, Count::Known(std::mem::replace(sum, TreeCount::ZERO)));
            path.pop();
            continue;
        };
        match counts.factors(way) {
            Ok([first, second]) => {
                words += WORDS_IN_OVERHEAD + length(first) * length(second);
                sum.add_product(first, second);
                ways.pop();
            }
            Err((_, Count::Open)) => return Ok(Some(TreeCount::INFINITE)),
            Err((child, _)) => {
                counts.set(child, Count::Open);
                path.push((child, chart.ways(child), TreeCount::ZERO));
            }
        }
    }
    let whole = counts.known(Some(chart.whole()));
    Ok(Some(whole.cloned().unwrap_or(TreeCount::INFINITE)))
}

fn exceeds(count: &TreeCount, power_of_ten: usize) -> bool {
    count.digits() > power_of_ten && count.to_string() != format!("1{}", "0".repeat(power_of_ten))
}

#[derive(Clone)]
enum Count {
    Unseen,
    Open,
    Known(TreeCount),
}

struct Counts<'a> {
    chart: &'a Chart<'a>,
    repeats: Repeats,
    /// By start position; empty until the row is needed.
    rows: IdVec<RowId, Vec<Count>>,
    /// An empty span has the same trees wherever it is.
    empty: IdVec<Nonterminal, Count>,
    one: TreeCount,
}

impl<'a> Counts<'a> {
    fn new(chart: &'a Chart<'a>) -> Self {
        let rows = IdVec::filled(Vec::new(), chart.rows.len());
        let empty = IdVec::filled(Count::Unseen, chart.cyk.binary.nonterminals.len());
        Self { chart, repeats: Repeats::of(chart.input), rows, empty, one: TreeCount::one() }
    }

    /// The counts of a way's children, or the first child whose count is not known.
    fn factors(&self, way: &Way) -> Result<[&TreeCount; 2], (Span, &Count)> {
        Ok([self.known(way.children[0])?, self.known(way.children[1])?])
    }

    fn known(&self, span: Option<Span>) -> Result<&TreeCount, (Span, &Count)> {
        let Some(span @ Span { symbol: Symbol::Nonterminal(left), .. }) = span else {
            return Ok(&self.one);
        };
        let span = self.repeats.first(span);
        let count = match self.row(span) {
            Some(row) => self.rows[row].get(span.start.index()).unwrap_or(&Count::Unseen),
            None => &self.empty[left],
        };
        if let Count::Known(number) = count { Ok(number) } else { Err((span, count)) }
    }

    fn set(&mut self, span: Span, count: Count) {
        if let Some(row) = self.row(span) {
            let (row, start) = (&mut self.rows[row], span.start.index());
            row.resize(row.len().max(start + 1), Count::Unseen);
            row[start] = count;
        } else if let Symbol::Nonterminal(left) = span.symbol {
            self.empty[left] = count;
        }
    }

    fn row(&self, span: Span) -> Option<RowId> {
        self.chart.row(span.symbol, span.end).filter(|_| span.start != span.end)
    }
}
