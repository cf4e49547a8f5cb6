//! The Cocke–Younger–Kasami parser, on the binary normal form of Lange and Leiß (2009).
//!
//! That form only splits long rules, and leaves empty and unit rules to a closure within each cell.
//! Unlike Chomsky's it has exactly the user's trees, so they can be counted. A grammar in Chomsky's
//! form is left as it is, and gets the textbook's table.

mod chart;
mod count;
mod fault;
mod repeats;
mod tree;

use rightmost_runtime::TreeCount;

use super::search::Recorder;
use super::{Outcome, Rejection};
use crate::transform::split_rules;
use crate::{Budget, Error};
use chart::Chart;
use rightmost_automata::grammar::{
    Grammar, Nonterminal, RuleId, Shortest, Symbol, Terminal, Usefulness,
};
use rightmost_automata::support::{Id, IdSet, IdVec, define_id};

define_id! {
    /// A symbol of the binary form: the terminals, then the nonterminals.
    struct Part;
}

pub(super) struct Cyk<'g> {
    grammar: &'g Grammar,
    binary: Grammar,
    useful: IdSet<RuleId>,
    nullable: IdSet<Nonterminal>,
    shortest: Shortest,
    /// For each `C`, the `A` and `B` of each rule `A → B C`.
    pairs_ending_in: IdVec<Part, Vec<(Part, Part)>>,
    /// For each `B`, the `A` of each rule `A → B`, and of `A → B N` and `A → N B` with nullable `N`.
    wrappers: IdVec<Part, Vec<Part>>,
}

impl<'g> Cyk<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let binary = split_rules(grammar, |_| true);
        let parts = binary.terminals.len() + binary.nonterminals.len();
        let mut cyk = Self {
            grammar,
            useful: Usefulness::of(&binary).rules,
            nullable: binary.nullable(),
            shortest: Shortest::of(&binary),
            pairs_ending_in: IdVec::filled(Vec::new(), parts),
            wrappers: IdVec::filled(Vec::new(), parts),
            binary,
        };
        for rule in cyk.binary.rules.ids() {
            cyk.index(rule);
        }
        cyk
    }

    pub fn parse(
        &self,
        input: &[Terminal],
        budget: Budget,
        recorder: &mut Recorder,
    ) -> Result<Outcome, Error> {
        let chart = Chart::fill(self, input, budget)?;
        if let Recorder::On(table) = recorder {
            *table = chart.table();
        }
        Ok(match chart.derives(chart.whole()) {
            true => Ok(tree::extract(&chart, &mut budget.meter("building the tree"))?),
            false => Err(fault::locate(&chart)),
        })
    }

    /// Where an input that is no sentence goes wrong.
    pub fn locate_fault(&self, input: &[Terminal], budget: Budget) -> Result<Rejection, Error> {
        Ok(fault::locate(&Chart::fill(self, input, budget)?))
    }

    /// Gives up on a count that is known to be more than ten to the power `most`.
    pub fn count(
        &self,
        input: &[Terminal],
        most: Option<u32>,
        budget: Budget,
    ) -> Result<Option<TreeCount>, Error> {
        count::trees(
            &Chart::fill(self, input, budget)?,
            most,
            &mut budget.meter("counting the trees"),
        )
    }

    fn index(&mut self, rule: RuleId) {
        let left = self.part(self.binary.rules[rule].left.into());
        match self.binary.rules[rule].right[..] {
            [only] => {
                let only = self.part(only);
                self.wrappers[only].push(left);
            }
            [first, second] => {
                let (first_part, second_part) = (self.part(first), self.part(second));
                self.pairs_ending_in[second_part].push((left, first_part));
                for (inner, beside) in [(first_part, second), (second_part, first)] {
                    if self.is_nullable(beside) {
                        self.wrappers[inner].push(left);
                    }
                }
            }
            _ => {}
        }
    }

    #[inline]
    fn part(&self, symbol: Symbol) -> Part {
        Part::new(match symbol {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Nonterminal(nonterminal) => self.binary.terminals.len() + nonterminal.index(),
        })
    }

    fn is_nullable(&self, symbol: Symbol) -> bool {
        symbol.is_in(&self.nullable)
    }
}
