//! The plain rules that shorthands, parameters and inlining come to.

use crate::{lower, spelled_rules};
use rightmost_automata::grammar::{Grammar, Origin, Symbol};
use rightmost_automata::support::{IdVec, Random};
use rightmost_lowering::code::TypeId;
use rightmost_tests::grammars::all_strings;
use rightmost_tests::specification;
use std::collections::BTreeSet;

#[test]
fn written_rules_come_first_and_shorthands_keep_their_spelling() {
    let lowered = specification(
        "g.lr",
        r#"pub rule a { "x"? b* , both<b> }
           rule both<X> { X list<X, ","> }
           rule b { ("y" | "z") }"#,
    );
    let expected = [
        "a → ε",
        "a → b+",
        r#"a → "x""#,
        r#"a → "x" b+"#,
        "a → both<b>",
        "both<b> → b",
        r#"both<b> → b nonempty_list<b, ",">"#,
        r#"b → "y""#,
        r#"b → "z""#,
        "b+ → b",
        "b+ → b+ b",
        r#"nonempty_list<b, ","> → b"#,
        r#"nonempty_list<b, ","> → nonempty_list<b, ","> "," b"#,
    ];
    assert_eq!(spelled_rules(&lowered), expected);
    let origins = Vec::from_iter(lowered.grammar.nonterminals.iter().map(|each| each.origin));
    use Origin::*;
    assert_eq!(origins, [Written, Instance, Written, Shorthand, Shorthand]);
}

#[test]
fn a_spelling_is_one_nonterminal_and_has_a_value_only_if_some_use_wants_it() {
    let lowered = rightmost_tests::lowered(
        "g.lr",
        r#"pub rule a -> usize { n:"x"+ "y"+ => n.len(), "!" ("x")+ "y"* => 0 }"#,
    );
    let types = lowered.code.unwrap().nonterminal_types;
    let names = lowered.specification.grammar.nonterminals.iter().map(|each| &*each.name);
    let valued = Vec::from_iter(names.zip(types.iter().map(|&each| each != TypeId::UNIT)));
    assert_eq!(valued, [("a", true), (r#""x"+"#, true), (r#""y"+"#, false)]);
}

#[test]
fn many_optional_parts_cost_rules_in_proportion() {
    let parts = String::from_iter((0..100).map(|number| format!("\"k{number}\"? ")));
    let lowered = specification("g.lr", &format!("pub rule a {{ {parts} }}"));
    assert_eq!(lowered.grammar.rules.len(), 32 + 95 * 2);
}

#[test]
fn a_wide_group_of_operators_stays_in_place() {
    let operators = Vec::from_iter((0..50).map(|number| format!("\"o{number}\""))).join(" | ");
    let lowered = specification("g.lr", &format!("pub rule e {{ e ({operators}) e, \"x\" }}"));
    assert_eq!((lowered.grammar.nonterminals.len(), lowered.grammar.rules.len()), (1, 51));
}

/// A random symbol, and a regular expression for the same strings.
fn random_symbol(random: &mut Random, depth: usize) -> (String, String) {
    if depth == 0 || random.one_in(5) {
        let letter = random.pick(&["a", "b"]);
        return (format!("{letter:?}"), letter.to_string());
    }
    let [(x, one), (y, other)] = [(); 2].map(|()| random_symbol(random, depth - 1));
    let list = format!("{one}({other}{one})*");
    let (symbol, regex) = match random.below(11) {
        0 => (format!("({x})?"), format!("{one}?")),
        1 => (format!("({x})*"), format!("{one}*")),
        2 => (format!("({x})+"), format!("{one}+")),
        3 => (format!("({x} | {y})"), format!("{one}|{other}")),
        4 => (format!("list<{x}, {y}>"), format!("({list})?")),
        5 => (format!("nonempty_list<{x}, {y}>"), list),
        6 => (format!("trailing_list<{x}, {y}>"), format!("({list}{other}?)?")),
        7 => (format!("swapped<{x}, {y}>"), format!("{other}{one}")),
        8 => (format!("either<{x}, {y}>"), format!("{one}|{other}{other}")),
        _ => (format!("({x} {y})"), format!("{one}{other}")),
    };
    (symbol, format!("({regex})"))
}

/// Every sentence up to a length, by adding to each nonterminal's until nothing is new.
fn sentences(grammar: &Grammar, longest: usize) -> BTreeSet<String> {
    let mut derived = IdVec::filled(BTreeSet::<String>::new(), grammar.nonterminals.len());
    loop {
        let mut grew = false;
        for rule in grammar.rules.iter().rev() {
            let mut texts = BTreeSet::from([String::new()]);
            for &symbol in &rule.right {
                let ends = match symbol {
                    Symbol::Terminal(it) => grammar.terminals[it].literal.iter().collect(),
                    Symbol::Nonterminal(it) => Vec::from_iter(&derived[it]),
                };
                let fitting = |text: &String| {
                    let ends = ends.iter().filter(|end| text.len() + end.len() <= longest);
                    Vec::from_iter(ends.map(|end| format!("{text}{end}")))
                };
                texts = texts.iter().flat_map(fitting).collect();
            }
            texts.into_iter().for_each(|text| grew |= derived[rule.left].insert(text));
        }
        if !grew {
            return derived[grammar.starts[0]].clone();
        }
    }
}

#[test]
fn expansion_keeps_the_language_that_the_regex_crate_matches() {
    let mut random = Random::new(2);
    for _ in 0..150 {
        let (symbols, regexes): (Vec<_>, String) =
            (0..3).map(|_| random_symbol(&mut random, 3)).unzip();
        let text = format!(
            r#"token "a"; token "b"; pub rule start {{ {} }}
               rule swapped<X, Y> {{ Y X }}
               #[inline] rule either<X, Y> {{ X, Y Y }}"#,
            symbols.join(" ")
        );
        let grammar = specification("g.lr", &text).grammar;
        let regex = regex::Regex::new(&format!("^{regexes}$")).unwrap();
        let strings = all_strings(&grammar, 4).into_iter().map(|string| {
            String::from_iter(string.iter().flat_map(|&it| grammar.terminals[it].literal.clone()))
        });
        let expected = BTreeSet::from_iter(strings.filter(|string| regex.is_match(string)));
        assert_eq!(sentences(&grammar, 4), expected, "{text}");
    }
}

#[test]
fn flags_switch_alternatives() {
    let text = r#"pub rule start { item<"a", true, false> item<"b", false, true> }
        rule item<X, const A, const B: bool> { #[if(A)] X item<X, B, A>, #[if(!A && B)] X }"#;
    let (specification, said) = lower("flags.lr", text);
    assert_eq!(
        spelled_rules(&specification.expect(&said))[1..].join("\n").replace("→", "->"),
        r#"item<"a", true, false> -> "a" item<"a", false, true>
item<"b", false, true> -> "b"
item<"a", false, true> -> "a""#
    );
}

#[test]
fn the_words_of_flags_are_still_names() {
    let text =
        r#"pub rule start { pair<true> } rule pair<const> { const const } rule true { "t" }"#;
    let (specification, said) = lower("names.lr", text);
    assert!(spelled_rules(&specification.expect(&said))[1].ends_with("true true"));
}

/// With tails, a wide alternative has the sentences of its combinations, and precedence sees the same.
#[test]
fn a_wide_alternative_is_as_good_as_its_combinations() {
    use rightmost_automata::support::Random;
    use rightmost_tools::interpret::{Input, Interpreter};
    let optional = String::from_iter(('a'..='j').map(|letter| format!("\"{letter}\"? ")));
    let (level, rules) =
        (optional.replace('?', ""), format!(r#"e "*" e, e "+" {optional} e, e "+" "x" "y""#));
    let text = format!(r#"left "+" {level}; left "*"; pub rule e {{ "x", {rules} }}"#);
    let specification = rightmost_tests::lowered("g.lr", &text).specification;
    assert!(specification.grammar.rules.len() < 250);
    let analysis =
        rightmost_automata::analyse(specification, &mut Default::default()).ok().unwrap();
    assert_eq!(analysis.automaton.conflicts, []);
    let (parser, mut random) = (Interpreter::new(&analysis), Random::new(3));
    for _ in 0..200 {
        let letters = Vec::from_iter((0..random.below(5)).map(|_| b'a' + random.below(10) as u8));
        let input = [b"x+", &letters[..], b"x*x"].concat();
        let is_sentence = letters.is_sorted_by(|one, next| one < next);
        assert_eq!(parser.parse(0, Input::Text(&input), false).finished, is_sentence);
    }
}

#[test]
fn a_wide_alternative_without_conflicts_keeps_its_rules() {
    let text = r#"pub rule s { "a"? "b"? "c"? "d"? "e"? "f"? "x" }"#;
    assert_eq!(rightmost_tests::lowered("g.lr", text).specification.grammar.rules.len(), 32 + 2);
}
