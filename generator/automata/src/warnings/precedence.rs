//! Warns of precedence that settles nothing, and of precedence that leaves a rule no chance.

use crate::diagnostic::{Diagnostic, Diagnostics, listed};
use crate::grammar::{Grammar, Precedence, PrecedenceId, RuleId, Terminal, Usefulness};
use crate::lr::{Action, Automaton, Outcome, Reason};
use crate::support::{FastSet, IdSet};

pub fn check(
    grammar: &Grammar,
    usefulness: &Usefulness,
    automaton: &Automaton,
    diagnostics: &mut Diagnostics,
) {
    let mut accounted = at_work(grammar, automaton);
    accounted.union_with(&idle_for_other_reasons(grammar, usefulness));
    let idle = grammar.precedences.entries().filter(|&(id, _)| !accounted.contains(id));
    let idle = Vec::from_iter(idle.map(|(_, entry)| entry));
    for line in idle.chunk_by(|one, next| one.level == next.level) {
        diagnostics.push(settles_nothing(line));
    }
    never_reduced(grammar, automaton, diagnostics);
}

/// The entries that settle a conflict, or have a part in one that is left.
fn at_work(grammar: &Grammar, automaton: &Automaton) -> IdSet<PrecedenceId> {
    let (mut tokens, mut rules) =
        (grammar.terminal_set(), IdSet::<RuleId>::new(grammar.rules.len()));
    for settlement in &automaton.settlements {
        if !matches!(settlement.reason, Reason::Preference | Reason::Priority) {
            tokens.insert(settlement.token);
            rules.insert(settlement.rule);
        }
    }
    for conflict in
        automaton.conflicts.iter().filter(|it| !matches!(it.actions[0], Action::Reduce(_)))
    {
        tokens.insert(conflict.token);
        for action in &conflict.actions {
            if let Action::Reduce(rule) = *action {
                rules.insert(rule);
            }
        }
    }
    entries(grammar, tokens.iter(), rules.iter())
}

/// The entries of unused tokens and of useless rules, which have their own warnings.
fn idle_for_other_reasons(grammar: &Grammar, usefulness: &Usefulness) -> IdSet<PrecedenceId> {
    let mut live = grammar.terminal_set();
    for rule in usefulness.rules.iter() {
        for terminal in grammar.rules[rule].right.iter().filter_map(|symbol| symbol.terminal()) {
            live.insert(terminal);
        }
    }
    let mut idle = entries(grammar, grammar.terminals.ids(), grammar.rules.ids());
    entries(grammar, live.iter(), usefulness.rules.iter())
        .iter()
        .for_each(|entry| idle.remove(entry));
    idle
}

fn entries(
    grammar: &Grammar,
    tokens: impl Iterator<Item = Terminal>,
    rules: impl Iterator<Item = RuleId>,
) -> IdSet<PrecedenceId> {
    let mut entries = IdSet::new(grammar.precedences.len());
    let of_tokens = tokens.filter_map(|token| grammar.terminals[token].precedence);
    for entry in of_tokens.chain(rules.filter_map(|rule| grammar.rule_precedence(rule))) {
        entries.insert(entry);
    }
    entries
}

fn settles_nothing(line: &[&Precedence]) -> Diagnostic {
    const MOST_SHOWN: usize = 8;
    let shown = &line[..line.len().min(MOST_SHOWN)];
    let names = listed(&Vec::from_iter(line.iter().map(|entry| format!("`{}`", entry.name))));
    let warning =
        Diagnostic::warning(line[0].place, format!("the precedence of {names} settles nothing"));
    let warning = shown[1..].iter().fold(warning, |warning, entry| warning.also(entry.place, ""));
    warning.note("precedence only chooses between a shift and a reduction that conflict")
}

fn never_reduced(grammar: &Grammar, automaton: &Automaton, diagnostics: &mut Diagnostics) {
    let mut seen = IdSet::<RuleId>::new(grammar.rules.len());
    for reduction in automaton.states.iter().flat_map(|state| &state.reductions) {
        if !reduction.lookahead.is_empty() {
            seen.insert(reduction.rule);
        }
    }
    // An alternative of the user's can be many plain rules, and is of use if one of them is.
    let mut places = FastSet::from_iter(seen.iter().map(|rule| grammar.rules[rule].place));
    for settlement in &automaton.settlements {
        let place = grammar.rules[settlement.rule].place;
        if !seen.contains(settlement.rule)
            && settlement.outcome != Outcome::Reduce
            && places.insert(place)
        {
            let message =
                format!("the parser never reduces by `{}`", grammar.spell_rule(settlement.rule));
            let note = format!(
                "its conflict with `{}` is settled against it, and so is any other",
                grammar.name(settlement.token)
            );
            diagnostics.push(Diagnostic::warning(place, message).note(note));
        }
    }
}
