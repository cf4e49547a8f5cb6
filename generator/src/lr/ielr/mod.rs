//! IELR(1), after Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser
//! tables for non-LR(1) grammars with conflict resolution" (2010).
//!
//! LALR(1) goes in. Its states come out split wherever merging them changed the action that wins a
//! conflict, so the parser does on every sentence what the canonical LR(1) parser does.
//!
//! | Phase of the paper | Here |
//! |---|---|
//! | 0 and 4: lookaheads | `lalr` |
//! | 1: auxiliary tables | `inheritance` |
//! | 2: annotations | [`annotations`] |
//! | 3: splitting | [`split`] |
//! | 5: conflict resolution | `resolve` |

mod annotations;
mod split;

use super::draft::{Draft, Nodes};
use super::inheritance::Inheritances;
use super::lr0::Cores;
use super::precedence::Referee;
use super::{StateBudget, TooManyStates};
use crate::grammar::Grammar;

/// What the phases work from.
#[derive(Clone, Copy)]
pub struct Ielr<'a> {
    pub grammar: &'a Grammar,
    pub cores: &'a Cores,
    pub inheritances: &'a Inheritances,
    pub referee: &'a Referee<'a>,
    pub budget: StateBudget,
}

impl Ielr<'_> {
    /// The states of `lalr` and after them those split off, or none if no state needs splitting.
    pub fn split(self, lalr: &Draft) -> Result<Option<Nodes>, TooManyStates> {
        let annotations = annotations::annotate(self, lalr)?;
        if annotations.iter().all(Vec::is_empty) {
            return Ok(None);
        }
        let nodes = split::split(self, &annotations, lalr.nodes.clone())?;
        Ok((nodes.len() > lalr.nodes.len()).then_some(nodes))
    }
}
