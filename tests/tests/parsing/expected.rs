use crate::reference::{automaton, continuations, interpret, run, tunings};
use rightmost_automata::specification::Algorithm;
use rightmost_automata::support::Random;
use rightmost_tests::grammars::{add_random_precedence, all_strings, random_grammar};
use rightmost_tools::interpret::Interpreter;

#[test]
fn expected_tokens_are_those_of_canonical_lr() {
    let mut errors = 0;
    for seed in 0..700 {
        let mut random = Random::new(seed);
        let mut grammar = random_grammar(&mut random);
        if seed % 2 == 0 {
            add_random_precedence(&mut grammar, &mut random);
        }
        let canonical = automaton(&grammar, Algorithm::Lr1);
        if !canonical.conflicts.is_empty() {
            continue;
        }
        let fault = |input: Vec<_>| {
            let position = run(&grammar, &canonical, &input).err()?;
            let wanted = || continuations(&grammar, &canonical, &input[..position]);
            (position + 1 >= input.len()).then(|| (input.clone(), wanted()))
        };
        let cases = Vec::from_iter(all_strings(&grammar, 4).into_iter().filter_map(fault));
        for algorithm in Algorithm::ALL {
            let automaton = automaton(&grammar, algorithm);
            // Precedence may settle a conflict that only a weak construction has.
            let is_plain = automaton.conflicts.is_empty() && automaton.settlements.is_empty();
            if !is_plain && algorithm < Algorithm::Ielr {
                continue;
            }
            for tuning in tunings(&grammar) {
                let interpreter = Interpreter::tuned(&grammar, &automaton, &tuning);
                for (input, wanted) in &cases {
                    let outcome = interpret(&interpreter, input, false);
                    assert_eq!(
                        &outcome.errors[0].expected, wanted,
                        "seed {seed}, {algorithm:?}, {input:?}"
                    );
                    errors += 1;
                }
            }
        }
    }
    assert!(errors > 10_000, "only {errors} errors were checked");
}
