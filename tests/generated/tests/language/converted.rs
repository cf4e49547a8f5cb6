//! The results of `rightmost convert` compile, and compute what the originals do. The tests of the
//! command check that these files are what it writes.

rightmost::grammar!("tests/language/converted/script.lr");
rightmost::grammar!("tests/language/converted/sums.lr");

#[derive(Debug, PartialEq)]
pub enum Node<'a> {
    Number(u8),
    Call { name: &'a str, arguments: Vec<Node<'a>> },
    Binary(Box<Node<'a>>, usize, Box<Node<'a>>),
    Return(std::ops::Range<usize>),
}

#[test]
fn a_lalrpop_grammar() {
    let mut calls = 0;
    let parsed = script::parse_Script(&mut calls, "f(1, 2,)  ^ 3; RETURN; # done").unwrap();
    let call = Node::Call { name: "f", arguments: vec![Node::Number(1), Node::Number(2)] };
    let power = Node::Binary(call.into(), 10, Node::Number(3).into());
    assert_eq!((parsed, calls), (vec![(0, power, 13), (15, Node::Return(15..21), 21)], 1));
    assert!(script::parse_Script(&mut calls, "f(return);").is_err());
    let error = script::parse_Script(&mut calls, "300;").unwrap_err();
    assert_eq!(error.into_cause(), Some(lalrpop_util::ParseError::User { error: "too big" }));
}

#[test]
fn a_grmtools_grammar() {
    assert_eq!(sums::parse_Expr(2, "1 + 2 * (3 + 4)").unwrap(), Ok(58));
    assert_eq!(sums::parse_Expr(1, "1 + 99999999999999999999").unwrap(), Err(()));
}
