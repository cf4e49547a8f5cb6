//! Warns of nonterminals that derive themselves and nothing else.

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Grammar, Nonterminal, Origin, RuleId, Symbol, Usefulness};
use crate::support::IdVec;

/// For each nonterminal, those that it derives alone in one step, and by which rule.
type Steps = IdVec<Nonterminal, Vec<(RuleId, Nonterminal)>>;

/// Reports cycles that share no nonterminal, and at least one if there is any.
pub fn check(grammar: &Grammar, usefulness: &Usefulness, diagnostics: &mut Diagnostics) {
    let mut steps = unit_steps(grammar, usefulness);
    let mut visited = IdVec::filled(false, steps.len());
    let mut position_on_path = IdVec::<Nonterminal, _>::filled(None, steps.len());
    for root in steps.ids() {
        // The nonterminals that the search is within, and the rules that lead from each to the next.
        let (mut path, mut rules) = (vec![root], Vec::new());
        position_on_path[root] = Some(0);
        visited[root] = true;
        while let Some(&current) = path.last() {
            let Some((rule, next)) = steps[current].pop() else {
                position_on_path[current] = None;
                path.pop();
                rules.pop();
                continue;
            };
            if let Some(position) = position_on_path[next] {
                rules.push(rule);
                diagnostics.push(warning(grammar, &rules[position..]));
                for member in path.drain(position..) {
                    position_on_path[member] = None;
                    steps[member].clear();
                }
                rules.truncate(position.saturating_sub(1));
            } else if !std::mem::replace(&mut visited[next], true) {
                position_on_path[next] = Some(path.len());
                path.push(next);
                rules.push(rule);
            }
        }
    }
}

fn unit_steps(grammar: &Grammar, usefulness: &Usefulness) -> Steps {
    let nullable = grammar.nullable();
    let mut steps = Steps::filled(Vec::new(), grammar.nonterminals.len());
    for id in usefulness.rules.iter() {
        let rule = &grammar.rules[id];
        let is_solid =
            |symbol: &&Symbol| !matches!(symbol, Symbol::Nonterminal(it) if nullable.contains(*it));
        let mut solid = rule.right.iter().filter(is_solid);
        let alone = match (solid.next(), solid.next()) {
            (None, _) => &rule.right[..],
            (Some(only), None) => std::slice::from_ref(only),
            _ => continue,
        };
        steps[rule.left]
            .extend(alone.iter().filter_map(|symbol| Some((id, symbol.nonterminal()?))));
    }
    steps
}

fn warning(grammar: &Grammar, cycle: &[RuleId]) -> Diagnostic {
    const MOST_SHOWN: usize = 6;
    let left = |rule: RuleId| &grammar.nonterminals[grammar.rules[rule].left];
    let first = cycle.iter().position(|&rule| left(rule).origin == Origin::Written).unwrap_or(0);
    let rules = cycle[first..].iter().chain(&cycle[..first]);
    let mut shown = Vec::from_iter(
        rules.take(MOST_SHOWN).map(|&rule| format!("`{}`", grammar.spell_rule(rule))),
    );
    shown.extend((cycle.len() > MOST_SHOWN).then(|| "…".into()));
    let message = format!("`{}` is cyclic: it can derive just itself", left(cycle[first]).name);
    Diagnostic::warning(grammar.rules[cycle[first]].place, message)
        .note(format!("by {}, so some sentences have infinitely many trees", shown.join(", ")))
}
