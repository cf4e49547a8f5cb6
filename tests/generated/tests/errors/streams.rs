use rightmost::ErrorKind;
use sums::Token::{Number, Plus};

rightmost::grammar! {
    pub grammar sums;
    type Error = String;
    token Plus;
    token Number -> i32;
    pub rule sum -> i32 { a:sum Plus b:Number => a + b, Number }
}

#[test]
fn tokens_may_come_in_any_form() {
    assert_eq!(sums::parse_sum([Number(1), Plus, Number(2)]), Ok(3));
    assert_eq!(sums::parse_sum([(Number(1), 0..1)]), Ok(1));
    assert_eq!(sums::parse_sum([(Ok::<_, ()>(Number(1)), 0..1)]), Ok(1));
    assert_eq!(sums::parse_sum([Ok::<_, &str>((Number(1), 0..1))]), Ok(1));
}

#[test]
fn errors_are_exact_without_the_text() {
    let error = sums::parse_sum([(Number(1), 0..1), (Number(2), 4..5)]).unwrap_err();
    assert_eq!(error.to_string(), "byte 4: expected Plus or end of input, found Number");
    let error = sums::parse_sum([(Number(1), 0..1), (Plus, 2..3)]).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedEnd, 3..3));
}

#[test]
fn no_error_of_the_lexer_is_lost() {
    let tokens = [Ok(Number(1)), Err("first"), Err("second"), Ok(Plus), Ok(Number(2))];
    let recovered = sums::recover_sum(tokens.into_iter().zip((0..).map(|at| at..at + 1)));
    let causes =
        Vec::from_iter(recovered.errors.into_iter().map(|error| error.into_cause().unwrap()));
    assert_eq!((recovered.value, causes), (Some(3), vec!["first".into(), "second".to_string()]));
}
