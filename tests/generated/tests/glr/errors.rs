use crate::{ones, sums};
use rightmost::ErrorKind;

rightmost::grammar! {
    #[glr]
    #[lexer(contextual)]
    grammar late;
    skip " ";
    token Lower = r"[a-z]+";
    token Byte -> u8 = text:r"[0-9]+" => text.parse()?;
    pub rule choice -> &'input str {
        "(" one Byte "," "if" ")" => "keyword",
        "(" other Byte "," "," name:Lower ")" => name,
    }
    rule one { "." }
    rule other { "." }
}

#[test]
fn the_expected_tokens_are_those_of_all_the_stacks() {
    for error in
        [late::parse_choice("(. 1, )").unwrap_err(), late::forest_choice("(. 1, )").unwrap_err()]
    {
        assert_eq!(error.to_string(), "line 1, column 7: expected `,` or `if`, found `)`");
        assert_eq!(error.unclosed(), None);
    }
    let error = late::parse_choice("(. 1").unwrap_err();
    assert_eq!((error.is_incomplete(), error.unclosed()), (true, Some(0..1)));
    assert_eq!(late::parse_choice("(. 1 ?").unwrap_err().kind(), ErrorKind::InvalidToken);
}

#[test]
fn a_contextual_lexer_asks_all_the_stacks() {
    assert_eq!(late::parse_choice("(. 1, if)").unwrap(), "keyword");
    assert_eq!(late::parse_choice("(. 1, , if)").unwrap(), "if");
}

#[test]
fn an_action_that_was_put_off_fails_at_its_own_place() {
    let error = late::parse_choice("(. 256, if)").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Action, 3..6));
}

#[test]
fn limits_are_errors_and_leave_the_parser_fit_for_use() {
    let mut parser = sums::Parser::new().max_forest(1000).max_depth(20);
    for error in
        [parser.parse_sum(&ones(40)).unwrap_err(), parser.forest_sum(&ones(40)).unwrap_err()]
    {
        assert_eq!(error.kind(), ErrorKind::ForestTooLarge);
        assert!(error.to_string().ends_with("the limit `max_forest` is 1000"), "{error}");
    }
    assert_eq!(parser.parse_sum(&"(".repeat(30)).unwrap_err().kind(), ErrorKind::TooDeep);
    assert_eq!(parser.parse_sum("(1+1)+1").unwrap(), 3);
    assert_eq!(parser.forest_sum(&ones(4)).unwrap().count().to_u64(), Some(5));
}
