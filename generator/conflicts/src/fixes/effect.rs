//! Applies edits to a copy of the sources, builds that grammar, and compares the automata.
//!
//! States and rules are numbered anew, so a token is known by its name and an alternative by where
//! it starts in the unedited source.

use super::editor::{apply, is_overridden};
use super::reparse::{Reparsed, Reparser};
use crate::groups::{ending_rules, kernel, pairs};
use crate::{ConflictId, Report};
use rightmost_automata::Analysis;
use rightmost_automata::diagnostic::{Diagnostics, Edit};
use rightmost_automata::grammar::{Grammar, Nonterminal, Rule, RuleId, Terminal, Usefulness};
use rightmost_automata::limits::Limit;
use rightmost_automata::lr::search::Budget;
use rightmost_automata::lr::{self, Action, Automaton, Conflict, ConflictCounts, Outcome};
use rightmost_automata::source::{FileId, Sources};
use rightmost_automata::specification::{Options, Specification};
use rightmost_automata::support::{FastMap, FastSet, Id, IdVec};
use rightmost_lowering::{Lowered, lower};
use rightmost_syntax::native::{self, syntax::Document};
use std::rc::Rc;

/// Reading a byte of source takes about as long as building this many entries of the tables.
const STEPS_FOR_A_BYTE: usize = 2;
const STEPS_FOR_A_STATE: usize = 20;
/// An edit that multiplies the states by more than this is no fix.
const MOST_GROWTH: usize = 4;

/// What edits do to a grammar.
pub struct Effect {
    /// The conflicts that are gone, in order.
    pub removed: Vec<ConflictId>,
    /// How many fewer there are. That can be more, where states have merged.
    pub fewer: usize,
    /// What becomes of their examples.
    pub reparsed: FastMap<ConflictId, Reparsed>,
    /// No conflict is new, and no alternative has lost its every use.
    pub does_no_damage: bool,
    /// The rules that can end at a new conflict.
    pub newly_conflicted: Vec<Nonterminal>,
    /// Nothing that precedence decided is now decided otherwise.
    pub keeps_settlements: bool,
    /// Nor does it decide anything more, or less.
    pub settles_alike: bool,
    pub counts: ConflictCounts,
}

pub struct Evaluator<'a> {
    sources: &'a Sources,
    analysis: &'a Analysis,
    budget: Budget,
    /// Whether a rebuild has been refused for want of steps.
    pub has_run_out: bool,
    /// What one rebuild is reckoned to take.
    steps: usize,
    before: Survey,
    tried: Vec<(Vec<Edit>, Option<Rc<Effect>>)>,
}

impl<'a> Evaluator<'a> {
    pub fn new(sources: &'a Sources, analysis: &'a Analysis, budget: Budget) -> Self {
        let Analysis { specification, automaton, .. } = analysis;
        let bytes: usize = sources.files.iter().map(|file| file.text().len()).sum();
        let entries = automaton.states.iter().map(|state| state.shifts.len() + state.gotos.len());
        let steps = STEPS_FOR_A_BYTE * bytes
            + STEPS_FOR_A_STATE * automaton.states.len()
            + entries.sum::<usize>();
        let grammar = &specification.grammar;
        let before = Survey::new(grammar, grammar, automaton, &[]);
        Self { sources, analysis, budget, has_run_out: false, steps, before, tried: Vec::new() }
    }

    /// None if the edited grammar is faulty, or if there are no steps left to find out.
    pub fn effect(&mut self, edits: &[Edit], report: &Report) -> Option<Rc<Effect>> {
        if let Some((_, effect)) = self.tried.iter().find(|(tried, _)| tried == edits) {
            return effect.clone();
        }
        self.has_run_out = !self.budget.spend(self.steps);
        if self.has_run_out {
            return None;
        }
        let effect = self.run(edits, report).map(Rc::new);
        self.tried.push((edits.to_vec(), effect.clone()));
        effect
    }

    /// Lets `edits` be tried, whatever has been spent.
    pub fn extend_budget_for(&mut self, edits: &[Edit]) {
        if self.tried.iter().all(|(tried, _)| tried != edits) {
            self.budget = Budget::new(self.budget.left().max(self.steps));
        }
    }

    /// Whether no program can tell that the actions of `rules` run later, with those of their users.
    pub fn can_delay(&self, rules: &[Nonterminal]) -> bool {
        let Some(Lowered { specification, code: Some(code) }) = self.lower(&[]) else {
            return false;
        };
        let Specification { grammar, settings, .. } = &specification;
        let mut plain = rules.iter().flat_map(|&rule| &grammar.nonterminals[rule].rules);
        // Readings show the rules, and `error` pops whole ones.
        !settings.glr
            && grammar.error.is_none()
            && !code.builds_tree(&specification)
            && plain.all(|&rule| code.is_inert(grammar, rule))
    }

    pub fn lower(&self, edits: &[Edit]) -> Option<Lowered> {
        lower(&mut apply(self.sources, edits)?, &self.options(), &mut Diagnostics::default()).ok()
    }

    /// The syntax of a grammar in the grammar language.
    pub fn document(&self) -> Option<Document> {
        native::read(&mut self.sources.clone(), &self.options(), &mut Diagnostics::default()).ok()
    }

    fn options(&self) -> Options {
        let Analysis { specification: original, automaton: old, .. } = self.analysis;
        let settings = &original.settings;
        Options {
            notation: Some(settings.notation),
            algorithm: is_overridden(self.sources, original).then_some(old.algorithm),
            limits: settings.limits,
            compact: settings.compact,
            chosen_macro: settings.chosen_macro.clone(),
            features: settings.features.clone(),
            ..Options::default()
        }
    }

    fn run(&self, edits: &[Edit], report: &Report) -> Option<Effect> {
        let Analysis { specification: original, automaton: old, .. } = self.analysis;
        let (settings, mut edited) = (&original.settings, self.lower(edits)?.specification);
        let most_states = MOST_GROWTH * old.states.len() + 1000;
        edited
            .settings
            .limits
            .set(Limit::States, most_states.min(settings.limits.get(Limit::States)));
        let mut new = lr::build(&edited.grammar, &edited.settings).ok()?;
        if edited.settings.glr && !settings.glr {
            new.conflicts.clear();
        }
        let after = Survey::new(&original.grammar, &edited.grammar, &new, edits);
        Some(self.compare(&after, &edited.grammar, &new, report))
    }

    fn compare(
        &self,
        after: &Survey,
        grammar: &Grammar,
        new: &Automaton,
        report: &Report,
    ) -> Effect {
        let (before, old) = (&self.before, &self.analysis.automaton);
        let mut removed = Vec::new();
        let mut reparsed = FastMap::default();
        let original = &self.analysis.specification.grammar;
        let reparser = Reparser::new(original, grammar, new);
        // Where the rules are the same, so are the kernels.
        let sites = (before.alternatives == after.alternatives).then(|| {
            FastSet::from_iter(
                new.conflicts.iter().map(|each| (kernel(new, each), after.tokens[each.token])),
            )
        });
        for (index, conflict) in old.conflicts.iter().enumerate() {
            let site = || (kernel(old, conflict), Some(conflict.token));
            if !before.action_pairs_of(conflict).any(|each| after.action_pairs.contains(&each))
                || sites.as_ref().is_some_and(|sites| !sites.contains(&site()))
            {
                let id = ConflictId::new(index);
                removed.push(id);
                reparsed
                    .extend(reparser.reparse(&report.conflicts[id]).map(|reparsed| (id, reparsed)));
            }
        }
        let is_new = |conflict: &&Conflict| {
            after.action_pairs_of(conflict).any(|each| !before.action_pairs.contains(&each))
        };
        let added = Vec::from_iter(new.conflicts.iter().filter(is_new));
        let names = added.iter().flat_map(|conflict| ending_rules(conflict));
        let names = FastSet::from_iter(names.map(|rule| grammar.name(grammar.rules[rule].left)));
        let contradicted = |(choice, outcomes): (&Choice, &Outcomes)| {
            after.settlements.get(choice).is_some_and(|now| now != outcomes)
        };
        let lost =
            |each: &Alternative| before.reduced.contains(each) && !after.reduced.contains(each);
        Effect {
            does_no_damage: added.is_empty()
                && new.conflicts.len() + removed.len() <= old.conflicts.len()
                && !after
                    .alternatives
                    .iter()
                    .zip(&grammar.rules)
                    .any(|(each, rule)| lost(each) && after.used.contains(&rule.left)),
            newly_conflicted: (original.nonterminals.ids())
                .filter(|&each| names.contains(original.name(each)))
                .collect(),
            keeps_settlements: !before.settlements.iter().any(contradicted),
            settles_alike: before.settlements == after.settlements,
            counts: new.conflict_counts(),
            fewer: old.conflicts.len().saturating_sub(new.conflicts.len()),
            removed,
            reparsed,
        }
    }
}

/// A file, and an offset in it before any edit.
type Alternative = (FileId, u32);
/// A token of the unedited grammar, if it is one, against an alternative that can end before it.
type Choice = (Option<Terminal>, Alternative);
/// Whether a choice is ever settled by a shift, by a reduction, and as an error.
type Outcomes = [bool; 3];
/// A choice, and the alternative that competes with it; none for a shift.
type ActionPair = (Choice, Option<Alternative>);

/// An automaton in the terms of the unedited grammar.
struct Survey {
    tokens: IdVec<Terminal, Option<Terminal>>,
    alternatives: IdVec<RuleId, Alternative>,
    action_pairs: FastSet<ActionPair>,
    settlements: FastMap<Choice, Outcomes>,
    /// Those that some state reduces by before some token.
    reduced: FastSet<Alternative>,
    /// The start symbols and all that they use, whatever precedence leaves of them.
    used: FastSet<Nonterminal>,
}

impl Survey {
    fn new(original: &Grammar, grammar: &Grammar, automaton: &Automaton, edits: &[Edit]) -> Self {
        let named =
            FastMap::from_iter(original.terminals.entries().map(|(id, each)| (&each.name, id)));
        let unedited = |rule: &Rule| {
            let mut start = rule.place.start;
            for edit in edits.iter().filter(|edit| edit.place.file == rule.place.file) {
                let length = edit.text.len() as u32;
                if edit.place.start + length <= start {
                    start = start - length + (edit.place.end - edit.place.start);
                }
            }
            (rule.place.file, start)
        };
        let mut survey = Self {
            tokens: grammar.terminals.iter().map(|each| named.get(&each.name).copied()).collect(),
            alternatives: grammar.rules.iter().map(unedited).collect(),
            action_pairs: FastSet::default(),
            settlements: FastMap::default(),
            reduced: FastSet::default(),
            used: Usefulness::of(grammar).reachable.iter().collect(),
        };
        let action_pairs = automaton.conflicts.iter().flat_map(|each| survey.action_pairs_of(each));
        survey.action_pairs = action_pairs.collect();
        for settlement in &automaton.settlements {
            let choice = (survey.tokens[settlement.token], survey.alternatives[settlement.rule]);
            let outcome = match settlement.outcome {
                Outcome::Shift => 0,
                Outcome::Reduce => 1,
                Outcome::Error => 2,
            };
            survey.settlements.entry(choice).or_default()[outcome] = true;
        }
        let reductions = automaton.states.iter().flat_map(|state| &state.reductions);
        let live = reductions.filter(|reduction| !reduction.lookahead.is_empty());
        survey.reduced = live.map(|reduction| survey.alternatives[reduction.rule]).collect();
        survey
    }

    fn action_pairs_of(&self, conflict: &Conflict) -> impl Iterator<Item = ActionPair> {
        let alternative = |action| match action {
            Action::Reduce(rule) => Some(self.alternatives[rule]),
            Action::Shift(_) | Action::Accept => None,
        };
        let token = self.tokens[conflict.token];
        pairs(&conflict.actions).into_iter().filter_map(move |pair| {
            let [first, second] = pair.map(alternative);
            Some(((token, first.max(second)?), first.min(second)))
        })
    }
}
