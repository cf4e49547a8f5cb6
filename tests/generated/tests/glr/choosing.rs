use crate::sums;
use rightmost::{ErrorKind, Reading};

rightmost::grammar! {
    #[glr]
    grammar ranked;
    skip " ";
    token Name = r"[a-z]";
    left "+";
    pub rule statement -> String {
        #[rank(1)] t:Name "*" n:Name ";" => format!("declare {n}: {t}"),
        e:expr ";" => e,
    }
    rule expr -> String {
        a:expr "+" b:expr => format!("({a} + {b})"),
        a:Name "*" b:Name => format!("({a} * {b})"),
        n:Name => n.into(),
    }
}

#[test]
fn precedence_and_then_ranks_decide() {
    assert_eq!(ranked::parse_statement("a * b;").unwrap(), "declare b: a");
    assert_eq!(ranked::parse_statement("a * b + c + d;").unwrap(), "(((a * b) + c) + d)");
    assert_eq!(ranked::forest_statement("a * b;").unwrap().count().to_u64(), Some(2));
    assert_eq!(ranked::forest_statement("a + b + c;").unwrap().count().to_u64(), Some(1));
}

#[test]
fn an_ambiguity_that_is_left_shows_its_span_and_two_readings() {
    let error = sums::parse_sum("1 + (1 + 1 + 1)").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Ambiguous, 5..14));
    assert_eq!(
        error.to_string(),
        "line 1, column 6: this `sum` is ambiguous: \
         it reads as `[sum 1 + 1] + [sum 1]` and as `[sum 1] + [sum 1 + 1]`"
    );
}

type Policy = fn(&[Reading]) -> Option<usize>;

fn by_policy(
    policy: Policy,
    calls: &mut Vec<String>,
    input: &str,
    readings: &[Reading],
) -> Option<usize> {
    calls.push(format!("{} of {}", readings.len(), &input[readings[0].span()]));
    policy(readings)
}

rightmost::grammar! {
    #[glr]
    grammar chosen(policy: Policy, calls: &mut Vec<String>);
    use super::{Policy, by_policy};
    token Digit -> i32 = text:r"[0-9]" => text.parse()?;
    #[choose(by_policy)]
    pub rule difference -> i32 { a:difference "-" b:difference => a - b, Digit }
}

#[test]
fn a_function_chooses_from_the_root_down() {
    let mut calls = Vec::new();
    assert_eq!(chosen::parse_difference(|_| Some(0), &mut calls, "9-4-2-1").unwrap(), 2);
    assert_eq!(calls, ["3 of 9-4-2-1", "2 of 9-4-2"]);
    let last: Policy = |readings| Some(readings.len() - 1);
    assert_eq!(chosen::parse_difference(last, &mut calls, "9-4-2-1").unwrap(), 6);
    for policy in [(|_| None) as Policy, |readings| Some(readings.len())] {
        let error = chosen::parse_difference(policy, &mut calls, "9-4-2").unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Ambiguous);
    }
}

rightmost::grammar! {
    #[glr]
    grammar cycles;
    pub rule leaves -> u32 { n:leaves => n + 1, #[rank(1)] "x" => 0 }
    pub rule stays -> u32 { #[rank(1)] n:stays => n + 1, "x" => 0 }
}

#[test]
fn a_rank_can_leave_a_cycle_but_not_follow_it() {
    assert_eq!(cycles::parse_leaves("x").unwrap(), 0);
    assert_eq!(cycles::parse_stays("x").unwrap_err().kind(), ErrorKind::Ambiguous);
}

rightmost::grammar! {
    #[glr]
    grammar bare;
    token X;
    token Plus;
    pub rule sum { sum Plus sum, X }
}

rightmost::grammar! {
    #[glr]
    grammar bare_chosen;
    token X;
    #[choose(super::last)]
    pub rule pair { pair pair, X }
}

fn last(readings: &[Reading]) -> Option<usize> {
    Some(readings.len() - 1)
}

#[test]
fn a_grammar_without_actions_can_choose() {
    let tree = bare_chosen::parse_pair([bare_chosen::Token::X; 3]).unwrap();
    assert_eq!(tree.to_string(), "(pair (pair X) (pair (pair X) (pair X)))");
}

#[test]
fn without_text_readings_show_spans() {
    use bare::Token::{Plus, X};
    assert_eq!(bare::parse_sum([X, Plus, X]).unwrap().to_string(), "(sum (sum X) Plus (sum X))");
    let error = bare::parse_sum([X, Plus, X, Plus, X]).unwrap_err().to_string();
    assert!(
        error.ends_with("`[sum 0..3] Plus [sum 4..5]` and as `[sum 0..1] Plus [sum 2..5]`"),
        "{error}"
    );
    assert_eq!(bare::forest_sum([X, Plus, X, Plus, X]).unwrap().trees().count(), 2);
}
