//! The edits that look further ahead, or choose between two alternatives.

use crate::{Case, fixes};
use rightmost_conflicts::{Effort, Verdict, apply};

/// The title of each fix, and the text that it leaves.
fn offers(name: &str, text: &str) -> Vec<(String, String)> {
    let case = Case::new(name, text);
    let report = case.report();
    let titles = report.fixes.iter().map(|fix| fix.title.clone());
    titles.zip(fixes::confirm(&case, &report)).collect()
}

#[test]
fn lookahead_is_the_first_fix_and_serves_every_conflict() {
    let rules = r#"pub rule s { "x" "+" "a", x "+" "b", "y" "." "." "a", y "." "." "b" }
        rule x { "x" } rule y { "y" }"#;
    assert_eq!(offers("g.lr", rules)[0].1, format!("#![lookahead(3)]\n{rules}"));
    let too_short = format!("#[lookahead(2)] grammar g; {rules}");
    assert!(Case::new("g.lr", &too_short).judged().1.contains("and the parser sees 2"));
    assert_eq!(offers("g.lr", &too_short)[0].1, too_short.replace("(2)", "(3)"));
}

#[test]
fn lookahead_refuses_what_it_does_not_decide() {
    let text = r#"#![lookahead(8)] pub rule s { "a" s "a", () }"#;
    assert!(!Case::new("g.lr", text).judged().0);
    assert!(offers("g.lr", text).iter().any(|it| it.1 == text.replace("lookahead(8)", "glr")));
    for (header, error) in [("lookahead(9)", "1 to 8 tokens"), ("lookahead(2)] #[glr", "either")] {
        let said = crate::expand(&format!(r#"#[{header}] grammar g; pub rule s {{ "a" }}"#));
        assert!(said.contains(error), "{said}");
    }
}

#[test]
fn each_of_two_reductions_may_be_given_priority() {
    let text = r#"token Name = r"[a-z]+"; pub rule stmt { ty ";", expr ";" }
        rule ty { Name, ty "*" } rule expr { Name, expr "+" Name }"#;
    let [(for_ty, ty), (for_expr, expr)] = &offers("g.lr", text)[..] else { panic!() };
    assert!(for_ty.starts_with("always end `ty`, as in `a ;`: the first"), "{for_ty}");
    assert!(for_expr.starts_with("always end `expr`, as in `a ;`: the second"), "{for_expr}");
    assert_eq!(*ty, text.replace("ty { Name", "ty { #[priority(1)] Name"));
    assert_eq!(*expr, text.replace("expr { Name", "expr { #[priority(1)] Name"));
}

#[test]
fn an_alternative_that_others_cover_may_be_removed() {
    let rules =
        |more| format!("pub rule s -> u8 {{\n  \"f\" e => 1,{more}\n}} rule e {{ \"x\", \"y\" }}");
    let removals = |name, text: &str| {
        let all = offers(name, text).into_iter();
        Vec::from_iter(all.filter(|it| it.0.starts_with("remove")).map(|it| it.1))
    };
    assert_eq!(removals("g.lr", &rules("\n  \"f\" \"x\" => { 2 },")), [rules("")]);
    assert_eq!(
        removals("g.y", "%%\ns: 'f' 'x' | 'f' e ;\ne: 'x' | 'y' ;"),
        ["%%\ns: 'f' e ;\ne: 'x' | 'y' ;"]
    );
    assert_eq!(removals("g.y", "%%\ns: 'a' | 'b' | 'a' ;"), ["%%\ns: 'a' | 'b' ;"]);
    // Each takes an input that the other does not.
    assert!(removals("g.y", "%%\ns: 'x' e | e 'x' ;\ne: 'x' | 'y' ;").is_empty());
}

#[test]
fn a_glr_grammar_is_offered_ranks() {
    let with = |a, b| format!("%glr-parser\n%%\ns: a{a} | b{b} ;\na: 'x' | 'a' ;\nb: 'x' | 'b' ;");
    let texts = Vec::from_iter(offers("g.y", &with("", "")).into_iter().map(|it| it.1));
    assert_eq!(texts, [with(" %dprec 2", " %dprec 1"), with(" %dprec 1", " %dprec 2")]);
    assert!(offers("g.y", &texts[0]).is_empty());
}

#[test]
fn an_expression_that_runs_into_a_block_is_offered_a_flag() {
    let with = |declared: &str, [flag, yes, no]: [&str; 3], condition: &str| {
        format!(
            r#"token Name = r"[a-z]+";
            pub rule statement {{ "if" e{no} block, e{yes} ";" }}
            rule block {{ "{{" statement* "}}" }}
            rule e{declared} {{ e{flag} "+" atom{flag}, atom{flag} }}
            rule atom{declared} {{ Name, "(" e{yes} ")", {condition}Name "{{" list<Name, ","> "}}" }}"#
        )
    };
    let flagged = with("<const STRUCTS>", ["<STRUCTS>", "<true>", "<false>"], "#[if(STRUCTS)] ");
    assert_eq!(offers("g.lr", &with("", [""; 3], ""))[1].1, flagged);
    assert!(Case::new("g.lr", &flagged).judged().0);
}

#[test]
fn every_group_gets_an_edit_however_small_the_budget() {
    let text = r#"pub rule s { a, b, "(" s? s? ")" } rule a { "x" } rule b { "x" }"#;
    for effort in [Effort::BUILD, Effort { search: 1, fixes: 1 }] {
        let report = Case::new("g.lr", text).report_with(effort);
        assert!(report.groups.len() >= 2 && report.groups.iter().all(|it| !it.fixes.is_empty()));
    }
}

#[test]
fn many_groups_share_one_edit() {
    let pairs = (0..60).map(|n| format!(r#""if{n}" s, "if{n}" s "else{n}" s,"#));
    let case = Case::new("g.lr", &format!(r#"pub rule s {{ {} "x" }}"#, String::from_iter(pairs)));
    let report = case.report_with(Effort::THOROUGH);
    assert!(
        report.conflicts.iter().all(|it| it.verdict == Verdict::Ambiguous && !it.fixes.is_empty())
    );
    assert_eq!(report.fixes.len(), 10 + 1);
}

#[test]
fn a_title_counts_the_other_conflicts_that_go() {
    let mut counted = 0;
    for seed in 0..150 {
        let grammar = rightmost_tests::grammars::random_grammar(
            &mut rightmost_automata::support::Random::new(seed),
        );
        let case = Case::new("g.lr", &fixes::as_lr(&grammar));
        let before = case.analysis.automaton.conflicts.len();
        if before > 12 {
            continue;
        }
        let report = case.report_with(Effort { search: 60_000, ..Effort::BUILD });
        assert!(report.groups.iter().all(|group| !group.fixes.is_empty()), "seed {seed}");
        for (id, fix) in report.fixes.entries() {
            let Some((_, count)) = fix.title.split_once("(this decides ") else { continue };
            let others: usize = count.split(' ').next().unwrap().parse().unwrap();
            let group = report.groups.iter().find(|group| group.fixes.contains(&id)).unwrap();
            let own = group.members.iter().filter(|&&it| report.conflicts[it].fixes.contains(&id));
            let after = Case::with(apply(&case.sources, &fix.edits).unwrap(), &Default::default());
            assert_eq!(before - after.analysis.automaton.conflicts.len(), own.count() + others);
            counted += 1;
        }
    }
    assert!(counted >= 5, "{counted}");
}
