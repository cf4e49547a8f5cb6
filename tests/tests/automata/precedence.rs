//! What precedence and preferences settle, and what they leave.

use crate::support::*;
use rightmost_automata::grammar::Preference;
use rightmost_automata::lr::{self, Outcome, Reason};
use rightmost_automata::specification::Algorithm::{self, *};
use rightmost_automata::specification::Settings;

#[test]
fn levels_and_associativity_shape_the_tree() {
    let grammar =
        yacc("%nonassoc '<'\n%left '+'\n%right '^'\n%%\ne: e '<' e | e '+' e | e '^' e | 'x';");
    for algorithm in Algorithm::ALL {
        let automaton = build(&grammar, algorithm);
        let parse = |text| parse(&grammar, &automaton, &tokens(&grammar, text));
        assert!(automaton.conflicts.is_empty());
        assert_eq!(parse("x + x + x"), Ok(vec![4, 4, 2, 4, 2]));
        assert_eq!(parse("x ^ x ^ x"), Ok(vec![4, 4, 4, 3, 3]));
        assert_eq!(parse("x < x ^ x + x"), Ok(vec![4, 4, 4, 3, 4, 2, 1]));
        assert_eq!(parse("x < x < x"), Err(3));
    }
}

#[test]
fn a_tie_without_associativity_stays_a_conflict() {
    let grammar = yacc("%precedence '+'\n%%\ne: e '+' e | 'x';");
    assert_eq!(figures(&build(&grammar, Lalr)), (5, 1, 0));
}

#[test]
fn a_nonassoc_error_beats_another_reduction() {
    let grammar = yacc(
        "%nonassoc '<'\n%%\ns: e | t '<'; t: 'x' %prec 'y'; e: 'x' %prec '<' | 'x' '<' | e '<';",
    );
    let automaton = build(&grammar, Lalr);
    assert_eq!(parse(&grammar, &automaton, &tokens(&grammar, "x <")), Err(1));
}

#[test]
fn a_preference_settles_only_what_precedence_leaves() {
    let mut grammar = yacc("%left '+'\n%%\ne: e '+' e | e '?' | 'x';");
    for (preference, outcome) in
        [(Preference::Shift, Outcome::Shift), (Preference::Reduce, Outcome::Reduce)]
    {
        grammar.rules.first_mut().unwrap().prefer = Some(preference);
        let automaton = build(&grammar, Ielr);
        let settled =
            Vec::from_iter(automaton.settlements.iter().map(|each| (each.outcome, each.reason)));
        assert_eq!(
            settled,
            [(Outcome::Reduce, Reason::Associativity), (outcome, Reason::Preference)]
        );
        assert!(automaton.conflicts.is_empty());
    }
}

#[test]
fn a_settled_conflict_can_still_need_a_split() {
    let grammar = yacc("%left 'a'\n%%\ns: 'a' x 'a' | 'b' x 'b'; x: 'a' | 'a' 'a';");
    let accepts = |algorithm| {
        parse(&grammar, &build(&grammar, algorithm), &tokens(&grammar, "b a a b")).is_ok()
    };
    assert_eq!([Lalr, Ielr, Lr1].map(accepts), [false, true, true]);
}

#[test]
fn states_that_precedence_cuts_off_go_with_their_conflicts() {
    let grammar = yacc("%left 'a'\n%%\ns: x 'a'; x: 'a' | 'a' 'a' y; y: 'b' | 'b';");
    assert_eq!(figures(&build(&grammar, Lalr)), (5, 0, 0));
    let keeping = Settings { keep_unreachable_states: true, ..settings(Lalr) };
    assert_eq!(figures(&lr::build(&grammar, &keeping).unwrap()), (8, 0, 1));
}
