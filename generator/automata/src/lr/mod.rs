//! LR automata: items, closure, goto, lookaheads and precedence.
//!
//! A grammar goes in, and an [`Automaton`] for its useful rules comes out, of one type whatever the
//! construction. Its states and conflicts are Bison's, less the state that Bison has after `$end`.

mod automaton;
mod canonical;
mod closure;
mod drive;
mod ielr;
mod inheritance;
mod item_table;
mod items;
mod lalr;
mod lr0;
mod precedence;
mod prune;
mod resolve;
pub mod search;
mod unresolved;

pub use automaton::*;
pub use closure::Closures;
pub use drive::{Configuration, Frame};
pub use items::*;

use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Usefulness};
use crate::limits::Limit;
use crate::source::Place;
use crate::specification::{Algorithm, Settings};
use item_table::ItemTable;
pub use precedence::Referee;
use resolve::Resolver;

/// Fails if a start has no sentence, or if there are more states than the limit allows.
pub fn build(grammar: &Grammar, settings: &Settings) -> Result<Automaton, Diagnostic> {
    let usefulness = Usefulness::of(grammar);
    check_starts(grammar, &usefulness)?;
    let mut automaton = construct(grammar, &usefulness, settings)
        .map_err(|TooManyStates| too_many_states(grammar, settings))?;
    prune::prune(&mut automaton, settings.keep_unreachable_states);
    if let Some(limit) = settings.lookahead {
        automaton.decide(grammar, limit);
    }
    Ok(automaton)
}

fn construct(
    grammar: &Grammar,
    usefulness: &Usefulness,
    settings: &Settings,
) -> Result<Automaton, TooManyStates> {
    // The state after each start's `$end` does not count.
    let budget =
        StateBudget(settings.limits.get(Limit::States).saturating_add(grammar.starts.len()));
    let items = &ItemTable::new(grammar, usefulness);
    let cores = &lr0::cores(grammar, items, budget)?;
    let read = &lalr::read_sets(cores, &items.nullable);
    let with_lookaheads = |nodes| lalr::add_lookaheads(grammar, cores, read, nodes);
    let unresolved = match settings.algorithm {
        Algorithm::Lr0 | Algorithm::Slr | Algorithm::Lalr => {
            with_lookaheads(unresolved::unsplit(cores))
        }
        Algorithm::Ielr => {
            let lalr = with_lookaheads(unresolved::unsplit(cores));
            ielr::split_states(grammar, cores, read, &lalr, budget)?.map_or(lalr, with_lookaheads)
        }
        Algorithm::Lr1 => canonical::unresolved(grammar, cores, read, budget)?,
    };
    let resolver = Resolver { grammar, usefulness, items, cores, referee: &Referee::new(grammar) };
    Ok(resolver.automaton(settings.algorithm, &unresolved))
}

fn check_starts(grammar: &Grammar, usefulness: &Usefulness) -> Result<(), Diagnostic> {
    if grammar.starts.is_empty() {
        let lack = if grammar.rules.is_empty() { "rules" } else { "rule to start from" };
        return Err(Diagnostic::error(Place::START, format!("the grammar has no {lack}")));
    }
    let barren = grammar.starts.iter().filter(|&&start| !usefulness.productive.contains(start));
    let mut barren = barren.map(|&start| &grammar.nonterminals[start]);
    let Some(first) = barren.next() else { return Ok(()) };
    let message = format!("the start rule `{}` derives no sentence", first.name);
    let error = Diagnostic::error(first.place, message);
    let error = match first.rules.is_empty() {
        true => error.label("it has no alternatives"),
        false => error
            .label("each of its alternatives needs a rule that never ends")
            .help("give the recursion an alternative that ends it"),
    };
    Err(barren.fold(error, |error, other| error.also(other.place, "nor does this one")))
}

/// How many states a construction may make.
#[derive(Clone, Copy)]
struct StateBudget(usize);

struct TooManyStates;

impl StateBudget {
    fn check(self, states: usize) -> Result<(), TooManyStates> {
        if states <= self.0 { Ok(()) } else { Err(TooManyStates) }
    }
}

fn too_many_states(grammar: &Grammar, settings: &Settings) -> Diagnostic {
    let place = grammar.nonterminals[grammar.starts[0]].place;
    let what = format!("the {} automaton has too many states", settings.algorithm.title());
    let error = settings.limits.exceeded(Limit::States, place, &what);
    match settings.algorithm {
        Algorithm::Lr1 => error.help("the algorithm `ielr` parses the same way with far fewer"),
        _ => error,
    }
}
