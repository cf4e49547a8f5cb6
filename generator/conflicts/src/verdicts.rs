//! Gives conflicts their verdicts and examples, sharing one budget among them.
//!
//! The cheap proofs come first, and the conflicts that stand for a group before the rest.

use super::groups::{ending_rules, kernel, pairs};
use super::search::{Searcher, Strategy};
use super::{ConflictId, Example, Explanation, Verdict};
use rightmost_automata::Analysis;
use rightmost_automata::grammar::{ParseTree, Terminal};
use rightmost_automata::lr::search::{Agreement, Budget, FURTHEST, Prover};
use rightmost_automata::lr::{self, Automaton, Conflict, Item};
use rightmost_automata::specification::{Algorithm, Settings};
use rightmost_automata::support::{FastMap, FastSet, IdVec};

/// Steps for a first look for an ambiguity, which finds most.
pub const GLANCE: usize = 3_000;
/// No one search gets more of the whole budget than one part in this many.
const PARTS: usize = 16;

/// Examines the conflicts of each round in turn, until the steps are spent.
pub fn examine(
    analysis: &Analysis,
    conflicts: &mut IdVec<ConflictId, Explanation>,
    rounds: [Vec<ConflictId>; 2],
    steps: usize,
) {
    let (grammar, automaton) = (&analysis.specification.grammar, &analysis.automaton);
    let mut examiner = Examiner {
        analysis,
        searcher: Searcher::new(grammar, automaton, Strategy::Shortest),
        explorer: None,
        prover: Prover::new(grammar, automaton),
        most: steps / PARTS,
        stronger: Vec::new(),
    };
    let mut budget = Budget::new(steps);
    for (index, round) in rounds.iter().enumerate() {
        for &id in round {
            if budget.left() >= GLANCE + examiner.most {
                examiner.glance(&mut conflicts[id], &mut budget);
            }
        }
        // Keep half back for a next round.
        let share = if index == 0 && !rounds[1].is_empty() { 2 } else { 1 };
        budget.lend(budget.left() / share, |budget| examiner.persist(conflicts, round, budget));
    }
}

type ConflictSites = FastSet<(Vec<Item>, Terminal)>;

struct Examiner<'a> {
    analysis: &'a Analysis,
    searcher: Searcher<'a>,
    /// For the conflicts that a glance leaves open.
    explorer: Option<Searcher<'a>>,
    prover: Prover<'a>,
    /// The steps that one search may take.
    most: usize,
    /// The conflicts under each stronger algorithm that has been needed so far, by kernel and
    /// token; none where its automaton is beyond the limits.
    stronger: Vec<Option<ConflictSites>>,
}

impl Examiner<'_> {
    fn glance(&mut self, explanation: &mut Explanation, budget: &mut Budget) {
        if budget.lend(GLANCE, |budget| prove_ambiguous(&mut self.searcher, explanation, budget)) {
            return;
        }
        let conflict = &explanation.conflict;
        let mut agreement: Option<Agreement> = None;
        explanation.verdict = match self.algorithm_without(conflict) {
            Some(algorithm) => Verdict::Merge(algorithm),
            None => {
                let share = self.most.min(budget.left() / 2);
                agreement =
                    budget.lend(share, |budget| self.prover.agreement(conflict, FURTHEST, budget));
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

    /// Looks harder for ambiguities. Conflicts between the same rules tend to be alike, so the steps
    /// go to one of each family, and to the others for as long as that pays.
    fn persist(
        &mut self,
        conflicts: &mut IdVec<ConflictId, Explanation>,
        round: &[ConflictId],
        budget: &mut Budget,
    ) {
        let mut families = FastMap::<Vec<_>, Vec<ConflictId>>::default();
        for &id in round.iter().filter(|&&id| conflicts[id].verdict == Verdict::Unknown) {
            families.entry(ending_rules(&conflicts[id].conflict).collect()).or_default().push(id);
        }
        let Analysis { specification, automaton, .. } = self.analysis;
        let mut left_over = Vec::new();
        let mut prove = |id: ConflictId, parts: usize, budget: &mut Budget| {
            let explorer = self.explorer.get_or_insert_with(|| {
                Searcher::new(&specification.grammar, automaton, Strategy::Novel)
            });
            let share = self.most.min(budget.left() / parts);
            budget.lend(share, |budget| prove_ambiguous(explorer, &mut conflicts[id], budget))
        };
        for (done, family) in families.values().enumerate() {
            let parts = 2 * (families.len() - done);
            let proved = family.iter().take_while(|&&id| prove(id, parts, budget)).count();
            left_over.extend(family.iter().skip(proved + 1));
        }
        for (done, &id) in left_over.iter().enumerate() {
            prove(id, left_over.len() - done, budget);
        }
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

fn prove_ambiguous(
    searcher: &mut Searcher,
    explanation: &mut Explanation,
    budget: &mut Budget,
) -> bool {
    let Some(examples) = searcher.ambiguity(&explanation.conflict, budget) else { return false };
    (explanation.verdict, explanation.examples) = (Verdict::Ambiguous, examples.into());
    true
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
    (kernel(automaton, conflict), conflict.token)
}
