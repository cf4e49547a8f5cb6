//! Whether a parser could go on for ever without reading.
//!
//! That takes a cycle (`A ⇒+ A`) or hidden left recursion (`A ⇒+ B A …` with `B` nullable), whose
//! conflicts were settled the wrong way; or a rule that reads the end of the input.

use crate::grammar::{Grammar, Nonterminal, Symbol, Terminal};
use crate::lr::Automaton;
use crate::support::IdVec;

type Edge = (Nonterminal, Nonterminal);

pub fn may_loop(grammar: &Grammar, automaton: &Automaton) -> bool {
    if automaton.states.iter().any(|state| state.symbol == Some(Terminal::END.into())) {
        return true;
    }
    if automaton.conflicts.is_empty() && automaton.settlements.is_empty() {
        return false;
    }
    let nullable = grammar.nullable();
    let is_nullable =
        |symbol: &Symbol| symbol.nonterminal().is_some_and(|each| nullable.contains(each));
    let (mut corners, mut hidden, mut whole) = (Vec::new(), Vec::new(), Vec::new());
    for rule in &grammar.rules {
        let last_solid = rule.right.iter().rposition(|symbol| !is_nullable(symbol));
        for (position, symbol) in rule.right.iter().enumerate() {
            let Some(corner) = symbol.nonterminal() else { break };
            let edge = (rule.left, corner);
            corners.push(edge);
            hidden.extend((position > 0).then_some(edge));
            whole.extend(last_solid.is_none_or(|last| last <= position).then_some(edge));
            if !is_nullable(symbol) {
                break;
            }
        }
    }
    let count = grammar.nonterminals.len();
    any_on_cycle(count, &corners, &hidden) || any_on_cycle(count, &whole, &whole)
}

/// Whether one of `suspects` lies within a strongly connected component, found as Kosaraju does.
fn any_on_cycle(count: usize, edges: &[Edge], suspects: &[Edge]) -> bool {
    let mut forward = IdVec::<Nonterminal, Vec<Nonterminal>>::filled(Vec::new(), count);
    let mut backward = forward.clone();
    for &(from, to) in edges {
        forward[from].push(to);
        backward[to].push(from);
    }
    let (mut seen, mut finished) = (IdVec::filled(false, count), Vec::new());
    for root in forward.ids() {
        let mut path = Vec::from_iter((!std::mem::replace(&mut seen[root], true)).then_some(root));
        while let Some(&last) = path.last() {
            match forward[last].pop() {
                Some(next) if !std::mem::replace(&mut seen[next], true) => path.push(next),
                Some(_) => {}
                None => finished.extend(path.pop()),
            }
        }
    }
    let mut component = IdVec::filled(None, count);
    for &root in finished.iter().rev() {
        let mut pending = vec![root];
        while let Some(next) = pending.pop() {
            if component[next].is_none() {
                component[next] = Some(root);
                pending.append(&mut backward[next]);
            }
        }
    }
    suspects.iter().any(|&(from, to)| component[from] == component[to])
}
