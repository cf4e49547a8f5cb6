use crate::statements::Parser;
use rightmost::ErrorKind;

rightmost::grammar! {
    grammar right;
    pub rule count -> usize { "x" rest:count => rest + 1, () => 0 }
}

rightmost::grammar! {
    grammar kinds;
    token Open;
    token Close;
    token X;
    pub rule nest { Open nest Close, X gap }
    rule gap { () }
}

#[test]
fn the_depth_has_a_limit_far_above_real_input() {
    assert_eq!(right::parse_count(&"x".repeat(1_000_000)).unwrap(), 1_000_000);
    let mut parser = right::Parser::new().max_depth(100);
    assert_eq!(parser.parse_count(&"x".repeat(99)).unwrap(), 99);
    let error = parser.parse_count(&"x".repeat(200)).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::TooDeep, 100..101));
    assert_eq!(
        error.message().to_string(),
        "the input nests too deeply: the limit `max_depth` is 100"
    );
    assert_eq!(parser.max_depth(2).recover_count("xxx").errors[0].kind(), ErrorKind::TooDeep);
}

#[test]
fn the_errors_have_a_limit() {
    let input = "use a; use b use c; ".repeat(3);
    assert!(Parser::new().max_errors(3).recover_program(&input).value.is_some());
    let recovered = Parser::new().max_errors(2).recover_program(&input);
    assert_eq!((recovered.value, recovered.errors.len()), (None, 3));
    assert_eq!(
        recovered.errors[2].message().to_string(),
        "too many errors: the limit `max_errors` is 2"
    );
}

#[test]
fn a_parser_is_as_new_after_a_failure() {
    let mut parser = Parser::new();
    assert!(parser.parse_program("use a; let b = [1, (2").is_err());
    assert_eq!(parser.parse_program(&String::from("use c;")).unwrap(), ["use c"]);
}

#[test]
fn a_deep_tree_is_built_printed_and_dropped() {
    use kinds::Token::{Close, Open, X};
    let tree = kinds::parse_nest([Open, X, Close]).unwrap();
    assert_eq!(tree.to_string(), "(nest Open (nest X (gap)) Close)");
    let children = tree.root().children().map(|child| (child.name(), child.rule(), child.span()));
    assert!(children.eq([("Open", None, 0..1), ("nest", Some(2), 1..2), ("Close", None, 2..3)]));

    let deep =
        kinds::parse_nest([vec![Open; 100_000], vec![X], vec![Close; 100_000]].concat()).unwrap();
    assert_eq!(deep.to_string().matches("nest").count(), 100_001);
    assert_eq!(
        kinds::recover_nest([Open, Close, Close]).value.unwrap().nodes().len(),
        tree.nodes().len()
    );
}
