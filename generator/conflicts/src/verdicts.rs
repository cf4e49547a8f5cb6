//! Gives conflicts their verdicts and examples, sharing one budget among them.
//!
//! The cheap proofs come first, and the conflicts that stand for a group before the rest.

use super::budget::Budget;
use super::groups::pairs;
use super::search::{Agreement, Searcher};
use super::{ConflictId, Example, Explanation, Verdict};
use rightmost_automata::Analysis;
use rightmost_automata::grammar::{ParseTree, Terminal};
use rightmost_automata::lr::{self, Automaton, Conflict, Item};
use rightmost_automata::specification::{Algorithm, Settings};
use rightmost_automata::support::{Arrange, FastSet, IdVec};

/// Steps for a first look for an ambiguity, which finds most.
pub const GLANCE: usize = 3_000;
/// No one search gets more of the whole budget than one part in this many.
const PARTS: usize = 16;

/// Examines the conflicts of each round in turn, until the steps are spent.
pub fn examine(
    analysis: &Analysis,
    conflicts: &mut IdVec<ConflictId, Explanation>,
    rounds: &[Vec<ConflictId>],
    steps: usize,
) {
    let searcher = Searcher::new(&analysis.specification.grammar, &analysis.automaton);
    let mut examiner = Examiner { analysis, searcher, most: steps / PARTS, stronger: Vec::new() };
    let mut budget = Budget::new(steps);
    for round in rounds {
        for &id in round {
            if budget.left() >= GLANCE + examiner.most {
                examiner.glance(&mut conflicts[id], &mut budget);
            }
        }
        let open = round.iter().filter(|&&id| conflicts[id].verdict == Verdict::Unknown);
        let open = Vec::from_iter(open);
        for (done, &&id) in open.iter().enumerate() {
            // Keep some back for the next round.
            let share = examiner.most.min(budget.left() / (open.len() - done + 1));
            budget.lend(share, |budget| examiner.prove_ambiguous(&mut conflicts[id], budget));
        }
    }
}

type ConflictSites = FastSet<(Vec<Item>, Terminal)>;

struct Examiner<'a> {
    analysis: &'a Analysis,
    searcher: Searcher<'a>,
    /// The steps that one search may take.
    most: usize,
    /// The conflicts under each stronger algorithm that has been needed so far, by kernel and
    /// token; none where its automaton is beyond the limits.
    stronger: Vec<Option<ConflictSites>>,
}

impl Examiner<'_> {
    fn glance(&mut self, explanation: &mut Explanation, budget: &mut Budget) {
        if budget.lend(GLANCE, |budget| self.prove_ambiguous(explanation, budget)) {
            return;
        }
        let conflict = &explanation.conflict;
        let mut agreement: Option<Agreement> = None;
        explanation.verdict = match self.algorithm_without(conflict) {
            Some(algorithm) => Verdict::Merge(algorithm),
            None => {
                let share = self.most.min(budget.left() / 2);
                agreement = budget.lend(share, |budget| self.searcher.agreement(conflict, budget));
                let decided = |agreed: &Agreement| Verdict::Lookahead(agreed.tokens.len() + 1);
                agreement.as_ref().map_or(Verdict::Unknown, decided)
            }
        };
        explanation.dead_end = agreement.as_ref().and_then(|agreement| agreement.dead_end);
        explanation.examples = budget
            .lend(self.most, |budget| self.searcher.examples(conflict, agreement.as_ref(), budget));
        if explanation.verdict == Verdict::Unknown
            && let Some(twins) = twins(&explanation.examples, conflict.token)
        {
            (explanation.verdict, explanation.examples) = (Verdict::Ambiguous, twins.into());
        }
    }

    fn prove_ambiguous(&mut self, explanation: &mut Explanation, budget: &mut Budget) -> bool {
        let Some(examples) = self.searcher.ambiguity(&explanation.conflict, budget) else {
            return false;
        };
        explanation.verdict = Verdict::Ambiguous;
        explanation.examples = examples.into();
        true
    }

    /// The weakest algorithm under which no state with this kernel has a conflict on this token.
    /// Canonical LR(1) need not be tried: it has the conflicts of IELR(1).
    fn algorithm_without(&mut self, conflict: &Conflict) -> Option<Algorithm> {
        let Analysis { specification, automaton, .. } = self.analysis;
        let wanted = site(automaton, conflict);
        let candidates = [Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr].into_iter();
        for (index, algorithm) in candidates.filter(|&each| each > automaton.algorithm).enumerate()
        {
            if index == self.stronger.len() {
                let settings = Settings { algorithm, ..specification.settings.clone() };
                self.stronger.push(lr::build(&specification.grammar, &settings).ok().map(
                    |other| other.conflicts.iter().map(|conflict| site(&other, conflict)).collect(),
                ));
            }
            if self.stronger[index].as_ref().is_some_and(|sites| !sites.contains(&wanted)) {
                return Some(algorithm);
            }
        }
        None
    }
}

/// Two examples for different actions that happen to be one sentence, which proves it ambiguous.
fn twins(examples: &[Example], token: Terminal) -> Option<[Example; 2]> {
    let mut pairs = pairs(&Vec::from_iter(examples)).into_iter();
    let found = pairs.find(|[first, second]| {
        let sentence = first.tree.sentence();
        let symbols = [first, second].map(|each| each.tree.nodes()[ParseTree::ROOT].symbol);
        sentence.get(first.position).copied().unwrap_or(Terminal::END) == token
            && (symbols[0], first.position, sentence)
                == (symbols[1], second.position, second.tree.sentence())
            && first.tree != second.tree
    });
    Some(found?.map(Example::clone))
}

fn site(automaton: &Automaton, conflict: &Conflict) -> (Vec<Item>, Terminal) {
    let mut kernel = automaton.states[conflict.state].kernel.clone();
    kernel.arrange();
    (kernel, conflict.token)
}
