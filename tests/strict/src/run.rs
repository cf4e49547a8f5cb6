#[test]
fn the_parsers_run() {
    use crate::parts::{Node, Piece};
    use alloc::vec;

    let mut count = 0;
    let nodes = calls::parse_program(&mut count, "do f(1, /* */ 'a b',); (+);").unwrap();
    let arguments = vec![Node::Number(1), Node::Text(vec!["a", " ", "b"])];
    assert_eq!((nodes, count), (vec![Node::Call("f", 3, arguments), Node::Invalid], 1));
    assert_eq!(
        pieces::parse_last([Piece::Item(1), Piece::Gap, Piece::Item(3), Piece::Wide(2), Piece::Item(2)]).unwrap(),
        Some(2)
    );
    assert_eq!((forks::parse_difference(&mut count, "9-4-2").unwrap(), count), (3, 2));
    assert!(bytes::parse_field(b"a=b=\xFF;").is_ok());
    assert!(bare::parse_items([bare::Token::Item]).is_ok());
}
