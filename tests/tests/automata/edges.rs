//! Grammars on which table constructions are known to go wrong.

use crate::support::*;
use rightmost_automata::grammar::*;
use rightmost_automata::limits::Limit;
use rightmost_automata::lr::{self, Action};
use rightmost_automata::specification::Algorithm::{self, *};

#[test]
fn a_conflict_that_merging_makes_two_states_later_is_split_away() {
    let grammar = bnf("S -> P z | Q z; P -> p A | p B k; Q -> q B | q A k; A -> m; B -> m");
    assert_eq!(build(&grammar, Lalr).conflict_counts().reduce_reduce, 2);
    assert!(build(&grammar, Ielr).conflicts.is_empty());
    assert!(build(&grammar, Lr1).conflicts.is_empty());
}

#[test]
fn a_cycle_through_the_start_conflicts_with_accepting() {
    let mut grammar = bnf("E -> x | E");
    grammar.rules.iter_mut().for_each(|rule| rule.prefer = Some(Preference::Reduce));
    for algorithm in Algorithm::ALL {
        let automaton = build(&grammar, algorithm);
        assert_eq!(automaton.conflicts[0].actions[0], Action::Accept);
        assert_eq!(parse(&grammar, &automaton, &tokens(&grammar, "x")), Ok(vec![1]));
    }
}

#[test]
fn the_same_alternative_twice_is_a_conflict_between_both() {
    let grammar = bnf("S -> a | a");
    let both = Vec::from_iter(grammar.rules.ids().map(Action::Reduce));
    assert_eq!(build(&grammar, Ielr).conflicts[0].actions, both);
}

#[test]
fn a_grammar_without_sentences_is_refused() {
    let refusal = |grammar: &Grammar| lr::build(grammar, &settings(Ielr)).unwrap_err().message;
    assert_eq!(refusal(&Grammar::default()), "the grammar has no rules");
    let mut grammar = bnf("S -> a; T -> a T");
    grammar.starts = grammar.nonterminals.ids().collect();
    assert_eq!(refusal(&grammar), "the start rule `T` derives no sentence");
}

#[test]
fn useless_rules_leave_no_trace() {
    let (useless, reduced) = (bnf("S -> a | a U V; U -> a U; V -> a; W -> S a"), bnf("S -> a"));
    for algorithm in Algorithm::ALL {
        assert_eq!(figures(&build(&useless, algorithm)), figures(&build(&reduced, algorithm)));
    }
}

#[test]
fn starts_share_one_automaton_at_a_fixed_cost_each() {
    let entries = String::from_iter((0..200).map(|index| format!("S{index} -> E end;")));
    let mut grammar = bnf(&format!("{entries} E -> E + T | T; T -> x | ( E )"));
    grammar.starts = grammar.nonterminals.ids().take(1).collect();
    let alone = build(&grammar, Ielr).states.len();
    let is_entry = |&each: &Nonterminal| grammar.name(each).starts_with('S');
    grammar.starts = grammar.nonterminals.ids().filter(is_entry).collect();
    let automaton = build(&grammar, Ielr);
    assert_eq!(figures(&automaton), (alone + 199 * 4, 0, 0));
    for start in 0..200 {
        let actions = run(&grammar, &automaton, start, &tokens(&grammar, "x + x end")).unwrap();
        let last_rule = grammar.nonterminals[grammar.starts[start]].rules[0];
        assert_eq!(actions[actions.len() - 2], Action::Reduce(last_rule));
    }
}

#[test]
fn the_end_of_input_may_stand_in_a_rule() {
    let grammar = yacc("%token END 0\n%%\nline: 'x' close; close: ';' | END;");
    for algorithm in Algorithm::ALL {
        let automaton = build(&grammar, algorithm);
        assert_eq!(figures(&automaton), (6, 0, 0));
        assert_eq!(parse(&grammar, &automaton, &tokens(&grammar, "x")), Ok(vec![3, 1]));
    }
}

#[test]
fn accepting_beats_a_shift_of_the_end() {
    let grammar = yacc("%token END 0\n%%\nlist: 'x' | list END;");
    let automaton = build(&grammar, Lalr);
    assert_eq!(figures(&automaton), (3, 0, 0));
    assert_eq!(parse(&grammar, &automaton, &tokens(&grammar, "x")), Ok(vec![1]));
}

#[test]
fn the_state_limit_is_exact() {
    let grammar = bnf("S -> a A d | b B d | a B e | b A e; A -> c; B -> c");
    for algorithm in Algorithm::ALL {
        let states = build(&grammar, algorithm).states.len();
        let mut settings = settings(algorithm);
        settings.limits.set(Limit::States, states);
        assert!(lr::build(&grammar, &settings).is_ok());
        settings.limits.set(Limit::States, states - 1);
        let message = lr::build(&grammar, &settings).unwrap_err().message;
        assert!(message.ends_with(&format!("the limit `states` is {}", states - 1)), "{message}");
    }
}

#[test]
fn exponentially_many_states_are_refused_before_they_are_made() {
    // Each state remembers which of the 40 letters have been seen.
    let mut rules = String::from_iter((0..40).map(|own| format!("S -> A{own};")));
    for own in 0..40 {
        rules += &format!("A{own} -> end{own};");
        rules.extend(
            (0..40)
                .filter(|&other| other != own)
                .map(|other| format!("A{own} -> x{other} A{own};")),
        );
    }
    let mut settings = settings(Ielr);
    settings.limits.set(Limit::States, 2_000);
    assert!(lr::build(&bnf(&rules), &settings).unwrap_err().message.contains("too many states"));
}

#[test]
fn a_long_chain_of_rules_needs_no_deep_stack() {
    let chain = String::from_iter((0..20_000).map(|link| format!("A{link} -> A{};", link + 1)));
    let grammar = bnf(&format!("{chain} A20000 -> x"));
    for algorithm in [Slr, Ielr, Lr1] {
        assert_eq!(figures(&build(&grammar, algorithm)), (20_003, 0, 0));
    }
}

#[test]
fn many_operators_cost_ielr_no_more_than_their_states() {
    let levels = String::from_iter((0..100).map(|level| format!("%left o{level}\n")));
    let rules = String::from_iter((0..100).map(|level| format!("| e o{level} e")));
    let grammar = yacc(&format!("{levels}%%\ne: 'x' {rules};"));
    // Annotations count against the limit too.
    let mut settings = settings(Ielr);
    settings.limits.set(Limit::States, 203);
    assert_eq!(figures(&lr::build(&grammar, &settings).unwrap()), (203, 0, 0));
}
