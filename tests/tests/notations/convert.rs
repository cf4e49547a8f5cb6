//! A converted grammar has the same automaton, and says what it lacks.

use crate::{CORPUS, Checked, check, check_corpus, random_yacc};
use rightmost_automata::lr::Action;
use rightmost_automata::support::Random;
use rightmost_tests::scratch;
use rightmost_tools::convert::{Converted, Request, convert};

fn converted(original: &Checked, prefer_shift: bool) -> Converted {
    convert(
        &original.sources,
        original.analysis(),
        &Request { lexer: None, name: "g", prefer_shift },
    )
}

/// What does not depend on how symbols, rules and states are numbered.
fn figures(checked: &Checked) -> impl PartialEq + std::fmt::Debug + use<> {
    let automaton = &checked.analysis().automaton;
    let mut states = Vec::from_iter(automaton.states.iter().map(|state| {
        let lookaheads: usize = state.reductions.iter().map(|it| it.lookahead.len()).sum();
        [state.kernel.len(), state.shifts.len(), state.gotos.len(), state.errors.len(), lookaheads]
    }));
    states.sort_unstable();
    let mut conflicts = Vec::from_iter(
        automaton
            .conflicts
            .iter()
            .map(|it| (matches!(it.actions[0], Action::Reduce(_)), it.actions.len())),
    );
    conflicts.sort_unstable();
    (automaton.algorithm, checked.grammar().rules.len(), conflicts, states)
}

fn round_trip(original: &Checked) -> String {
    let text = converted(original, false).text;
    assert_eq!(figures(&check("g.lr", &text)), figures(original), "{text}");
    text
}

#[test]
fn a_yacc_file() {
    let text = r#"%{ int x; %}
%union { int n; }
%token <n> NUMBER 300 "number" LE "<="
%token END 0
%nonassoc "<="
%left '+' '-'
%precedence NEG
%%
input: e END | error;
e: e "<=" e | e '+' e { a } | e '-' e %prec NUMBER | '-' e %prec NEG | '(' { b } e.list ')' | NUMBER;
e.list: %empty | e;
"#;
    insta::assert_snapshot!(round_trip(&check("calc.y", text)));
}

#[test]
fn a_textbook_file() {
    let text = "E -> T E'\nE' -> + T E' | ε\nT -> <two words> | error | ' '\n<two words> -> id \"\\\"\" | E_prime\nE_prime -> é";
    insta::assert_snapshot!(round_trip(&check("g.bnf", text)));
}

#[test]
fn odd_names_and_declarations() {
    for text in [
        "%token mut _ type rule\n%%\nself: mut _ 'a' \"a\" \"\" crate list;\ncrate: type rule;\nlist: | Self;\nSelf: 'x';",
        "%start b a\n%%\na: 'a';\nb: a a;",
        "%glr-parser\n%%\ns: 'a' %dprec 1 | 'a' %dprec 2;",
        "%define lr.type canonical-lr\n%left error YYEOF\n%%\ns: s error s | s YYEOF | 'x';",
        "%token END 0 \"$\"\n%%\ns: 'a' END;",
    ] {
        round_trip(&check("g.y", text));
    }
}

#[test]
fn a_nonterminal_without_rules_stays_unproductive() {
    let text = converted(&check("g.y", "%nterm none\n%%\na: 'a' | none;"), false).text;
    assert!(check("g.lr", &text).messages()[0].contains("`none` is unproductive"));
}

#[test]
fn random_grammars() {
    let mut random = Random::new(4);
    for _ in 0..300 {
        let original = check("g.y", &random_yacc(&mut random));
        round_trip(&original);
        let settled = check("g.lr", &converted(&original, true).text);
        let conflicts = &settled.analysis().automaton.conflicts;
        assert!(conflicts.iter().all(|it| matches!(it.actions[0], Action::Reduce(_))));
    }
}

#[test]
fn a_change_of_winner_is_told() {
    let original = check("g.y", "%%\ns: a | b;\na: 'y';\nb: 'x';\na: 'x';");
    assert!(
        converted(&original, false).remarks.join("\n").contains("puts `a → 'x'` before `b → 'x'`")
    );
}

#[test]
fn the_result_can_be_used_at_once() {
    let scratch = scratch!();
    scratch.write("sum.bnf", "E -> E + x | ( E ) | x");
    scratch.write("if.y", "%token IF ELSE\n%expect 1\n%%\ns: IF s | IF s ELSE s | ';' { x };");
    for (file, input) in [("sum.bnf", "(x+x) + x"), ("if.y", "IF IF ; ELSE ;")] {
        assert_eq!(scratch.run(&["convert", file, "--prefer-shift", "-o", "out.lr"]).status, 0);
        for command in [&["parse", "out.lr", "--text", input][..], &["generate", "out.lr"]] {
            let run = scratch.run(command);
            assert_eq!((run.status, &*run.stderr), (0, ""));
        }
    }
    let plain = scratch.run(&["convert", "if.y"]);
    assert!(
        plain.stderr.contains("1 action, %expect") && plain.stderr.contains("--prefer-shift"),
        "{plain:?}"
    );
    assert_eq!(scratch.run(&["convert", "out.lr"]).status, 2);
    assert_eq!(scratch.run(&["convert", "if.y", "-o", "./if.y"]).status, 2);
}

#[test]
#[ignore = "needs the corpus"]
fn the_corpus() {
    for name in CORPUS {
        round_trip(&check_corpus(name));
    }
}

/// tests/generated compiles and runs the results.
#[test]
fn actions_are_carried_over_from_lalrpop_and_grmtools() {
    let folder = rightmost_tests::repository().join("tests/generated/tests/language/converted");
    for original in ["script.lalrpop", "sums.y"].map(|name| folder.join(name)) {
        let run = rightmost_tests::scratch!().run(&["convert", original.to_str().unwrap()]);
        assert_eq!(run.stdout, std::fs::read_to_string(original.with_extension("lr")).unwrap());
        assert!(!run.stderr.contains("the result has"), "{}", run.stderr);
    }
}
