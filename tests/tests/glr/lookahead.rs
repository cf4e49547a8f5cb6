//! `#[lookahead(k)]` on random grammars: CYK judges the sentences, and the graph alone the errors.

use crate::{case, variant};
use rightmost_automata::specification::Algorithm;
use rightmost_automata::support::Random;
use rightmost_generator::workbench::{Budget, Engine, Parser, count_trees};
use rightmost_tests::glr::{analysis, parse, parser};
use rightmost_tests::grammars::{all_strings, random_grammar};
use rightmost_tools::interpret::{Interpreter, Outcome};

#[test]
fn what_lookahead_decides_is_parsed_as_cyk_does() {
    let (mut grammars, mut sentences) = (0, 0);
    for seed in 0..4000 {
        let grammar = random_grammar(&mut Random::new(seed));
        let (algorithm, tuning) = variant(&grammar, seed);
        let algorithm = algorithm.max(Algorithm::Slr);
        let mut decided = analysis(&grammar, algorithm);
        if !(1..6).contains(&decided.automaton.conflicts.len()) || may_loop(&decided) {
            continue;
        }
        decided.automaton.decide(&grammar, 2 + seed as usize % 3);
        if !decided.automaton.conflicts.is_empty() {
            continue;
        }
        grammars += 1;
        let (ours, general) = (
            Interpreter::tuned(&grammar, &decided.automaton, &tuning),
            analysis(&grammar, algorithm),
        );
        let (general, cyk) = (
            parser(&general, &tuning),
            Parser::new(&grammar, Engine::Cyk, Budget::default()).unwrap(),
        );
        for input in all_strings(&grammar, 9 - grammar.terminals.len()) {
            let (outcome, case) = (parse(&ours, &input, false), || case(&grammar, &input, seed));
            let Ok(tree) = cyk.parse(&input).unwrap().outcome else {
                let facts =
                    |it: Outcome| (it.errors[0].error.span(), it.errors[0].expected.clone());
                assert_eq!(facts(outcome), facts(parse(&general, &input, false)), "{}", case());
                assert!(input.len() > 2 || parse(&ours, &input, true).finished, "{}", case());
                continue;
            };
            sentences += 1;
            let trees = count_trees(&grammar, &input, Budget::default()).unwrap();
            assert_eq!(trees.to_string(), "1", "{}", case());
            assert_eq!(outcome.reductions, Some(tree.reductions()), "{}", case());
        }
    }
    assert!(grammars >= 60 && sentences >= 200, "{grammars} grammars, {sentences} sentences");
}

/// Spares the proofs that could only run out of steps.
fn may_loop(analysis: &rightmost_automata::Analysis) -> bool {
    let grammar = &analysis.specification.grammar;
    rightmost_automata::tables::Tables::new(grammar, &analysis.automaton, &variant(grammar, 0).1)
        .may_loop
}
