//! Warns of nonterminals that derive themselves and nothing else.

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Grammar, Origin, Recursion, RuleId, Shape, Usefulness};
use crate::support::vec_of;

/// Reports one cycle for each group of nonterminals that derive each other.
pub fn check(grammar: &Grammar, usefulness: &Usefulness, diagnostics: &mut Diagnostics) {
    for cycle in Recursion::of_useful(grammar, usefulness, Shape::Alone).cycles() {
        diagnostics.push(warning(grammar, &vec_of(cycle.iter().map(|link| link.rule))));
    }
}

fn warning(grammar: &Grammar, cycle: &[RuleId]) -> Diagnostic {
    const MOST_SHOWN: usize = 6;
    let left = |rule: RuleId| &grammar.nonterminals[grammar.rules[rule].left];
    let first = cycle.iter().position(|&rule| left(rule).origin == Origin::Written).unwrap_or(0);
    let rules = cycle[first..].iter().chain(&cycle[..first]);
    let mut shown =
        vec_of(rules.take(MOST_SHOWN).map(|&rule| format!("`{}`", grammar.spell_rule(rule))));
    shown.extend((cycle.len() > MOST_SHOWN).then(|| "…".into()));
    let message = format!("`{}` is cyclic: it can derive just itself", left(cycle[first]).name);
    Diagnostic::warning(grammar.rules[cycle[first]].place, message)
        .note(format!("by {}, so some sentences have infinitely many trees", shown.join(", ")))
}
