//! Derivations with the order of symbols forgotten. These are far fewer, and if none has as many of
//! each symbol as the input, no real one gives the input either.

use super::bounds::{Bounds, Counts};
use super::{Letter, Unrestricted};
use crate::Error;
use crate::budget::Meter;
use rightmost_automata::support::FastSet;

pub(super) struct Census<'a> {
    grammar: &'a Unrestricted,
    goal: Counts,
    seen: FastSet<Counts>,
    pending: Vec<Counts>,
}

impl<'a> Census<'a> {
    pub fn new(grammar: &'a Unrestricted, input: &[Letter]) -> Self {
        let none = Counts::filled(0, grammar.letters().len());
        let (start, goal) = (with(none.clone(), &[grammar.start()]), with(none, input));
        Self { grammar, goal, seen: FastSet::from_iter([start.clone()]), pending: vec![start] }
    }

    /// Takes one more step, and says whether the input is now ruled out.
    pub fn refutes(&mut self, bounds: &Bounds, meter: &mut Meter) -> Result<bool, Error> {
        if self.seen.contains(&self.goal) {
            return Ok(false);
        }
        let Some(counts) = self.pending.pop() else { return Ok(true) };
        meter.spend(1 + self.grammar.rules.len() * counts.len() / 32)?;
        for rule in &self.grammar.rules {
            let next = without(counts.clone(), &rule.left).map(|rest| with(rest, &rule.right));
            if let Some(next) = next.filter(|it| !self.seen.contains(it) && bounds.admit_counts(it))
            {
                meter.spend(3 + next.len() / 4)?;
                self.seen.insert(next.clone());
                self.pending.push(next);
            }
        }
        Ok(false)
    }
}

fn with(mut counts: Counts, letters: &[Letter]) -> Counts {
    letters.iter().for_each(|&letter| counts[letter] += 1);
    counts
}

fn without(mut counts: Counts, letters: &[Letter]) -> Option<Counts> {
    for &letter in letters {
        counts[letter] = counts[letter].checked_sub(1)?;
    }
    Some(counts)
}
