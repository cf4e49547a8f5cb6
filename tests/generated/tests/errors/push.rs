use crate::statements::{Parser, Token, push_program, tokens};
use rightmost::ErrorKind;

#[test]
fn tokens_go_in_one_at_a_time() {
    let text = "let a = (1 < 2);";
    let mut parser = push_program(text);
    let mut seen = Vec::new();
    for token in tokens(text) {
        let (token, span) = token.unwrap();
        assert!(parser.accepts(&token) && parser.expected().contains(&token.name()));
        parser.push(token, span).unwrap();
        seen.push((parser.expected().join(" "), parser.can_finish()));
    }
    assert_eq!(seen[6], (r#""+" ")""#.into(), false));
    assert_eq!(seen[8], (r#""use" "say" "let" "do" $end"#.into(), true));
    assert_eq!(parser.finish().unwrap(), ["a = (1 < 2)"]);
}

#[test]
fn a_refused_token_changes_nothing() {
    let mut parser = push_program("use a;");
    parser.push(Token::Use, 0..3).unwrap();
    assert_eq!(parser.push(Token::Semicolon, 5..6).unwrap_err().expected(), ["Name"]);
    parser.push(Token::Name, 4..5).unwrap();
    parser.push(Token::Semicolon, 5..6).unwrap();
    assert_eq!(parser.finish().unwrap(), ["use a"]);
}

#[test]
fn a_failure_is_final_and_wrong_spans_do_no_harm() {
    let mut parser = Parser::new().push_expr("é");
    assert_eq!(parser.push(Token::Number, 1..99).unwrap_err().kind(), ErrorKind::Action);
    assert!(parser.expected().is_empty() && parser.push(Token::Name, 0..2).is_err());
    assert!(parser.finish().is_err());
    assert!(push_program("").finish().unwrap().is_empty());
    assert!(Parser::new().push_expr("").finish().unwrap_err().is_incomplete());
}

#[test]
fn the_stack_follows_depth_and_not_length() {
    let mut parser = Parser::new().max_depth(4).push_program("a");
    for token in [Token::Use, Token::Name, Token::Semicolon].repeat(10_000) {
        parser.push(token, 0..1).unwrap();
    }
    assert_eq!(parser.finish().unwrap().len(), 10_000);
}

#[test]
fn the_lexer_alone_goes_on_after_an_error() {
    let all = Vec::from_iter(tokens("a ? 1").map(|token| token.map_err(|error| error.to_string())));
    let error = "line 1, column 3: `?` is not a token".to_string();
    assert_eq!(all, [Ok((Token::Name, 0..1)), Err(error), Ok((Token::Number, 4..5))]);
    assert!(Token::all().iter().all(|&each| Token::from_name(each.name()) == Some(each)));
}
