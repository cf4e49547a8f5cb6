use crate::reference::{automaton, input_terminals, interpret, run, tunings};
use rightmost_automata::grammar::{Grammar, Terminal};
use rightmost_automata::lr::Automaton;
use rightmost_automata::specification::Algorithm;
use rightmost_automata::support::Random;
use rightmost_automata::tables::Tuning;
use rightmost_runtime::Recovery;
use rightmost_tests::grammars::{add_random_precedence, random_grammar};
use rightmost_tests::specification;
use rightmost_tools::interpret::{Interpreter, Outcome, Repair};

/// The input with every repair made.
fn repaired(input: &[Terminal], outcome: &Outcome) -> Vec<Terminal> {
    let (mut output, mut position) = (Vec::new(), 0);
    for fault in &outcome.errors {
        output.extend(&input[position..fault.error.span().start]);
        position = fault.error.span().start;
        for step in &fault.repair {
            match *step {
                Repair::Insert(terminal) => output.push(terminal),
                Repair::Shift(token) => output.extend(token.terminal),
                Repair::Delete(_) => {}
            }
            position += usize::from(!matches!(step, Repair::Insert(_)));
        }
    }
    [&output, &input[position..]].concat()
}

/// Whether `cost` edits let `ahead` tokens in a row, or the end, be taken.
fn can_repair(
    grammar: &Grammar,
    automaton: &Automaton,
    done: &[Terminal],
    rest: &[Terminal],
    cost: usize,
    ahead: usize,
) -> bool {
    let is_viable = |prefix: &[Terminal]| {
        run(grammar, automaton, prefix).err().is_none_or(|at| at == prefix.len())
    };
    if cost == 0 {
        let taken = [done, &rest[..rest.len().min(ahead)]].concat();
        return if rest.len() >= ahead {
            is_viable(&taken)
        } else {
            run(grammar, automaton, &taken).is_ok()
        };
    }
    let after = |next: Terminal, rest, cost| {
        let done = [done, &[next]].concat();
        is_viable(&done) && can_repair(grammar, automaton, &done, rest, cost, ahead)
    };
    input_terminals(grammar).any(|inserted| after(inserted, rest, cost - 1))
        || rest.split_first().is_some_and(|(&next, rest)| {
            can_repair(grammar, automaton, done, rest, cost - 1, ahead) || after(next, rest, cost)
        })
}

#[test]
fn repairs_give_a_sentence_and_are_dearer_only_to_avoid_an_error() {
    let mut checked = 0;
    for seed in 0..500 {
        let mut random = Random::new(seed);
        let grammar = random_grammar(&mut random);
        let automaton = automaton(&grammar, Algorithm::Ielr);
        if !automaton.conflicts.is_empty() {
            continue;
        }
        let terminals = Vec::from_iter(input_terminals(&grammar));
        let interpreters =
            tunings(&grammar).map(|each| Interpreter::tuned(&grammar, &automaton, &each));
        for _ in 0..6 {
            let input = Vec::from_iter((0..random.below(9)).map(|_| *random.pick(&terminals)));
            let outcomes = interpreters.each_ref().map(|each| interpret(each, &input, true));
            for outcome in &outcomes {
                assert!(outcome.finished, "seed {seed}, {input:?}");
                assert!(
                    run(&grammar, &automaton, &repaired(&input, outcome)).is_ok(),
                    "seed {seed}, {input:?}"
                );
                let Some(first) = outcome.errors.first() else { continue };
                let cost =
                    first.repair.iter().filter(|step| !matches!(step, Repair::Shift(_))).count();
                let (done, rest) = input.split_at(first.error.span().start);
                let is_possible =
                    |cost, ahead| can_repair(&grammar, &automaton, done, rest, cost, ahead);
                if let Some(cheaper) = (1..cost.min(4)).find(|&cost| is_possible(cost, 3)) {
                    assert!(!is_possible(cheaper, usize::MAX), "seed {seed}, {input:?}");
                }
                checked += 1;
            }
        }
    }
    assert!(checked > 2000, "only {checked} repairs were checked");
}

#[test]
fn recovery_ends_whatever_the_conflicts_and_error_rules() {
    let mut by_rule = 0;
    for seed in 0..300 {
        let mut random = Random::new(seed);
        let mut grammar = random_grammar(&mut random);
        add_random_precedence(&mut grammar, &mut random);
        grammar.error = grammar.terminals.ids().nth(1);
        let automaton = automaton(&grammar, Algorithm::ALL[seed as usize % 5]);
        let interpreter =
            Interpreter::tuned(&grammar, &automaton, &tunings(&grammar)[seed as usize % 4]);
        let terminals = Vec::from_iter(input_terminals(&grammar));
        let input = Vec::from_iter((0..10).map(|_| *random.pick(&terminals)));
        let outcome = interpret(&interpreter, &input, true);
        assert!(outcome.errors.len() <= input.len() + 1, "seed {seed}");
        assert!(outcome.errors.is_sorted_by_key(|fault| fault.error.span().start), "seed {seed}");
        by_rule += outcome
            .errors
            .iter()
            .filter(|fault| fault.error.recovery() == Some(Recovery::ErrorRule))
            .count();
    }
    assert!(by_rule > 50, "`error` rules took only {by_rule} errors");
}

#[test]
fn the_fall_back_closes_what_the_search_cannot() {
    let grammar =
        specification("deep.bnf", "E -> E + T | T\nT -> x | ( E ) | [ E , E ] | { E } | - T")
            .grammar;
    let automaton = automaton(&grammar, Algorithm::Ielr);
    let named = |name| grammar.terminals.ids().find(|&each| grammar.name(each) == name).unwrap();
    let input = ["(", "[", "{", "-"].map(named).repeat(2000);
    for tuning in [Tuning::plain(&grammar), tunings(&grammar)[3].clone()] {
        let outcome = interpret(&Interpreter::tuned(&grammar, &automaton, &tuning), &input, true);
        assert_eq!(outcome.errors.len(), 1);
        assert_eq!(outcome.errors[0].error.recovery(), Some(Recovery::Skipped));
        assert!(run(&grammar, &automaton, &repaired(&input, &outcome)).is_ok());
    }
}
