//! Traces each conflict back through the states that lead to it, noting on each which lookaheads of
//! its kernel would bring which reductions into the conflict.

use super::{Ielr, Predecessors};
use crate::grammar::{RuleId, Terminal, TerminalSet};
use crate::lr::lr0::{CoreId, Slot};
use crate::lr::precedence::{Referee, Winner};
use crate::lr::unresolved::Unresolved;
use crate::lr::{StateId, TooManyStates};
use crate::support::{Arrange, FastSet, Gather, Id, IdVec};

pub type Annotations = IdVec<CoreId, FastSet<Annotation>>;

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

pub fn annotate(
    ielr: Ielr,
    lalr: &Unresolved,
    conflicts: &[(CoreId, TerminalSet)],
    predecessors: &Predecessors,
) -> Result<Annotations, TooManyStates> {
    let annotations = Annotations::filled(FastSet::default(), ielr.cores.len());
    let mut annotator = Annotator { ielr, lalr, annotations, pending: Vec::new() };
    let mut count = 0;
    for (conflicted, tokens) in conflicts {
        annotator.annotate_conflicts(*conflicted, tokens);
        while let Some((core, annotation)) = annotator.pending.pop() {
            for &(predecessor, index) in &predecessors[core] {
                let before = &ielr.cores[predecessor];
                let sources = before.sources(before.transitions[index as usize]);
                annotator.annotate(predecessor, &annotation, |item| sources[item.index()]);
            }
            count += 1;
            ielr.budget.check((count + annotator.pending.len()) / ANNOTATIONS_PER_STATE)?;
        }
    }
    Ok(annotator.annotations)
}

/// A contrived grammar has exponentially many annotations, so they count against the state limit.
const ANNOTATIONS_PER_STATE: usize = 32;

struct Annotator<'a> {
    ielr: Ielr<'a>,
    lalr: &'a Unresolved,
    annotations: Annotations,
    /// Not yet traced to the core's predecessors.
    pending: Vec<(CoreId, Annotation)>,
}

impl Annotator<'_> {
    fn annotate_conflicts(&mut self, id: CoreId, tokens: &TerminalSet) {
        let (core, lalr) = (&self.ielr.cores[id], self.lalr);
        let lookahead = |slot| lalr.lookahead(StateId::new(id.index()), slot);
        for token in tokens.iter() {
            let involved =
                core.reductions.iter().filter(|&&(_, slot)| lookahead(slot).contains(token));
            let contributions =
                involved.map(|&(rule, slot)| Contribution { rule, needs: Some(slot) }).gather();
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
            contributions.arrange();
            contributions.dedup_by(|next, kept| {
                next == kept || next.rule == kept.rule && kept.needs.is_none()
            });
        }
        let annotation = Annotation { token, shifts: later.shifts, contributions };
        let known = &mut self.annotations[core];
        if !annotation.is_split_stable(self.ielr.referee) && !known.contains(&annotation) {
            known.insert(annotation.clone());
            self.pending.push((core, annotation));
        }
    }
}
