//! With precedence the trees are those that the automaton allows: here, every path is tried.

use crate::{case, variant};
use rightmost_automata::Analysis;
use rightmost_automata::grammar::Terminal;
use rightmost_automata::lr::{Action, StateId};
use rightmost_automata::support::Random;
use rightmost_tests::glr::{analysis, parse, parser};
use rightmost_tests::grammars::{add_random_precedence, all_strings, random_grammar};

/// How many runs accept, and the most tokens that any shifts. None if there are too many runs.
fn every_run(analysis: &Analysis, input: &[Terminal]) -> Option<(usize, usize)> {
    let (grammar, automaton) = (&analysis.specification.grammar, &analysis.automaton);
    let mut pending: Vec<(Vec<StateId>, usize)> = vec![(vec![automaton.starts[0]], 0)];
    let (mut accepted, mut farthest) = (0, 0);
    for _ in 0..300 {
        let Some((stack, position)) = pending.pop() else { return Some((accepted, farthest)) };
        farthest = farthest.max(position);
        let token = input.get(position).copied().unwrap_or(Terminal::END);
        for action in automaton.states[stack[stack.len() - 1]].actions(token) {
            match action {
                Action::Accept => accepted += 1,
                Action::Shift(to) => pending.push(([&stack[..], &[to]].concat(), position + 1)),
                Action::Reduce(rule) => {
                    let rule = &grammar.rules[rule];
                    let rest = &stack[..stack.len() - rule.right.len()];
                    let to = automaton.states[rest[rest.len() - 1]].goto(rule.left).unwrap();
                    pending.push(([rest, &[to]].concat(), position));
                }
            }
        }
    }
    None
}

#[test]
fn precedence_speaks_first() {
    let mut sentences = 0;
    for seed in 0..500 {
        let mut random = Random::new(seed);
        let mut grammar = random_grammar(&mut random);
        add_random_precedence(&mut grammar, &mut random);
        let (algorithm, tuning) = variant(&grammar, seed);
        let analysis = analysis(&grammar, algorithm);
        if analysis.automaton.settlements.is_empty() {
            continue;
        }
        let glr = parser(&analysis, &tuning);
        for input in all_strings(&grammar, if grammar.terminals.len() > 3 { 3 } else { 5 }) {
            let outcome = parse(&glr, &input, false);
            let Some((accepted, farthest)) = every_run(&analysis, &input) else { continue };
            let fault = outcome.errors.first().map(|fault| fault.error.span().start);
            let expected = (Some(accepted.to_string()), (accepted == 0).then_some(farthest));
            assert_eq!(
                (outcome.findings.trees, fault),
                expected,
                "{}",
                case(&grammar, &input, seed)
            );
            sentences += accepted.min(1);
        }
    }
    assert!(sentences > 200, "{sentences}");
}
