//! Warnings about parts of a grammar that do nothing.

use crate::check;

#[test]
fn useless_rules() {
    assert_eq!(
        check("g.bnf", "S -> a b | b A c\nA -> C B\nB -> a S A\nC -> b C | d\nD -> d").messages(),
        [
            "2:1 `A` is unproductive: it derives no sentence",
            "3:1 `B` is unproductive: it derives no sentence",
            "4:1 `C` is unreachable: only unproductive rules lead to it",
            "5:1 `D` is unreachable: no start rule leads to it",
        ]
    );
}

#[test]
fn unused_tokens_and_idle_precedence() {
    let text = "%token UNUSED\n%left IDLE\n%left '+' '(' ')'\n%precedence NEG\n%%\n\
        e: e '+' e | '-' e %prec NEG | '(' e ')' | error;";
    assert_eq!(
        check("g.y", text).messages(),
        [
            "1:8 the token `UNUSED` is unused",
            "2:7 the token `IDLE` is unused",
            "3:11 the precedence of `'('` and `')'` settles nothing",
        ]
    );
}

#[test]
fn one_cause_gives_one_warning() {
    let text = "%token T\n%left '+'\n%%\ns: 'a';\nu: T {} u '+' u | ;";
    assert_eq!(
        check("g.y", text).messages(),
        ["5:1 `u` is unreachable: no start rule leads to it"]
    );
    assert_eq!(check("g.y", "%precedence '+'\n%%\ne: e '+' e | 'x';").messages(), [""; 0]);
}

#[test]
fn shorthands_and_instances_are_not_blamed() {
    let text = r#"pub rule s { "a" } rule u { pair<"b">* list<"c", ",">? } rule pair<X> { X X }"#;
    assert_eq!(
        check("g.lr", text).messages(),
        ["1:25 `u` is unreachable: no start rule leads to it"]
    );
    let text = r#"pub rule s { "a", u+ } rule u { "b" u }"#;
    assert_eq!(
        check("g.lr", text).messages(),
        ["1:29 `u` is unproductive: it derives no sentence"]
    );
}

#[test]
fn an_underscore_or_a_directive_excuses() {
    assert_eq!(check("g.y", "%expect-unused u 'T'\n%%\ns: ;\nu: ;").messages(), [""; 0]);
    assert_eq!(check("g.y", "%token _T\n%%\ns: ;\n_u: v;\nv: ;").messages(), [""; 0]);
}

#[test]
fn cycles() {
    assert_eq!(
        check("g.bnf", "E -> x | E").messages(),
        ["1:10 `E` is cyclic: it can derive just itself"]
    );
    let checked = check("g.bnf", "S -> A | a S\nA -> N B N | a\nB -> A\nN -> n | ε");
    assert_eq!(checked.messages(), ["2:6 `A` is cyclic: it can derive just itself"]);
    assert!(checked.rendered().contains("by `A → N B N`, `B → A`"));
}

#[test]
fn a_rule_that_precedence_never_lets_win() {
    let text = "%precedence LOW\n%precedence 'b'\n%%\ns: a 'b' | 'a' 'b' 'c';\na: 'a' %prec LOW;";
    assert_eq!(check("g.y", text).messages(), ["5:4 the parser never reduces by `a → 'a'`"]);
}
