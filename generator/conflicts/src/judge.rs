//! Decides whether a grammar may have the conflicts that it has, and says so.

use super::groups::ending_rules;
use super::{Effort, Report, Wording, explain};
use rightmost_automata::Analysis;
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Reported, Severity, counted};
use rightmost_automata::lr::{Closures, Conflict};
use rightmost_automata::source::{Place, Sources};
use rightmost_automata::support::Id;

/// After this many groups, the others are only counted.
pub const USUAL_GROUPS: usize = 10;

/// What to tell beyond the usual.
#[derive(Clone, Copy, Debug, Default)]
pub struct Detail {
    pub every_group: bool,
    pub items: bool,
}

/// Reports the conflicts that the grammar does not allow for, and fails if they are errors.
pub fn judge(
    sources: &Sources,
    analysis: &Analysis,
    diagnostics: &mut Diagnostics,
) -> Result<(), Reported> {
    if let Some(severity) = severity(analysis) {
        let report = explain(sources, analysis, Effort::BUILD);
        Wording::new(sources, analysis).tell(&report, severity, Detail::default(), diagnostics);
    }
    diagnostics.check()
}

/// How grave the conflicts are; none if the grammar allows for them, or has none and expects none.
///
/// A yacc grammar means what it means to Bison: its conflicts are warnings, and only a wrong
/// `%expect` is an error.
pub fn severity(analysis: &Analysis) -> Option<Severity> {
    let settings = &analysis.specification.settings;
    let conflicted = !analysis.automaton.conflicts.is_empty();
    if !settings.capabilities.tolerates_conflicts {
        return (conflicted && !settings.glr).then_some(Severity::Error);
    }
    match settings.expected_shift_reduce.or(settings.expected_reduce_reduce) {
        None => conflicted.then_some(Severity::Warning),
        Some(_) => unmet_expectations(analysis).first().map(|_| Severity::Warning),
    }
}

/// An error for each count that `%expect` and `%expect-rr` get wrong. Either one implies that the
/// other is 0.
fn unmet_expectations(analysis: &Analysis) -> Vec<Diagnostic> {
    let settings = &analysis.specification.settings;
    let counts = analysis.automaton.conflict_counts();
    let Some((_, anywhere)) = settings.expected_shift_reduce.or(settings.expected_reduce_reduce)
    else {
        return Vec::new();
    };
    let compare = |(kind, found, expected): (&str, usize, Option<(usize, Place)>)| {
        let (expected, place) = expected.unwrap_or((0, anywhere));
        let conflicts = counted(found, &format!("{kind} conflict"));
        let message = format!("the grammar has {conflicts}, but expects {expected}");
        (found != expected).then(|| Diagnostic::error(place, message))
    };
    let kinds = [
        ("shift/reduce", counts.shift_reduce, settings.expected_shift_reduce),
        ("reduce/reduce", counts.reduce_reduce, settings.expected_reduce_reduce),
    ];
    kinds.into_iter().filter_map(compare).collect()
}

/// The items of the conflict's state that bear on it: its kernel, and those with an action there.
pub fn items(analysis: &Analysis, conflict: &Conflict) -> Vec<String> {
    let (grammar, state) =
        (&analysis.specification.grammar, &analysis.automaton.states[conflict.state]);
    let mut items = Closures::new(grammar).items(state);
    items.retain(|item| {
        let acts = match item.next_symbol(grammar) {
            Some(symbol) => symbol == conflict.token.into(),
            None => ending_rules(conflict).any(|rule| Some(rule) == item.rule()),
        };
        acts || state.kernel.contains(item)
    });
    items.into_iter().map(|item| item.spell(grammar)).collect()
}

impl Wording<'_> {
    /// Adds a diagnostic for each of the first groups, one that counts the others, and the errors
    /// of a wrong `%expect`.
    pub fn tell(&self, report: &Report, severity: Severity, detail: Detail, to: &mut Diagnostics) {
        let most = if detail.every_group { usize::MAX } else { USUAL_GROUPS };
        let (shown, others) = report.groups.split_at(most.min(report.groups.len()));
        for group in shown {
            let mut diagnostic = self.diagnostic(report, group, severity);
            if detail.items {
                let conflict = &report.conflicts[group.members[0]].conflict;
                let (state, items) = (conflict.state.index(), items(self.analysis, conflict));
                diagnostic = diagnostic.note(format!("state {state}:\n  {}", items.join("\n  ")));
            }
            to.push(diagnostic);
        }
        let places = others.iter().map(|group| self.place(&report.conflicts[group.members[0]]));
        if let Some(last) = places.max() {
            let conflicts = others.iter().map(|group| group.members.len()).sum();
            let (conflicts, causes) =
                (counted(conflicts, "more conflict"), counted(others.len(), "cause"));
            let rest =
                Diagnostic::new(severity, last, format!("{conflicts} not shown, with {causes}"));
            to.push(rest.label("the last is here").help("`rightmost check --all` explains them"));
        }
        unmet_expectations(self.analysis).into_iter().for_each(|error| to.push(error));
    }
}
