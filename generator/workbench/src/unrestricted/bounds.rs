//! What holds of every sentential form on the way to an input. Other forms need no search.

use super::{Letter, Rewrite, Unrestricted};
use crate::Error;
use crate::budget::Meter;
use rightmost_automata::support::{IdSet, IdVec};
use std::collections::BTreeSet;

/// More tallies than this cost more than they save.
const MOST_TALLIES: usize = 8;

/// How often a form has each symbol.
pub(super) type Counts = IdVec<Letter, u32>;

pub(super) struct Bounds<'a> {
    grammar: &'a Unrestricted,
    input: &'a [Letter],
    /// Symbols whose total no rule lessens, and how many of them the input has. Where no rule
    /// shortens, the first has all symbols, and so leaves finitely many forms.
    tallies: Vec<(IdSet<Letter>, usize)>,
    /// A terminal, how many of it the input has, and symbols without which no more can be made.
    supplies: Vec<(Letter, usize, IdSet<Letter>)>,
    /// Whether no rule changes the terminals that a form starts with.
    keeps_front: bool,
    keeps_back: bool,
}

impl<'a> Bounds<'a> {
    pub fn of(
        grammar: &'a Unrestricted,
        input: &'a [Letter],
        meter: &mut Meter,
    ) -> Result<Self, Error> {
        let present = BTreeSet::from_iter(input.iter().copied());
        let all = Vec::from_iter(grammar.letters().filter(|&letter| grammar.is_terminal(letter)));
        let absent = all.iter().copied().filter(|letter| !present.contains(letter)).collect();
        let groups = [all, absent].into_iter().chain(present.iter().map(|&letter| vec![letter]));
        let mut tallies = Vec::new();
        for terminals in groups.take(MOST_TALLIES) {
            let counted = lasting(grammar, &terminals, meter)?;
            let most = count(input, &counted);
            tallies.push((counted, most));
        }
        let mut supplies = Vec::new();
        for &terminal in present.iter().take(MOST_TALLIES) {
            supplies.push((terminal, times(input, terminal), sources(grammar, terminal, meter)?));
        }
        let is_nonterminal = |&letter: &Letter| !grammar.is_terminal(letter);
        let keeps_front = grammar.rules.iter().all(|rule| {
            let first = rule.left.iter().position(is_nonterminal);
            first.is_some_and(|first| rule.right.starts_with(&rule.left[..first]))
        });
        let keeps_back = grammar.rules.iter().all(|rule| {
            let last = rule.left.iter().rposition(is_nonterminal);
            last.is_some_and(|last| rule.right.ends_with(&rule.left[last + 1..]))
        });
        Ok(Self { grammar, input, tallies, supplies, keeps_front, keeps_back })
    }

    pub fn admit(&self, form: &[Letter]) -> bool {
        let mut runs = form.split(|&letter| !self.grammar.is_terminal(letter));
        let front = runs.next().unwrap_or_default();
        let back = runs.next_back().unwrap_or(front);
        (!self.keeps_front || self.input.starts_with(front))
            && (!self.keeps_back || self.input.ends_with(back))
            && self.tallies.iter().all(|(counted, most)| count(form, counted) <= *most)
            && self.supplies.iter().all(|(terminal, least, sources)| {
                count(form, sources) > 0 || times(form, *terminal) >= *least
            })
    }

    pub fn admit_counts(&self, counts: &Counts) -> bool {
        let total = |counted: &IdSet<Letter>| counted.iter().map(|it| counts[it] as usize).sum();
        self.tallies.iter().all(|(counted, most)| *most >= total(counted))
    }
}

/// The terminals and all nonterminals, less those that keep the total from lasting.
fn lasting(
    grammar: &Unrestricted,
    terminals: &[Letter],
    meter: &mut Meter,
) -> Result<IdSet<Letter>, Error> {
    let mut counted = IdSet::new(grammar.letters().len());
    let nonterminals = grammar.letters().filter(|&letter| !grammar.is_terminal(letter));
    nonterminals.chain(terminals.iter().copied()).for_each(|letter| _ = counted.insert(letter));
    let mut has_shrunk = true;
    while std::mem::take(&mut has_shrunk) {
        meter.spend(grammar.rules.len())?;
        for rule in &grammar.rules {
            if count(&rule.left, &counted) > count(&rule.right, &counted) {
                meter.spend(rule.left.len() * rule.left.len())?;
                let lost = rule.left.iter().copied().filter(|&letter| {
                    counted.contains(letter)
                        && times(&rule.left, letter) > times(&rule.right, letter)
                });
                // Nonterminals come last, and it is the terminals that are to be counted.
                counted.remove(lost.max().expect("a total falls only if one of its parts does"));
                has_shrunk = true;
            }
        }
    }
    Ok(counted)
}

/// Symbols of which each rule needs one that makes more of `terminal`, or more of them.
fn sources(
    grammar: &Unrestricted,
    terminal: Letter,
    meter: &mut Meter,
) -> Result<IdSet<Letter>, Error> {
    let mut sources = IdSet::new(grammar.letters().len());
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        meter.spend(grammar.rules.len())?;
        for Rewrite { left, right } in &grammar.rules {
            let helps =
                times(right, terminal) > times(left, terminal) || count(right, &sources) > 0;
            if helps && count(left, &sources) == 0 {
                // Any symbol of the left side would do, but nonterminals go away.
                has_grown |= left.iter().max().is_some_and(|&needed| sources.insert(needed));
            }
        }
    }
    Ok(sources)
}

fn times(form: &[Letter], letter: Letter) -> usize {
    form.iter().filter(|&&each| each == letter).count()
}

fn count(form: &[Letter], counted: &IdSet<Letter>) -> usize {
    form.iter().filter(|&&letter| counted.contains(letter)).count()
}
