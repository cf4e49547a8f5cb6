//! IELR(1), after Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser
//! tables for non-LR(1) grammars with conflict resolution" (2010).
//!
//! LALR(1) goes in. Its states come out split wherever merging them changed the action that wins a
//! conflict, so the parser does on every sentence what the canonical LR(1) parser does.
//!
//! | Phase of the paper | Here |
//! |---|---|
//! | 0 and 4: lookaheads | `lalr` |
//! | 1: auxiliary tables | `inheritance`, and [`certain`] |
//! | 2: annotations | [`annotations`] |
//! | 3: splitting | [`split`] |
//! | 5: conflict resolution | `resolve` |

mod annotations;
mod certain;
mod split;

use super::inheritance::{Inheritances, inheritances};
use super::lalr::ReadSets;
use super::lr0::{CoreId, Cores};
use super::precedence::Referee;
use super::unresolved::{Nodes, Unresolved};
use super::{StateBudget, StateId, TooManyStates};
use crate::grammar::{Grammar, TerminalSet};
use crate::support::{Gather, Id, IdVec};

/// The states of `lalr` and after them those split off, or none if no state needs splitting.
pub fn split_states(
    grammar: &Grammar,
    cores: &Cores,
    read: &ReadSets,
    lalr: &Unresolved,
    budget: StateBudget,
) -> Result<Option<Nodes>, TooManyStates> {
    let conflicts = conflicts(cores, lalr);
    if conflicts.is_empty() {
        return Ok(None);
    }
    let predecessors = predecessors(cores);
    let conflicted = conflicts.iter().map(|&(core, _)| core).gather();
    let involved = certain::with_ancestors(conflicted, &predecessors);
    let mut inheritances = inheritances(grammar, cores, read);
    certain::add_certain_lookaheads(cores, lalr, &involved, &mut inheritances);

    let referee = &Referee::new(grammar);
    let ielr = Ielr { grammar, cores, inheritances: &inheritances, referee, budget };
    let annotations = annotations::annotate(ielr, lalr, &conflicts, &predecessors)?;
    if annotations.iter().all(|of_core| of_core.is_empty()) {
        return Ok(None);
    }
    let nodes = split::split(ielr, &annotations, lalr.nodes.clone())?;
    Ok((nodes.len() > lalr.nodes.len()).then_some(nodes))
}

/// What annotating and splitting work from.
#[derive(Clone, Copy)]
struct Ielr<'a> {
    grammar: &'a Grammar,
    cores: &'a Cores,
    inheritances: &'a Inheritances,
    referee: &'a Referee<'a>,
    budget: StateBudget,
}

/// The cores that have conflicts before precedence, each with the tokens that they are on.
fn conflicts(cores: &Cores, lalr: &Unresolved) -> Vec<(CoreId, TerminalSet)> {
    let contested = cores.entries().map(|(id, core)| {
        let slots = core.reductions.iter().map(|&(_, slot)| slot);
        (id, core.contested(slots.map(|slot| lalr.lookahead(StateId::new(id.index()), slot))))
    });
    contested.filter(|(_, tokens)| !tokens.is_empty()).gather()
}

/// For each core, the cores with a transition to it, and the position of that transition.
type Predecessors = IdVec<CoreId, Vec<(CoreId, u32)>>;

fn predecessors(cores: &Cores) -> Predecessors {
    let mut predecessors = IdVec::filled(Vec::new(), cores.len());
    for (id, core) in cores.entries() {
        let (transitions, mut index) = (core.transitions.as_slice(), 0);
        while index < transitions.len() {
            predecessors[transitions[index].target].push((id, index as u32));
            index += 1;
        }
    }
    predecessors
}
