//! Every combination has the language that the same operation on sets of strings gives.

use crate::language::{Language, language, product};
use crate::textbook::{bnf, named};
use rightmost_automata::grammar::{Grammar, Id, Terminal};
use rightmost_automata::support::Random;
use rightmost_generator::workbench::*;
use rightmost_tests::grammars::random_grammar;

const LONGEST: usize = 4;

/// The language of the grammar as it is printed and read back.
fn printed(grammar: &Grammar) -> Language {
    language(&bnf(&to_bnf(grammar)), LONGEST)
}

#[test]
fn union_concatenation_and_star() {
    for seed in 0..120 {
        let random = &mut Random::new(seed);
        let (first, second) = (random_grammar(random), random_grammar(random));
        let (firsts, seconds) = (language(&first, LONGEST), language(&second, LONGEST));
        assert_eq!(printed(&union(&first, &second)), &firsts | &seconds, "{seed}");
        assert_eq!(
            printed(&concat(&first, &second)),
            product(&firsts, &seconds, LONGEST),
            "{seed}"
        );
        let repeated = (0..LONGEST)
            .fold([String::new()].into(), |all, _| &all | &product(&all, &firsts, LONGEST));
        assert_eq!(printed(&star(&first)), repeated, "{seed}");
    }
}

#[test]
fn substitution() {
    for seed in 0..120 {
        let random = &mut Random::new(seed);
        let (outer, inner) = (random_grammar(random), random_grammar(random));
        let inners = language(&inner, LONGEST);
        // With the empty string in its place, a long sentence can become a short one.
        if inners.contains("") {
            continue;
        }
        let images = language(&outer, LONGEST).into_iter().flat_map(|sentence| {
            sentence.chars().fold([String::new()].into(), |fronts: Language, letter| match letter {
                'a' => product(&fronts, &inners, LONGEST),
                _ => product(&fronts, &[letter.into()].into(), LONGEST),
            })
        });
        assert_eq!(
            printed(&substitute(&outer, Terminal::new(1), &inner)),
            images.collect(),
            "{seed}"
        );
    }
    let erased = substitute(&bnf("S -> a b a"), Terminal::new(1), &bnf("S -> a | ε"));
    assert_eq!(Vec::from_iter(printed(&erased)), ["ab", "aba", "b", "ba"]);
}

fn random_regex(random: &mut Random, depth: usize) -> String {
    if depth == 0 {
        return random.pick(&["a", "b", "c", ".", "[ab]", "[^a]", "[b-d]", "()"]).to_string();
    }
    let [one, other] = [(); 2].map(|()| random_regex(random, depth - 1));
    match random.below(4) {
        0 => format!("({one}|{other})"),
        1 => format!("{one}{other}"),
        _ => format!("({one}){}", random.pick(&["*", "*", "+", "?", "{2}", "{1,2}", "{2,}"])),
    }
}

#[test]
fn intersection_agrees_with_the_regex_crate() {
    let mut inhabited = 0;
    for seed in 0..300 {
        let random = &mut Random::new(seed);
        let (grammar, regex) = (random_grammar(random), random_regex(random, 3));
        let pattern = Pattern::new(&grammar, &regex, Budget::default()).unwrap();
        let result = intersect(&grammar, &pattern, Budget::default()).unwrap();
        let whole = regex::Regex::new(&format!("^{regex}$")).unwrap();
        let mut expected = language(&grammar, LONGEST);
        expected.retain(|sentence| whole.is_match(sentence));
        assert_eq!(printed(&result), expected, "{regex} and\n{}", to_bnf(&grammar));
        let shortest =
            shortest_sentence(&result, Budget::default()).unwrap().map(|each| each.len());
        assert_eq!(
            shortest.filter(|&length| length <= LONGEST),
            expected.iter().map(String::len).min()
        );
        inhabited += usize::from(!expected.is_empty());
    }
    assert!(inhabited > 100);
}

#[test]
fn a_regex_names_long_terminals_and_those_that_look_like_operators() {
    let grammar = named("sums");
    let example = |regex| {
        let pattern = Pattern::new(&grammar, regex, Budget::default())?;
        let result = intersect(&grammar, &pattern, Budget::default())?;
        Ok::<_, Error>(
            shortest_sentence(&result, Budget::default())?.map(|each| result.spell(&each)),
        )
    };
    assert_eq!(example(r"int \* '(' .*").unwrap().unwrap(), "int * ( int )");
    assert_eq!(example("(int [+]){2} int").unwrap().unwrap(), "int + int + int");
    assert_eq!(example(".* ')' '*' .*").unwrap(), None);
    for malformed in ["(int", "int{3,2}", "[int", "\\", r"\b", &"(".repeat(10_000)] {
        assert_eq!(example(malformed).unwrap_err().kind(), ErrorKind::Malformed, "{malformed}");
    }
    let explosive = Pattern::new(&grammar, ".* int .{40}", Budget::steps(100_000));
    assert_eq!(explosive.err().unwrap().kind(), ErrorKind::OutOfBudget);
    assert_eq!(
        Pattern::new(&grammar, "int xy z", Budget::default()).unwrap().unknown(),
        ["xy", "z"]
    );
}

#[test]
fn grammars_of_different_notations_share_terminals_by_their_text() {
    let yacc = read("g.y", "%token S\n%%\ns: '+' S;").unwrap();
    let text = to_bnf(&concat(&bnf("S -> +"), &yacc));
    assert_eq!(Vec::from_iter(printed(&bnf(&text))), ["++S"], "{text}");
}
