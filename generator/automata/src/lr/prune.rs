//! Drops the states that a parser cannot get to. The others keep their order.

use super::{Action, Automaton, Item, Production, State, StateId};
use crate::support::{Gather, Id, IdVec};

/// A state after `S' → S $end` goes in any case: the parser has accepted by then.
pub fn prune(automaton: &mut Automaton, keep_unreachable: bool) {
    let kept = match keep_unreachable {
        true => automaton.states.iter().map(|state| !is_past_the_end(state)).gather(),
        false => reachable(automaton),
    };
    let mut count = 0;
    let numbers = IdVec::from_iter(kept.iter().map(|&is_kept| {
        count += usize::from(is_kept);
        is_kept.then(|| StateId::new(count - 1))
    }));
    // Says whether the state is kept.
    let renumber = |state: &mut StateId| match numbers[*state] {
        Some(number) => {
            *state = number;
            true
        }
        None => false,
    };

    let states = std::mem::take(&mut automaton.states).into_iter().zip(kept);
    automaton.states = states.filter_map(|(state, is_kept)| is_kept.then_some(state)).gather();
    for state in automaton.states.iter_mut() {
        for (_, target) in &mut state.shifts {
            renumber(target);
        }
        for (_, target) in &mut state.gotos {
            renumber(target);
        }
    }
    automaton.settlements.retain_mut(|settlement| renumber(&mut settlement.state));
    automaton.conflicts.retain_mut(|conflict| {
        if let Action::Shift(target) = &mut conflict.actions[0] {
            renumber(target);
        }
        renumber(&mut conflict.state)
    });
}

fn is_past_the_end(state: &State) -> bool {
    matches!(state.kernel[0], Item { production: Production::Start(_), dot: 2 })
}

/// As in Bison, a goto counts even if precedence has removed every reduction that would take it.
fn reachable(automaton: &Automaton) -> IdVec<StateId, bool> {
    let mut reached = IdVec::filled(false, automaton.states.len());
    let mut pending = automaton.starts.clone();
    while let Some(id) = pending.pop() {
        if std::mem::replace(&mut reached[id], true) {
            continue;
        }
        let state = &automaton.states[id];
        for &(_, target) in &state.shifts {
            if !reached[target] {
                pending.push(target);
            }
        }
        pending.extend(state.gotos.iter().map(|&(_, target)| target));
    }
    reached
}
