//! Every fix that is shown does what it says.

use crate::{Case, oracle};
use rightmost_automata::grammar::{Grammar, Symbol};
use rightmost_automata::source::{SourceFile, Sources};
use rightmost_automata::specification::Options;
use rightmost_automata::support::Random;
use rightmost_conflicts::{Effort, Report, apply};
use rightmost_tests::grammars::{all_strings, random_grammar};

/// Applies each fix of `report`, and gives the text that it leaves.
pub fn confirm(case: &Case, report: &Report) -> Vec<String> {
    let confirm = |(id, fix): (_, &rightmost_conflicts::Fix)| {
        let fixed = Case::with(apply(&case.sources, &fix.edits).unwrap(), &Options::default());
        let text = fixed.sources.main().text().to_owned();
        let claimed = report.conflicts.iter().filter(|each| each.fixes.contains(&id)).count();
        let left = match fixed.analysis.specification.settings.glr {
            true => usize::from(!fixed.judged().0),
            false => fixed.analysis.automaton.conflicts.len(),
        };
        assert!(claimed > 0 && left + claimed <= report.conflicts.len(), "{}\n{text}", fix.title);
        text
    };
    report.fixes.entries().map(confirm).collect()
}

fn fixed(name: &str, text: &str) -> Vec<String> {
    let case = Case::new(name, text);
    confirm(&case, &case.report())
}

#[test]
fn fixes_of_random_grammars_remove_their_conflicts() {
    let mut random = Random::new(9);
    let (mut fixes, mut harmless) = (0, 0);
    for round in 0..300 {
        let grammar = random_grammar(&mut random);
        let case = match round % 3 {
            0 => Case::new("g.y", &as_yacc(&grammar)),
            1 => Case::new("g.lr", &as_lr(&grammar)),
            _ => Case::new("g.lr", &format!("#![algorithm(slr)]\n{}", as_lr(&grammar))),
        };
        if case.analysis.automaton.conflicts.len() > 8 {
            continue;
        }
        let report = case.report_with(Effort { search: 60_000, ..Effort::BUILD });
        for (fix, text) in report.fixes.iter().zip(confirm(&case, &report)) {
            fixes += 1;
            if fix.harmless {
                harmless += 1;
                let name = if round % 3 == 0 { "g.y" } else { "g.lr" };
                assert_eq!(language(&case), language(&Case::new(name, &text)), "{text}");
            }
        }
    }
    assert!(fixes >= 60 && harmless >= 5, "{fixes} fixes, {harmless} harmless");
}

/// The short inputs that the tables accept, if every action is tried.
fn language(case: &Case) -> Vec<String> {
    let grammar = &case.analysis.specification.grammar;
    let inputs = all_strings(grammar, 3).into_iter();
    let accepted = inputs.filter(|input| !oracle::runs(&case.analysis, input).is_empty());
    accepted.map(|input| grammar.spell(&input)).collect()
}

fn as_yacc(grammar: &Grammar) -> String {
    let rules = grammar.rules.ids().map(|rule| grammar.spell_rule(rule) + " ;\n");
    format!("%token a b c d\n%%\n{}", String::from_iter(rules).replace('→', ":").replace('ε', ""))
}

pub fn as_lr(grammar: &Grammar) -> String {
    let symbol = |&symbol: &Symbol| format!("{} ", grammar.name(symbol));
    let rules = grammar.nonterminals.iter().map(|left| {
        let alternatives = left.rules.iter().map(|&rule| match &grammar.rules[rule].right[..] {
            [] => "(), ".to_owned(),
            right => String::from_iter(right.iter().map(symbol)) + "=> (), ",
        });
        format!("rule {} {{ {}}}\n", left.name, String::from_iter(alternatives))
    });
    format!("token a; token b; token c; token d;\npub {}", String::from_iter(rules))
}

#[test]
fn a_new_operator_joins_the_table_where_it_usually_stands() {
    let rules =
        r#"pub rule e { e "+" e, e "*" e, e "-" e, e "==" e, "n" }"#.replace(',', " => (),");
    let after = fixed("g.lr", &format!("left \"+\";\nleft \"*\";\n{rules}"));
    assert_eq!(after, [format!("left \"==\";\nleft \"+\" \"-\";\nleft \"*\";\n{rules}")]);
}

#[test]
fn one_operator_may_group_either_way() {
    let after = fixed("g.y", "%token n\n%%\ne: e '-' e | n ;");
    let with = |line| format!("%token n\n{line} '-'\n%%\ne: e '-' e | n ;");
    assert_eq!(after, [with("%left"), with("%right")]);
}

#[test]
fn a_yacc_fix_keeps_expect_right() {
    let text = "%token IF ELSE x\n%expect 1\n%%\ns: IF s | IF s ELSE s | x ;";
    let expected = "%token IF ELSE x\n%expect 0\n%precedence PREFER_SHIFT\n%precedence ELSE\n%%\n\
                    s: IF s %prec PREFER_SHIFT | IF s ELSE s | x ;";
    assert_eq!(fixed("g.y", text), [expected]);
}

#[test]
fn yacc_gets_its_own_spelling_of_a_stronger_algorithm() {
    let rules = "%%\ns: 'a' p 'x' | 'a' q 'y' | 'b' p 'y' | 'b' q 'x' ;\np: 'm' ;\nq: 'm' ;";
    let expected = [format!("%define lr.type ielr\n{rules}")];
    assert_eq!(fixed("g.y", rules), expected);
    assert_eq!(fixed("g.y", &format!("%define lr.type lalr\n{rules}")), expected);
}

#[test]
fn inlining_follows_a_conflict_outwards() {
    let text = "pub rule s { \"x\" \"+\" \"a\", outer \"+\" \"b\" }\n\
                rule outer { inner }\nrule inner { \"x\" }";
    assert_eq!(fixed("g.lr", text)[1..], [text.replace("\nrule", "\n#[inline] rule")]);
}

#[test]
fn a_rule_whose_name_is_on_the_next_line_is_inlined_too() {
    let text = "pub rule s { \"x\" \"+\" \"a\", x \"+\" \"b\" }\nrule\r\n  x { \"x\" }";
    assert_eq!(fixed("g.lr", text)[1..], [text.replace("\nrule", "\n#[inline] rule")]);
}

#[test]
fn inlining_that_lets_precedence_choose_is_not_harmless() {
    let text = r#"left "+"; left "*"; pub rule e { e op e => (), "n" } rule op { "+", "*" }"#;
    let case = Case::new("g.lr", text);
    let report = case.report();
    assert_eq!(confirm(&case, &report), [text.replace("rule op", "#[inline] rule op")]);
    assert!(!report.fixes.first().unwrap().harmless);
}

#[test]
fn inlining_is_harmless_only_where_no_action_can_tell() {
    let is_harmless = |header: &str, inner: &str| {
        // No number of tokens decides this, so that inlining is the fix.
        let text = format!(
            r#"{header} token N -> u8 = "0" => 0;
            pub rule l {{ "(" N? "+"+ "=", o "+"+ "x" }} rule o -> O {{ "(" {inner} }}"#
        );
        let report = Case::new("g.lr", &text).report();
        let fix = report.fixes.first().unwrap();
        assert!(fix.title.starts_with("inline `o`"), "{}", fix.title);
        fix.harmless
    };
    let header = "grammar g(d: &mut u32);";
    for inner in ["=> ()", "=> O::A", "n:N => ast::O { n: Box::new(n), all: vec![1, 2] }"] {
        assert!(is_harmless(header, inner), "{inner}");
    }
    let telling = ["=> *d += 1", "=> O(d)", "=> next()", "n:N => O(n.try_into()?)", "=> todo!()"];
    for inner in telling.into_iter().chain(["n:N => O(1 / n)", "N => O", "n:N => O"]) {
        assert!(!is_harmless(header, inner), "{inner}");
    }
    assert!(!is_harmless("#[glr] grammar g;", "=> ()"));
    assert!(!is_harmless("pub rule e { error }", "=> ()"));
}

#[test]
fn inlining_changes_a_generic_tree() {
    let case = Case::new("g.lr", "token a; token b; pub rule l { a b+ a, o b+ } rule o { a }");
    assert!(!case.report().fixes.first().unwrap().harmless);
}

#[test]
fn layers_keep_the_language_of_a_textbook_grammar() {
    let forms = ["E + E", "E ^ E", "E E", "- E", "E !", "E [ E ]", "( E )", "E ? E : E"];
    let mut random = Random::new(2);
    let mut layered = 0;
    for _ in 0..25 {
        let chosen = Vec::from_iter(forms.into_iter().filter(|_| random.one_in(3)).take(3));
        let case =
            Case::new("g.bnf", &format!("E -> {}", [&chosen[..], &["x"]].concat().join("\n | ")));
        for text in confirm(&case, &case.report()) {
            let after = Case::new("g.bnf", &text);
            let [mut old, mut new] = [language(&case), language(&after)];
            old.sort();
            new.sort();
            assert_eq!(old, new, "{text}");
            layered += 1;
        }
    }
    assert!(layered >= 10, "{layered}");
}

#[test]
fn layers_drop_no_comment_and_take_no_name_twice() {
    assert!(fixed("g.bnf", "E -> E + E # sums\n | x").is_empty());
    let after = fixed("g.bnf", "E ::= E + E | E'\nE' ::= x");
    assert_eq!(after, ["E ::= E + E'' | E''\nE'' ::= E'\nE' ::= x"]);
}

#[test]
fn a_compact_grammar_is_tried_as_one() {
    let options = Options { compact: true, ..Options::default() };
    let case =
        Case::with(Sources::new(SourceFile::new("g.bnf", "S -> aE\nE -> E+E | x")), &options);
    assert!(case.report().fixes.first().unwrap().title.contains("means `(x + x) + x`"));
}
