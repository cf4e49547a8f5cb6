//! The automata of seeded random lexicons.

use crate::random::{LETTERS, Whims, tangled_lexer};
use crate::tokens;
use rightmost_automata::support::{Id, Random};
use rightmost_tests::lexing::{Naive, random_text};
use std::collections::BTreeMap;

#[test]
fn agrees_with_a_naive_longest_match() {
    let mut random = Random::new(1);
    for _ in 0..250 {
        let lexer = tangled_lexer(&mut random, 2);
        let naive = Naive::new(&lexer.lexicon);
        for _ in 0..12 {
            let (input, parser) = (random_text(&mut random, &LETTERS, 9), Whims::new(&mut random));
            let can_take = |number, terminal| parser.can_take(number, terminal);
            naive.check(
                &input,
                &Vec::from_iter(tokens(&lexer, input.as_bytes(), can_take)),
                can_take,
            );
        }
    }
}

#[test]
fn remembering_failed_scans_changes_no_token() {
    let mut random = Random::new(2);
    for _ in 0..250 {
        let lexer = tangled_lexer(&mut random, 1);
        let stretches = (0..3).map(|_| {
            random_text(&mut random, &LETTERS, 2).repeat(random.below(50)) + *random.pick(&LETTERS)
        });
        let input = String::from_iter(stretches).into_bytes();
        let (parser, mut at) = (Whims::new(&mut random), 0);
        let can_take = |number, terminal| parser.can_take(number, terminal);
        for (number, (terminal, span)) in tokens(&lexer, &input, can_take).enumerate() {
            let afresh =
                tokens(&lexer, &input[at..], |_, terminal| can_take(number, terminal)).next();
            assert_eq!(
                afresh,
                Some((terminal, span.start - at..span.end - at)),
                "{:#?}",
                lexer.lexicon
            );
            at = span.end;
        }
    }
}

#[test]
fn no_two_states_are_equivalent() {
    let mut random = Random::new(3);
    for _ in 0..100 {
        let dfa = tangled_lexer(&mut random, 2).dfa;
        // Moore's algorithm. The dead state is kept apart from the start of a mode with no patterns.
        let mut blocks = vec![0; dfa.matches.len()];
        for _ in 0..dfa.matches.len() {
            let mut numbers = BTreeMap::new();
            blocks = Vec::from_iter(dfa.matches.entries().map(|(state, matches)| {
                let row = Vec::from_iter(dfa.row(state).iter().map(|next| blocks[next.index()]));
                let count = numbers.len();
                *numbers.entry((matches, row)).or_insert(count)
            }));
            if numbers.len() == blocks.len() {
                break;
            }
        }
        assert_eq!(blocks, Vec::from_iter(0..blocks.len()));
    }
}
