//! Traces each conflict back through the states that lead to it, noting on each which lookaheads of
//! its kernel would bring which reductions into the conflict.

use super::Ielr;
use crate::grammar::{RuleId, Terminal};
use crate::lr::draft::Draft;
use crate::lr::lr0::{CoreId, Cores, Slot, Transition};
use crate::lr::precedence::{Referee, Winner};
use crate::lr::{StateId, TooManyStates};
use crate::support::{FastSet, Id, IdVec};

pub type Annotations = IdVec<CoreId, Vec<Annotation>>;

/// A conflict as a core sees it. The paper also notes where the conflict is; without that, those
/// that would split a core in the same way are one.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Annotation {
    pub token: Terminal,
    shifts: bool,
    /// In order.
    pub contributions: Vec<Contribution>,
}

/// One way for a reduction to get into the conflict.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Contribution {
    rule: RuleId,
    /// What must have the token among its lookaheads; none if the reduction is always there.
    pub needs: Option<Slot>,
}

impl Annotation {
    /// The paper's dominant contribution, where `has_token` tells which kernel items have the token.
    pub fn winner(&self, referee: &Referee, has_token: impl Fn(Slot) -> bool) -> Option<Winner> {
        let mut contest = referee.contest(self.token, self.shifts);
        for contribution in &self.contributions {
            if contribution.needs.is_none_or(&has_token) {
                contest.enter(contribution.rule);
            }
        }
        contest.winner()
    }

    /// Whether no split can change the winner. Merging contests with one winner keeps that winner,
    /// so it is enough to try the kernel items one at a time.
    fn is_split_stable(&self, referee: &Referee) -> bool {
        let mut needed = self.contributions.iter().filter_map(|each| each.needs).peekable();
        if needed.peek().is_none() {
            return true;
        }
        let without = self.winner(referee, |_| false);
        needed.all(|item| self.winner(referee, |other| other == item) == without)
    }
}

pub fn annotate(ielr: Ielr, lalr: &Draft) -> Result<Annotations, TooManyStates> {
    let mut annotator = Annotator { ielr, lalr, known: FastSet::default(), pending: Vec::new() };
    for core in ielr.cores.ids() {
        annotator.annotate_conflicts(core);
    }
    let mut annotations = Annotations::filled(Vec::new(), ielr.cores.len());
    if annotator.pending.is_empty() {
        return Ok(annotations);
    }
    let predecessors = predecessors(ielr.cores);
    while let Some((core, annotation)) = annotator.pending.pop() {
        for &(predecessor, transition) in &predecessors[core] {
            let sources = ielr.cores[predecessor].sources(transition);
            annotator.annotate(predecessor, &annotation, |item| sources[item.index()]);
        }
        annotations[core].push(annotation);
        ielr.budget.check(annotator.known.len() / ANNOTATIONS_PER_STATE)?;
    }
    Ok(annotations)
}

/// A contrived grammar has exponentially many annotations, so they count against the state limit.
const ANNOTATIONS_PER_STATE: usize = 32;

struct Annotator<'a> {
    ielr: Ielr<'a>,
    lalr: &'a Draft,
    known: FastSet<(CoreId, Annotation)>,
    /// Not yet traced to the core's predecessors.
    pending: Vec<(CoreId, Annotation)>,
}

impl Annotator<'_> {
    fn annotate_conflicts(&mut self, id: CoreId) {
        let (core, lalr) = (&self.ielr.cores[id], self.lalr);
        let lookahead = |slot| lalr.lookahead(StateId::new(id.index()), slot);
        for token in core.contested(core.reductions.iter().map(|&(_, slot)| lookahead(slot))).iter()
        {
            let involved =
                core.reductions.iter().filter(|&&(_, slot)| lookahead(slot).contains(token));
            let contributions =
                involved.map(|&(rule, slot)| Contribution { rule, needs: Some(slot) }).collect();
            let conflict = Annotation { token, shifts: core.shifts.contains(token), contributions };
            self.annotate(id, &conflict, |slot| slot);
        }
    }

    /// Restates `later` in terms of the kernel of `core`, where `slot_of` finds what it needs, and
    /// keeps the result if a split could change its winner.
    fn annotate(&mut self, core: CoreId, later: &Annotation, slot_of: impl Fn(Slot) -> Slot) {
        let (token, state) = (later.token, StateId::new(core.index()));
        let mut contributions = Vec::new();
        for &Contribution { rule, needs } in &later.contributions {
            let inheritance = needs.map(|slot| &self.ielr.inheritances[core][slot_of(slot)]);
            match inheritance {
                Some(inheritance) if !inheritance.always.contains(token) => {
                    for &item in &inheritance.kernel_items {
                        if self.lalr.lookahead(state, item).contains(token) {
                            contributions.push(Contribution { rule, needs: Some(item) });
                        }
                    }
                }
                _ => contributions.push(Contribution { rule, needs: None }),
            }
        }
        if contributions.len() > 1 {
            contributions.sort_unstable();
            contributions.dedup_by(|next, kept| {
                next == kept || next.rule == kept.rule && kept.needs.is_none()
            });
        }
        let annotation = Annotation { token, shifts: later.shifts, contributions };
        if annotation.is_split_stable(self.ielr.referee) {
            return;
        }
        let found = (core, annotation);
        if !self.known.contains(&found) {
            self.known.insert(found.clone());
            self.pending.push(found);
        }
    }
}

fn predecessors(cores: &Cores) -> IdVec<CoreId, Vec<(CoreId, Transition)>> {
    let mut predecessors = IdVec::filled(Vec::new(), cores.len());
    for (id, core) in cores.entries() {
        for &transition in &core.transitions {
            predecessors[transition.target].push((id, transition));
        }
    }
    predecessors
}
