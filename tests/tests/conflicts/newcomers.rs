//! The mistakes that people make first, and what they are told.

use crate::{Case, fixes};

/// The report on `.lr` rules, whose alternatives end in `;` here, and the text after each fix.
fn lr(head: &str, rules: &str) -> (String, Vec<String>) {
    let tokens = r#"skip r"\s+"; token Name = r"[a-z]+";"#;
    report("g.lr", &format!("{tokens}\n{head}\n{}", rules.replace(" ;", " => (),")))
}

fn report(name: &str, text: &str) -> (String, Vec<String>) {
    let case = Case::new(name, text);
    (case.judged().1, fixes::confirm(&case, &case.report()))
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no `{part}` in\n{text}");
    }
}

#[test]
fn a_cast_binds_like_a_prefix_and_is_hard_to_tell_from_parentheses() {
    let rules =
        r#"pub rule e { e "+" e ; "(" ty ")" e ; "(" e ")" ; Name ; } rule ty { Name ; ty "*" ; }"#;
    let (said, _) = lr(r#"left "+";"#, rules);
    let parts =
        ["means `[( a ) b] + c`", "#[prec(Prefix)]", "`e` and `ty` both match `Name`", "#![glr]"];
    assert_has(&said, &parts);
}

#[test]
fn the_parameters_of_a_lambda_are_called_what_the_user_wrote() {
    let rules = r#"pub rule e { "(" list<Name, ","> ")" "=>" e ; "(" e ")" ; Name ; }"#;
    let (said, _) = lr("", rules);
    assert_has(&said, &[r#"it must end an item of `list<Name, ",">`"#]);
    assert!(!said.contains("nonempty_list"), "{said}");
}

#[test]
fn one_table_settles_application_open_forms_and_operators() {
    let rules = r#"pub rule e { "fun" Name+ "->" e ; "if" e "then" e ("else" e)? ; e e ; e "+" e ; Name ; }"#;
    let (said, after) = lr("", rules);
    assert_has(&said, &["`a + b c` means `a + (b c)`", "there is no precedence for \"+\"\n"]);
    assert!(Case::new("g.lr", &after[0]).analysis.automaton.conflicts.is_empty(), "{said}");
}

#[test]
fn a_rule_of_operators_is_inlined_and_ranked_at_once() {
    let (said, after) = lr("", r#"pub rule e { e op e ; Name ; } rule op { "+" ; "*" ; }"#);
    assert_has(&said, &["inline `op` and declare", "means `a + (b * c)`"]);
    assert_has(&after[0], &["left \"+\";\nleft \"*\";", "#[inline] rule op"]);
    let (said, _) = report("g.y", "%%\ne: e op e | 'x' ;\nop: '+' | '*' ;");
    assert_has(&said, &["precedence does not see into `op`"]);
}

#[test]
fn operators_in_groups_and_parameters_get_their_own_levels() {
    let (_, after) = lr("", r#"pub rule e { e ("-" | "*") e ; ("-" | "!") e ; Name ; }"#);
    assert_has(&after[0], &["left \"-\";\nleft \"*\";\nprecedence Prefix;"]);
    let (said, _) =
        lr("", r#"pub rule e { both<"+"> ; both<"*"> ; Name ; } rule both<Op> { e Op e ; }"#);
    assert_has(&said, &["means `a + (b * c)`"]);
}

#[test]
fn a_level_without_associativity_is_given_one() {
    let (_, after) = lr(r#"precedence "+";"#, r#"pub rule e { e "+" e ; Name ; }"#);
    assert_has(&after[0], &["\nleft \"+\";"]);
    assert_has(&after[1], &["\nright \"+\";"]);
}

#[test]
fn a_name_after_prec_is_given_its_line() {
    let rules = "%%\ne: e '-' e | '-' e %prec UMINUS | 'x' ;";
    let (_, after) = report("g.y", &format!("%token UMINUS\n{rules}"));
    assert_eq!(after, [format!("%token UMINUS\n%left '-'\n%precedence UMINUS\n{rules}")]);
}

#[test]
fn an_early_action_is_moved_as_far_as_it_must_be() {
    let with = |first| format!("%%\ns: {first} | 'a' 'b' 'd' ;");
    let (_, after) = report("g.y", &with("{ f(); } 'a' 'b' 'c' 'e'"));
    assert_eq!(after, [with("'a' 'b' { f(); } 'c' 'e'")]);
}

#[test]
fn a_statement_without_a_terminator_is_no_matter_of_precedence() {
    let rules =
        r#"pub rule all { s* ; } rule s { "return" e ; e ; } rule e { e "-" e ; "-" e ; Name ; }"#;
    let (said, _) = lr(r#"left "-";"#, rules);
    assert!(said.contains("#[prefer(shift)]") && !said.contains("precedence"), "{said}");
}

#[test]
fn a_preference_names_an_input_that_it_loses() {
    let (said, _) = lr("", r#"pub rule all { line+ ; } rule line { Name ":" Name* ; }"#);
    assert_has(
        &said,
        &["always read on: `a : b :` becomes a syntax error", "where this `line` ends"],
    );
}

#[test]
fn a_shared_list_is_shown_where_it_conflicts() {
    let rules =
        "pub rule all { \"(\" Name+ \")\" ; line+ ; }\n\n\nrule line { \":\" Name+ ; Name ; }";
    let (said, _) = lr("", rules);
    assert!(said.contains("rule line") && !said.contains("pub rule all"), "{said}");
}

#[test]
fn overlapping_shorthands_and_empty_items_are_named_as_such() {
    for (rules, advice) in [
        (r#"pub rule s { Name? Name? "." ; }"#, "nest them"),
        (r#"pub rule s { Name* Name* "." ; }"#, "nest them"),
        (r#"pub rule s { (Name?)* "." ; }"#, "an item of `(Name?)*` can be empty"),
        (r#"pub rule s { item* "." ; } rule item { Name? ; }"#, "`item` can be empty, so"),
        (r#"pub rule s { a ; b ; } rule a { Name ; } rule b { Name ; }"#, "take it out of one"),
    ] {
        assert_has(&lr("", rules).0, &[advice]);
    }
}

#[test]
fn an_alternative_that_others_cover_is_pointed_out() {
    let (said, _) = report("g.y", "%%\ns: 'f' e | 'f' 'x' ;\ne: 'x' | 'y' ;");
    assert_has(&said, &["other rules match `'f' 'x'` too", "the parser takes the first reading"]);
}

#[test]
fn a_long_operator_gets_no_precedence_that_cuts_its_end_off() {
    let (said, _) = lr("", r#"pub rule e { e "like" e ; e "like" e "escape" e ; Name ; }"#);
    assert_has(&said, &["left \"like\" Infix;"]);
}

#[test]
fn a_tuple_of_one_is_no_duplicate_of_parentheses() {
    let (said, _) = lr("", r#"pub rule e { "(" e ("," e)* ")" ; "(" e ")" ; Name ; }"#);
    assert_has(&said, &[r#"both alternatives match `"(" e ")"`: narrow one"#]);
}

#[test]
fn what_cannot_be_inlined_is_written_out_by_hand() {
    let rules = r#"pub rule s { marks "fn" ; "@" "mod" ; } rule marks { () ; marks "@" Name ; }"#;
    assert_has(&lr("", rules).0, &["write `marks?` where it is used"]);
    let (said, _) = report("g.bnf", "S -> A x y | B x z\nA -> a\nB -> a");
    assert_has(&said, &["replace each use of `A` and `B` by its alternatives"]);
}

#[test]
fn wide_names_line_up_with_their_brackets() {
    let (said, _) = report("g.bnf", "算式 -> 算式 加 算式 | 数");
    assert_has(&said, &[" 算式 加 算式 加 算式\n", " └── 算式 ──┘\n", " └────── 算式 ──────┘\n"]);
}
