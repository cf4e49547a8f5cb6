//! Whatever the grammar, the repairs must make a sentence of the input, as CYK judges it.

use crate::{case, variant};
use rightmost_automata::grammar::Terminal;
use rightmost_automata::support::Random;
use rightmost_generator::workbench::{Budget, Engine, Parser};
use rightmost_runtime::Repair::{Delete, Insert};
use rightmost_tests::glr::{analysis, parse, parser};
use rightmost_tests::grammars::random_grammar;
use rightmost_tools::interpret::{Fault, Repair};

fn repaired(input: &[Terminal], faults: &[Fault]) -> Vec<Terminal> {
    let mut before = vec![Vec::new(); input.len() + 1];
    let mut kept = Vec::from_iter(input.iter().copied().map(Some));
    for fault in faults {
        let mut inserted = fault.repair.iter().filter_map(|step| match step {
            Repair::Insert(terminal) => Some(*terminal),
            _ => None,
        });
        for step in fault.error.repair() {
            match step {
                Insert { at, .. } => before[*at].extend(inserted.next()),
                Delete(span) => kept[span.clone()].fill(None),
                _ => {}
            }
        }
    }
    let places = before.into_iter().zip(kept.into_iter().chain([None]));
    places.flat_map(|(inserted, token)| inserted.into_iter().chain(token)).collect()
}

#[test]
fn repairs_make_a_sentence() {
    let mut mended = 0;
    for seed in 0..160 {
        let mut random = Random::new(seed);
        let grammar = random_grammar(&mut random);
        let (algorithm, tuning) = variant(&grammar, seed);
        let analysis = analysis(&grammar, algorithm);
        if analysis.automaton.conflicts.is_empty() {
            continue;
        }
        let glr = parser(&analysis, &tuning);
        let cyk = Parser::new(&grammar, Engine::Cyk, Budget::default()).unwrap();
        let terminals = Vec::from_iter(grammar.terminals.ids().skip(1));
        for length in 0..6 {
            let input = Vec::from_iter((0..length).map(|_| *random.pick(&terminals)));
            let (outcome, case) = (parse(&glr, &input, true), || case(&grammar, &input, seed));
            assert!(outcome.finished, "{}", case());
            let sentence = repaired(&input, &outcome.errors);
            assert!(cyk.parse(&sentence).unwrap().outcome.is_ok(), "{}", case());
            mended += usize::from(!outcome.errors.is_empty());
        }
    }
    assert!(mended > 200, "{mended}");
}
