//! How well the slips were repaired.

use crate::{grmtools, slips};
use harness::{Comparison, Results, Target};
use rightmost::{Recovered, Recovery};

/// Counts for one input, or their totals.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub trees: usize,
    /// The trees that needed no fall-back.
    pub repaired: usize,
    pub errors: usize,
}

impl Tally {
    pub fn of<T>(Recovered { value, errors, .. }: Recovered<T>) -> Self {
        let is_repaired = errors.iter().all(|error| error.recovery() == Some(Recovery::Repaired));
        let trees = usize::from(value.is_some());
        Self { trees, repaired: if is_repaired { trees } else { 0 }, errors: errors.len() }
    }

    pub fn plus(self, other: Self) -> Self {
        Self {
            trees: self.trees + other.trees,
            repaired: self.repaired + other.repaired,
            errors: self.errors + other.errors,
        }
    }
}

pub fn report(title: &str, ours: Tally, theirs: Tally, results: &Results) {
    let mut table = Comparison::new(title, grmtools::NAME);
    let mut row = |label, figure: fn(Tally) -> f64, places, target: Target| {
        let figures = [ours, theirs].map(|tally| format!("{:.places$}", figure(tally)));
        table.figures(label, figures, target.judge(figure(ours)));
    };
    row("inputs with a tree, %", |tally| mean(100 * tally.trees), 1, Target::AtLeast(100.0));
    row("… and no fall-back, %", |tally| mean(100 * tally.repaired), 1, Target::AtLeast(98.5));
    row("errors for each slip", |tally| mean(tally.errors), 3, Target::AtMost(1.3));
    let errors = [ours.errors, theirs.errors];
    let share = errors[0] as f64 / errors[1] as f64;
    table.share("errors in all", errors.map(|count| count.to_string()), Some(share), 1.0);
    table.time("time", results, 0.2);
    table.print();
}

fn mean(total: usize) -> f64 {
    total as f64 / slips::COUNT as f64
}
