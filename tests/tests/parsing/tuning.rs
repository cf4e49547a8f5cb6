use crate::reference::{automaton, continuations, input_terminals, interpret, run, tunings};
use rightmost_automata::grammar::{Grammar, RuleId, Terminal};
use rightmost_automata::specification::Algorithm;
use rightmost_automata::support::Random;
use rightmost_automata::tables::{Matrix, Tables, Tuning};
use rightmost_tests::grammars::{add_random_precedence, random_grammar};
use rightmost_tests::specification;
use rightmost_tools::interpret::Interpreter;

/// Walks along what the parser can take, so that inputs get deep, and now and then steps off it.
fn compare(grammar: &Grammar, algorithm: Algorithm, random: &mut Random, walks: usize) -> usize {
    let automaton = automaton(grammar, algorithm);
    let tunings = tunings(grammar);
    let interpreters = tunings.each_ref().map(|each| Interpreter::tuned(grammar, &automaton, each));
    let (terminals, mut accepted) = (Vec::from_iter(input_terminals(grammar)), 0);
    for _ in 0..walks {
        let mut input = Vec::new();
        while input.len() < 12 {
            let next = continuations(grammar, &automaton, &input);
            let choices = if next.is_empty() || random.one_in(12) { &terminals } else { &next };
            let next = *random.pick(choices);
            if next == Terminal::END {
                break;
            }
            input.push(next);
        }
        let wanted = run(grammar, &automaton, &input);
        accepted += usize::from(wanted.is_ok());
        let mut first_message = None;
        for (tuning, interpreter) in tunings.iter().zip(&interpreters) {
            let outcome = interpret(interpreter, &input, false);
            let solid = |rules: &[RuleId]| {
                Vec::from_iter(
                    rules.iter().copied().filter(|&each| !tuning.transparent.contains(each)),
                )
            };
            let case = || {
                format!(
                    "{algorithm:?} {tuning:?} on {} in {:?}",
                    grammar.spell(&input),
                    Vec::from_iter(grammar.rules.ids().map(|each| grammar.spell_rule(each)))
                )
            };
            match &wanted {
                Ok(rules) => assert_eq!(
                    outcome.reductions.map(|each| solid(&each)),
                    Some(solid(rules)),
                    "{}",
                    case()
                ),
                Err(position) => {
                    let fault = &outcome.errors[0];
                    let message = fault.error.message().to_string();
                    assert_eq!(
                        *first_message.get_or_insert(message.clone()),
                        message,
                        "{}",
                        case()
                    );
                    assert_eq!(fault.error.span().start, *position, "{}", case());
                    assert_eq!(
                        fault.expected,
                        continuations(grammar, &automaton, &input[..*position]),
                        "{}",
                        case()
                    );
                }
            }
        }
    }
    accepted
}

#[test]
fn tuned_tables_behave_as_the_automaton() {
    let mut accepted = 0;
    for seed in 0..600 {
        let mut random = Random::new(seed);
        let mut grammar = random_grammar(&mut random);
        if seed % 2 == 0 {
            add_random_precedence(&mut grammar, &mut random);
        }
        accepted += compare(&grammar, Algorithm::ALL[seed as usize % 5], &mut random, 8);
    }
    assert!(accepted > 1000, "only {accepted} inputs were sentences");
}

const TIERS: &str = "
    S -> S T | T
    T -> id = A ; | A ; | if A then T end
    A -> A or B | B
    B -> B and C | C
    C -> D < D | D
    D -> D + E | E
    E -> E * F | F
    F -> - F | G ^ F | G
    G -> G ( L ) | G . id | H
    H -> id | n | ( A )
    L -> ε | M
    M -> M , A | A
";

#[test]
fn merged_tiers_behave_as_the_automaton() {
    let grammar = specification("tiers.bnf", TIERS).grammar;
    let automaton = automaton(&grammar, Algorithm::Lalr);
    let [.., fast] = tunings(&grammar);
    let fused = Tuning { fuse: true, ..Tuning::plain(&grammar) };
    let [merged, fused] = [fast, fused].map(|each| Tables::new(&grammar, &automaton, &each).states);
    assert!(fused < automaton.states.len() as u32 && merged > fused, "{fused} and {merged} states");
    for algorithm in [Algorithm::Slr, Algorithm::Ielr, Algorithm::Lr1] {
        compare(&grammar, algorithm, &mut Random::new(1), 150);
    }
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn packed_tables_of_real_grammars_behave_as_the_automaton() {
    for name in ["postgres.y", "php7.y", "jq.y"] {
        let text =
            std::fs::read_to_string(rightmost_tests::shared(&format!("corpus/{name}"))).unwrap();
        let grammar = specification(name, &text).grammar;
        let automaton = automaton(&grammar, Algorithm::Lalr);
        let [_, packed, ..] = tunings(&grammar);
        assert!(matches!(
            Tables::new(&grammar, &automaton, &packed).actions,
            Matrix::Packed { .. }
        ));
        compare(&grammar, Algorithm::Lalr, &mut Random::new(2), 12);
    }
}
