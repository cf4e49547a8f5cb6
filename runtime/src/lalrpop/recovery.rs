//! Recovery at `!`: every depth of the stack is tried before a token is dropped.

use super::{Locating, Locations, Parser, Read, Triple, duplicate, refuse, triple};
use crate::driver::{Driver, Halt};
use crate::source::Terminal;
use crate::tables::{Action, Target};
use crate::trial::{Outcome, Trial};
use crate::values::out_of_step;
use alloc::vec::Vec;

/// Shifts a `!` for `token`, which cannot come next, and gives the token to go on with.
#[cold]
#[inline(never)]
pub(super) fn recover<A: Parser<P, E>, P, E>(
    driver: &mut Driver,
    mut token: Read<A::Location, P>,
    next: &mut dyn FnMut() -> Result<Read<A::Location, P>, E>,
    actions: &mut A,
) -> Result<Read<A::Location, P>, E> {
    let (tables, invalid) = (driver.tables, driver.tables.invalid());
    let (Some(bang), Some(copy)) = (tables.error, duplicate::<A, P, E>(&token)) else {
        out_of_step()
    };
    let error = refuse(driver, copy, actions);
    if token.terminal == invalid {
        return Err(error);
    }
    // What was complete before the error is reduced and kept.
    while let Action::Reduce(rule) = tables.action(driver.cursor.top, bang) {
        let (under, left) = driver.apply(rule, &mut Locating(actions), 0, 0).map_err(failure)?;
        let Target::State(state) = tables.goto(under, left) else { out_of_step() };
        driver.cursor.top = state;
    }
    let (mut dropped, mut hopeless) = (Vec::new(), Vec::new());
    let depth = loop {
        if !hopeless.contains(&token.terminal) {
            match resumption(driver, bang, token.terminal) {
                Some(depth) => break depth,
                None => hopeless.push(token.terminal),
            }
        }
        if token.terminal == Terminal::END {
            return Err(error);
        }
        dropped.push(triple(token, actions));
        token = next()?;
        if token.terminal == invalid {
            return Err(refuse(driver, token, actions));
        }
    };
    let span = A::LOCATES.then(|| span(actions.locations(), depth, &dropped, &token));
    driver.unwind(depth, &mut Locating(actions));
    let Action::Shift(Target::State(state)) = tables.action(driver.cursor.top, bang) else {
        out_of_step()
    };
    driver.shift(0..0, || Ok(())).map_err(failure)?;
    driver.cursor.top = state;
    actions.locations().spans.extend(span);
    actions.shift_recovery(error, dropped);
    Ok(token)
}

/// The greatest depth at which `bang` can be shifted, and `token` can follow it.
fn resumption(driver: &mut Driver, bang: Terminal, token: Terminal) -> Option<usize> {
    let (tables, mut scratch) = (driver.tables, Vec::new());
    let views = driver.stack.view(driver.cursor).descend();
    let mut shifting =
        views.filter(|view| matches!(tables.action(view.top, bang), Action::Shift(_)));
    let view = shifting.find(|&view| {
        let mut trial = Trial::on(tables, view, &mut scratch);
        trial.take(bang);
        trial.approach(token) != Outcome::Refused
    })?;
    Some(view.entries.len())
}

/// What the `!` covers: the symbols past `depth` and the dropped tokens, or else the gap before `next`.
fn span<L: Clone + Default, T, P>(
    locations: &Locations<L>,
    depth: usize,
    dropped: &[Triple<L, T>],
    next: &Read<L, P>,
) -> (L, L) {
    let (kept, popped) = locations.spans.split_at(depth);
    let start = popped.first().map(|first| &first.0).or(dropped.first().map(|first| &first.0));
    let start = start.or(kept.last().map(|last| &last.1)).cloned().unwrap_or_default();
    let end = dropped.last().map(|last| &last.2).or(popped.last().map(|last| &last.1));
    let end = end.or((next.terminal != Terminal::END).then_some(&next.payload.start));
    (start.clone(), end.cloned().unwrap_or(start))
}

fn failure<E>(halt: Halt<E>) -> E {
    match halt {
        Halt::Failed(error, _) => error,
        _ => out_of_step(),
    }
}
