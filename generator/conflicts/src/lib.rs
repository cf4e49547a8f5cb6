//! Explains conflicts: an automaton in; verdicts, examples and fixes out.
//!
//! No verdict is guessed, every example is a derivation that the tables allow, and every fix has
//! been tried. The work is bounded in steps, however many conflicts there are.
//!
//! A layer of `rightmost-generator`. Only what that crate documents is stable.

mod difference;
mod fixes;
mod fixity;
mod groups;
mod judge;
mod model;
mod search;
mod text;
mod verdicts;

pub use difference::{Piece, Trimmed};
pub use fixes::apply;
pub use judge::{Detail, items, judge, severity};
pub use model::*;
use rightmost_automata::Analysis;
use rightmost_automata::grammar::{Grammar, ParseTree};
use rightmost_automata::lr::Automaton;
use rightmost_automata::lr::search::Budget;
use rightmost_automata::source::Sources;
use rightmost_automata::support::{Gather, IdVec};
pub use text::{Wording, Words};

/// How much work a report may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effort {
    /// Steps of the searches for verdicts and examples.
    pub search: usize,
    /// Table entries and bytes of source, summed over the edited grammars that are built.
    pub fixes: usize,
}

impl Effort {
    /// Conflicts are only grouped.
    pub const NONE: Self = Self { search: 0, fixes: 0 };
    /// For macros and build scripts, which run unoptimised.
    pub const BUILD: Self = Self { search: 400_000, fixes: 3_000_000 };
    /// For the command line.
    pub const THOROUGH: Self = Self { search: 4_000_000, fixes: 40_000_000 };
}

/// Everything that can be found out about the conflicts of `analysis`.
pub fn explain(sources: &Sources, analysis: &Analysis, effort: Effort) -> Report {
    let Analysis { specification, automaton, .. } = analysis;
    let mut conflicts = IdVec::from_iter(automaton.conflicts.iter().map(|conflict| Explanation {
        conflict: conflict.clone(),
        verdict: Verdict::Unexamined,
        examples: Vec::new(),
        dead_end: None,
        fixes: Vec::new(),
    }));
    let classes = groups::related(&specification.grammar, automaton, &conflicts);
    if effort.search > 0 && !classes.is_empty() {
        let firsts = classes.iter().map(|class| class[0]).gather();
        let others = classes.iter().flat_map(|class| &class[1..]).copied().gather();
        verdicts::examine(analysis, &mut conflicts, [firsts, others], effort.search);
    }
    let groups = groups::by_verdict(automaton, classes, &conflicts);
    let mut report = Report { conflicts, groups, fixes: IdVec::new() };
    if effort.fixes > 0 && !report.groups.is_empty() {
        fixes::find(sources, analysis, &mut report, effort.fixes);
    }
    report
}

/// Two trees of one sentence, if a bounded search from the conflicts of `automaton` finds any.
pub fn find_ambiguity(grammar: &Grammar, automaton: &Automaton) -> Option<[ParseTree; 2]> {
    let conflicts = &automaton.conflicts;
    conflicts.first()?;
    let mut searcher = search::Searcher::new(grammar, automaton, search::Strategy::Shortest);
    let mut budget = Budget::new(Effort::BUILD.search);
    let shares = [verdicts::GLANCE, budget.left() / conflicts.len().max(4)];
    let found = shares.into_iter().find_map(|share| {
        conflicts.iter().find_map(|each| budget.lend(share, |loan| searcher.ambiguity(each, loan)))
    });
    Some(found?.map(|example| example.tree))
}
