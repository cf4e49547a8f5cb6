//! What a build says, word for word.

use crate::Case;

macro_rules! pinned {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            let text = include_str!(concat!("grammars/", stringify!($name), ".lr"));
            let case = Case::new(concat!(stringify!($name), ".lr"), text);
            crate::fixes::confirm(&case, &case.report());
            let (goes_on, said) = case.judged();
            assert!(!goes_on);
            insta::with_settings!({ omit_expression => true }, { insta::assert_snapshot!(&said) });
            let manual = include_str!("../../../docs/conflicts.md");
            assert!(manual.contains(text), "the manual has an old grammar");
            assert!(manual.contains(said.trim_end()), "the manual has an old report");
        }
    )*};
}

pinned!(dangling_else, operators, lalr_only, two_tokens, lists, palindromes);

#[test]
fn the_readme_has_the_report_on_the_dangling_else() {
    let (_, said) =
        Case::new("dangling_else.lr", include_str!("grammars/dangling_else.lr")).judged();
    assert!(include_str!("../../../README.md").contains(said.trim_end()), "{said}");
}

#[test]
fn an_alternative_that_is_there_twice_is_shown_twice() {
    let (_, said) =
        Case::new("twice.lr", "pub rule s {\n    \"a\" \"b\",\n    \"a\" \"b\",\n}").judged();
    insta::assert_snapshot!(said);
}

#[test]
fn an_action_within_a_yacc_rule_has_no_generated_name() {
    let (_, said) = Case::new("action.y", "%%\ns: 'a' { mark(); } 'b'\n | 'a' 'b' ;").judged();
    insta::assert_snapshot!(said);
}

#[test]
fn a_choice_that_precedence_dooms_is_called_a_dead_end() {
    let text = "%nonassoc '<'\n%%\ne: e '<' e | e '<' 'r' | 'r' ;";
    insta::assert_snapshot!(Case::new("doomed.y", text).judged().1);
}

#[test]
fn trees_that_differ_only_in_the_order_of_empty_parts_are_drawn() {
    let (_, said) = Case::new("empty.bnf", "S -> A | B\nA -> ε | A A\nB -> ε").judged();
    assert_eq!(said.matches("second reading").count(), 3, "{said}");
}

#[test]
fn wide_trees_become_outlines() {
    let name = "a_name_that_is_long_enough_to_be_in_the_way";
    let (_, said) = Case::new("wide.bnf", &format!("{name} -> {name} + {name} | x")).judged();
    insta::assert_snapshot!(said);
}

#[test]
fn token_text_lexes_as_its_token() {
    let text = r#"token Name = r"[a-c]"; token Text = r"'[^']*'"; token Break = r"\n";
        pub rule e { e e => (), Name Text Break => (), "a" "a" "a" "a" => () }"#;
    let (_, said) = Case::new("g.lr", text).judged();
    assert!(said.contains("`b '' Break c '' Break b '' Break`"), "{said}");
}

#[test]
fn a_yacc_grammar_means_what_it_means_to_bison() {
    let judged = |head: &str| {
        let rules = "%%\ns: e | 'x' p | 'x' q ;\ne: e '+' e | 'n' ;\np: ;\nq: ;";
        Case::new("g.y", &format!("{head}\n{rules}")).judged()
    };
    let (goes_on, said) = judged("");
    assert!(goes_on && said.matches("warning: ambiguous").count() == 2, "{said}");
    assert_eq!(judged("%glr-parser\n%expect 1\n%expect-rr 1"), (true, String::new()));
    for (head, error) in [
        ("%expect 1", "has 1 reduce/reduce conflict, but expects 0"),
        ("%glr-parser\n%expect-rr 1", "has 1 shift/reduce conflict, but expects 0"),
        ("%glr-parser\n%expect 2\n%expect-rr 1", "has 1 shift/reduce conflict, but expects 2"),
    ] {
        let (goes_on, said) = judged(head);
        assert!(!goes_on && said.contains(error), "{said}");
    }
    assert!(!Case::new("g.y", "%expect 1\n%%\ns: 'x' ;").judged().0);
}

#[test]
fn glr_allows_conflicts() {
    let case = Case::new("g.lr", r#"#[glr] pub grammar g; pub rule e { e e => (), "x" }"#);
    assert_eq!(case.judged(), (true, String::new()));
}
