//! `check --settled`: the choices that precedence and `#[prefer]` made.

use rightmost_automata::Analysis;
use rightmost_automata::lr::{Outcome, Reason, Settlement};
use rightmost_automata::source::Sources;
use rightmost_automata::support::Id;
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};

/// For each rule, a line for each sort of decision with the tokens that it is made before.
pub fn text(sources: &Sources, analysis: &Analysis) -> String {
    let grammar = &analysis.specification.grammar;
    let mut rules = BTreeMap::<_, BTreeMap<_, BTreeSet<_>>>::new();
    for settlement in &analysis.automaton.settlements {
        let decisions = rules.entry(settlement.rule).or_default();
        decisions.entry(wording(settlement)).or_default().insert(settlement.token);
    }
    if rules.is_empty() {
        return "precedence decided nothing\n\n".into();
    }
    let mut text = String::new();
    for (rule, decisions) in rules {
        let line = sources.line(grammar.rules[rule].place);
        text += &format!("{} (line {line})\n", grammar.spell_rule(rule));
        for ((what, why), tokens) in decisions {
            text += &format!("  {what} {} ({why})\n", grammar.spell(&Vec::from_iter(tokens)));
        }
    }
    rightmost_automata::support::printable_lines(&text).into_owned() + "\n"
}

pub fn json(analysis: &Analysis) -> Value {
    let entry = |&Settlement { state, token, rule, outcome, reason }: &Settlement| {
        json!({
                    "state": state.index(),
                    "token": analysis.specification.grammar.name(token),
                    "rule": rule.number(),
                    "outcome": outcome.name(),
                    "reason": match reason {
                        Reason::Level => "level",
                        Reason::Associativity => "associativity",
                        Reason::Preference => "preference",
        Reason::Priority => "priority",
                    },
                })
    };
    analysis.automaton.settlements.iter().map(entry).collect()
}

fn wording(settlement: &Settlement) -> (&'static str, &'static str) {
    let what = match settlement.outcome {
        Outcome::Shift => "gives way to",
        Outcome::Reduce => "ends before",
        Outcome::Error => "is a syntax error before",
    };
    let why = match (settlement.reason, settlement.outcome) {
        (Reason::Preference, _) => "preferred",
        (Reason::Priority, _) => "of higher priority",
        (Reason::Level, Outcome::Shift) => "tighter",
        (Reason::Level, _) => "looser",
        (Reason::Associativity, Outcome::Shift) => "groups to the right",
        (Reason::Associativity, Outcome::Reduce) => "groups to the left",
        (Reason::Associativity, Outcome::Error) => "does not group",
    };
    (what, why)
}
