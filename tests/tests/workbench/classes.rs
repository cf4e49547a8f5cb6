//! What `classify` claims holds, by independent means.

use crate::language::language;
use crate::textbook::bnf;
use rightmost_automata::lr;
use rightmost_automata::specification::{Algorithm, Notation, Options, Settings};
use rightmost_automata::support::Random;
use rightmost_generator::workbench::*;
use rightmost_tests::grammars::{add_random_precedence, random_grammar};

#[test]
fn claims_about_random_grammars_are_consistent() {
    let mut ambiguous = 0;
    for seed in 0..150 {
        let grammar = random_grammar(&mut Random::new(seed));
        let (found, case) = (classify(&grammar, Budget::steps(100_000)), to_bnf(&grammar));
        assert!(
            found.findings.iter().all(|each| each.holds == Some(true) || !each.reason.is_empty())
        );
        if let Some([one, other]) = &found.ambiguity {
            assert!(one != other && one.sentence() == other.sentence(), "{case}");
            ambiguous += 1;
        } else {
            for text in language(&grammar, 4) {
                let count =
                    count_trees(&grammar, &tokens(&grammar, &text).unwrap(), Budget::default());
                assert_eq!(count.unwrap().to_string(), "1", "{case}");
            }
        }
        if found.holds(Property::Ll1) == Some(true) {
            assert_eq!(found.holds(Property::Lr1), Some(true), "{case}");
        }
        // None of these grammars has a finite language with so long a sentence.
        let pattern = Pattern::new(&grammar, ".{16,}", Budget::default()).unwrap();
        let has_long =
            !intersect(&grammar, &pattern, Budget::steps(u64::MAX)).unwrap().rules.is_empty();
        assert_eq!(found.holds(Property::FiniteLanguage), Some(!has_long), "{case}");
    }
    assert!(ambiguous > 30);
}

#[test]
fn lrk_tables_for_one_token_have_the_conflicts_of_canonical_lr1() {
    let settings = Settings {
        algorithm: Algorithm::Lr1,
        keep_unreachable_states: true,
        ..Settings::new(Notation::Bnf, &Options::default())
    };
    for seed in 0..300 {
        let random = &mut Random::new(seed);
        let mut grammar = random_grammar(random);
        if seed % 2 == 0 {
            add_random_precedence(&mut grammar, random);
        }
        let table = LrkTable::of(&grammar, 1, Budget::default()).unwrap();
        let automaton = lr::build(&grammar, &settings).unwrap();
        let cells = automaton
            .states
            .iter()
            .flat_map(|state| grammar.terminals.ids().map(|token| state.actions(token).count()));
        assert_eq!(table.conflicts(), cells.filter(|&actions| actions > 1).count(), "{seed}");
    }
}

#[test]
fn each_further_token_of_lookahead_counts() {
    let holds = |rules| {
        let found = classify(&bnf(rules), Budget::default());
        [Property::Lr1, Property::Lr2, Property::Lr3, Property::Ambiguous]
            .map(|each| found.holds(each).unwrap())
    };
    assert_eq!(holds("S -> A x x y | B x x z; A -> a; B -> a"), [false, false, true, false]);
    assert_eq!(holds("S -> A x x x y | B x x x z; A -> a; B -> a"), [false; 4]);
}

#[test]
fn precedence_does_not_make_a_grammar_unambiguous() {
    let grammar = read("g.y", "%left '+'\n%%\ne: e '+' e | 'x';").unwrap();
    assert_eq!(classify(&grammar, Budget::default()).holds(Property::Ambiguous), Some(true));
}

#[test]
fn empty_and_finite_languages() {
    let cases = [
        ("S -> S a", true, true),
        ("S -> S | A a; A -> A A | ε", false, true),
        ("S -> a S | ε", false, false),
    ];
    for (rules, is_empty, is_finite) in cases {
        let found = classify(&bnf(rules), Budget::default());
        assert_eq!(found.holds(Property::EmptyLanguage), Some(is_empty), "{rules}");
        assert_eq!(found.holds(Property::FiniteLanguage), Some(is_finite), "{rules}");
    }
}

#[test]
fn what_the_budget_leaves_open_is_undecided() {
    let found = classify(&crate::textbook::named("lr2"), Budget::steps(10));
    assert_eq!(
        [Property::Lr2, Property::Lr3, Property::Ambiguous].map(|each| found.holds(each)),
        [None; 3]
    );
}
