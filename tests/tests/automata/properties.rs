//! The constructions against each other, on seeded random grammars.

use crate::support::*;
use rightmost_automata::grammar::{Grammar, Preference, Usefulness};
use rightmost_automata::lr::{Action, Automaton};
use rightmost_automata::specification::Algorithm::{self, *};
use rightmost_automata::support::{FastSet, Random};
use rightmost_tests::grammars::{add_random_precedence, all_strings};

#[test]
fn constructions_agree_where_they_have_no_conflict() {
    let mut compared = 0;
    for seed in 0..600 {
        let (grammar, _) = seeded(seed);
        let automata = Algorithm::ALL.map(|algorithm| build(&grammar, algorithm));
        let fits = automata.each_ref().map(|automaton| automaton.conflicts.is_empty());
        let [.., ielr_fits, lr1_fits] = fits;
        assert!(fits.is_sorted() && ielr_fits == lr1_fits, "seed {seed}: {fits:?}");
        let fitting = Vec::from_iter(automata.iter().filter(|each| each.conflicts.is_empty()));
        let Some((canonical, weaker)) = fitting.split_last() else { continue };
        for input in all_strings(&grammar, 4) {
            let expected = parse(&grammar, canonical, &input);
            for automaton in weaker {
                assert_eq!(parse(&grammar, automaton, &input), expected, "seed {seed}, {input:?}");
            }
        }
        compared += 1;
    }
    assert!(compared > 100, "{compared}");
}

#[test]
fn ielr_parses_as_canonical_lr1_does() {
    let mut split = 0;
    for seed in 0..3000 {
        let (mut grammar, mut random) = seeded(seed);
        if seed % 3 > 0 {
            add_random_precedence(&mut grammar, &mut random);
        }
        if seed % 5 == 0 {
            add_preferences_and_starts(&mut grammar, &mut random);
        }
        let [lalr, ielr, canonical] = [Lalr, Ielr, Lr1].map(|each| build(&grammar, each));
        assert!(acts_alike(&grammar, &canonical, &ielr), "seed {seed}");
        if !acts_alike(&grammar, &canonical, &lalr) {
            split += 1;
            for input in all_strings(&grammar, 3) {
                let expected = parse(&grammar, &canonical, &input);
                assert_eq!(parse(&grammar, &ielr, &input), expected, "seed {seed}, {input:?}");
            }
        }
    }
    assert!(split > 200, "LALR(1) would have done for all but {split}");
}

fn add_preferences_and_starts(grammar: &mut Grammar, random: &mut Random) {
    for rule in grammar.rules.iter_mut() {
        rule.prefer =
            *random.pick(&[None, None, Some(Preference::Shift), Some(Preference::Reduce)]);
    }
    grammar.starts = Usefulness::of(grammar).productive.iter().collect();
}

/// Whether, after any symbols, `merged` does what `canonical` does wherever that has an action or
/// a `nonassoc` error. Then they parse all inputs alike, however long.
pub fn acts_alike(grammar: &Grammar, canonical: &Automaton, merged: &Automaton) -> bool {
    let mut pending = Vec::from_iter(canonical.starts.iter().copied().zip(merged.starts.clone()));
    let mut seen = FastSet::default();
    while let Some(pair) = pending.pop() {
        if !seen.insert(pair) {
            continue;
        }
        let (exact, other) = (&canonical.states[pair.0], &merged.states[pair.1]);
        for token in grammar.terminals.ids() {
            match (exact.action(token), other.action(token)) {
                (Some(Action::Shift(one)), Some(Action::Shift(two))) => pending.push((one, two)),
                (None, Some(Action::Reduce(_))) if !exact.errors.contains(&token) => {}
                (one, two) if one == two => {}
                _ => return false,
            }
        }
        pending.extend(exact.gotos.iter().zip(&other.gotos).map(|(one, two)| (one.1, two.1)));
    }
    true
}
