//! `show sets` and `show ll1`.

use super::{Answer, legend};
use crate::cli::flags::Format;
use crate::cli::symbols::end_last;
use rightmost_automata::grammar::{
    Grammar, Nonterminal, RuleId, Sets, Terminal, TerminalSet, Usefulness,
};
use rightmost_automata::support::IdSet;
use rightmost_tools::json::names;
use rightmost_tools::json::rules_json;
use rightmost_workbench::{Ll1Table, Table};
use serde_json::{Value, json};

pub fn sets(grammar: &Grammar, format: Format) -> Answer {
    let (sets, usefulness) = (Sets::of(grammar), Usefulness::of(grammar));
    let reached = grammar.reached_from(grammar.starts.clone());
    let tokens = |set: &TerminalSet| names(grammar, in_order(set.iter()));
    if format == Format::Json {
        let members = |set: &IdSet<Nonterminal>| names(grammar, set.iter());
        let by_name = |sets: &[TerminalSet]| {
            Value::from_iter(
                grammar.nonterminals.iter().zip(sets).map(|(each, set)| (&each.name, tokens(set))),
            )
        };
        return Answer::Json(json!({
            "nullable": members(&sets.nullable),
            "productive": members(&usefulness.productive),
            "reachable": members(&usefulness.reachable),
            "reachable_by_any_rule": members(&reached),
            "first": by_name(&sets.first),
            "follow": by_name(&sets.follow),
        }));
    }
    let mut table = Table::new([
        "nonterminal",
        "productive",
        "reachable",
        "useful",
        "nullable",
        "FIRST",
        "FOLLOW",
    ]);
    for id in grammar.nonterminals.ids() {
        let marks = [&usefulness.productive, &reached, &usefulness.reachable, &sets.nullable];
        let marks = marks.map(|set| if set.contains(id) { "yes" } else { "no" });
        let marks = [grammar.name(id)].into_iter().chain(marks).map(String::from);
        table.push(
            marks.chain([&sets.first[id], &sets.follow[id]].map(|set| tokens(set).join(" "))),
        );
    }
    Answer::Text(table.to_string())
}

pub fn ll1(grammar: &Grammar, format: Format) -> Answer {
    let ll1 = Ll1Table::of(grammar);
    let tokens = in_order(grammar.terminals.ids());
    let numbers = |rules: &[RuleId]| Vec::from_iter(rules.iter().map(|rule| rule.number()));
    if format == Format::Json {
        let row = |left| {
            let filled = tokens.iter().filter(|&&token| !ll1.rules(left, token).is_empty());
            Value::from_iter(
                filled.map(|&token| (grammar.name(token), numbers(ll1.rules(left, token)))),
            )
        };
        let conflicts = ll1.conflicts().map(|(left, token)| {
            json!({ "nonterminal": grammar.name(left), "token": grammar.name(token), "rules": numbers(ll1.rules(left, token)) })
        });
        let rows = Value::from_iter(
            grammar.nonterminals.ids().map(|left| (grammar.name(left), row(left))),
        );
        return Answer::Json(
            json!({ "rules": rules_json(grammar), "table": rows, "conflicts": Vec::from_iter(conflicts) }),
        );
    }
    let mut table = Table::new([""].into_iter().chain(names(grammar, tokens.iter().copied())));
    for left in grammar.nonterminals.ids() {
        let cells = tokens.iter().map(|&token| super::cell(numbers(ll1.rules(left, token))));
        table.push([grammar.name(left).into()].into_iter().chain(cells));
    }
    let conflicts = ll1.conflicts().map(|cell| ll1.describe_conflict(cell));
    Answer::Text(format!("{}\n{table}{}", legend(grammar), super::conflict_lines(conflicts)))
}

fn in_order(tokens: impl Iterator<Item = Terminal>) -> Vec<Terminal> {
    let mut tokens = Vec::from_iter(tokens);
    tokens.sort_by_key(|&token| end_last(token));
    tokens
}
