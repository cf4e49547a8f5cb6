//! Long and deep inputs: no recursion, and a forest that follows the conflicts, not the input.

rightmost::grammar! {
    #[glr]
    grammar far;
    pub rule lines -> usize { n:lines line => n + 1, () => 0 }
    rule line { one "x" "!", other "x" "?" }
    pub rule nested -> usize { one n:depth "!" => n, other n:depth "?" => n + 1 }
    rule depth -> usize { "(" n:depth ")" => n + 1, () => 0 }
    rule one { "." }
    rule other { "." }
    pub rule hidden -> usize { nothing n:hidden "x" => n + 1, "." => 0 }
    rule nothing { () }
}

const MANY: usize = 100_000;

#[test]
fn local_conflicts_need_only_a_small_forest() {
    let mut parser = far::Parser::new().max_forest(20).max_depth(5);
    assert_eq!(parser.parse_lines(&".x!.x?".repeat(MANY)).unwrap(), 2 * MANY);
}

#[test]
fn a_deep_derivation_is_replayed_counted_listed_and_drawn() {
    let input = format!(".{}{}?", "(".repeat(MANY), ")".repeat(MANY));
    assert_eq!(far::parse_nested(&input).unwrap(), MANY + 1);
    let forest = far::forest_nested(&input).unwrap();
    assert_eq!((forest.count().to_u64(), forest.trees().count()), (Some(1), 1));
    assert!(forest.to_dot().lines().count() > 6 * MANY);
}

#[test]
fn hidden_left_recursion_is_linear() {
    assert_eq!(far::parse_hidden(&format!(".{}", "x".repeat(MANY))).unwrap(), MANY);
}
