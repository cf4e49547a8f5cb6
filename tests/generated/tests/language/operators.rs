//! Fixities given at run time group as precedence lines do.

use rightmost::{Fixity, group_operators};
use rightmost_automata::support::Random;

rightmost::grammar! {
    grammar fixed;
    nonassoc "=" "<";
    left "+" "-";
    right "^" ":";
    left "*";
    pub rule e -> String {
        a:e op:("=" | "<" | "+" | "-" | "^" | ":" | "*") b:e => format!("({a}{op}{b})"),
        "x" => "x".into(),
    }
}

fn grouped(operators: &[char]) -> Option<String> {
    let fixity = |operator: &char| match operator {
        '=' | '<' => Fixity::Nonassoc(0),
        '+' | '-' => Fixity::Left(1),
        '^' | ':' => Fixity::Right(2),
        _ => Fixity::Left(3),
    };
    let rest = operators.iter().map(|&operator| (operator, "x".to_owned()));
    group_operators("x".into(), rest, fixity, |a, op, b| format!("({a}{op}{b})")).ok()
}

#[test]
fn random_rows_group_as_under_declared_precedence() {
    let mut random = Random::new(5);
    for _ in 0..2000 {
        let length = random.below(8);
        let operators =
            Vec::from_iter((0..length).map(|_| *random.pick(&['=', '<', '+', '-', '^', ':', '*'])));
        let text = String::from_iter(operators.iter().flat_map(|&operator| ['x', operator])) + "x";
        assert_eq!(grouped(&operators), fixed::parse_e(&text).ok(), "{text}");
    }
}

#[test]
fn a_long_row_needs_no_recursion_and_a_clash_names_its_operators() {
    let row = std::iter::repeat_n(('^', 1), 1_000_000);
    assert_eq!(group_operators(1, row, |_| Fixity::Right(0), |a, _, b| a + b), Ok(1_000_001));

    let fixity = |name: &&str| if *name == "<" { Fixity::Left(4) } else { Fixity::Right(4) };
    let clash = group_operators((), [("<", ()), (">", ())], fixity, |(), _, ()| ()).unwrap_err();
    assert_eq!(clash.to_string(), "`<` and `>` need parentheses between them");
}
