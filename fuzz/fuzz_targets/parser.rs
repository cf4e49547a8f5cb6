//! A generated parser, called in each of its three ways, which must agree on the first error.
#![no_main]

#[path = "../../tests/generated/tests/errors/statements.rs"]
mod statements;

use rightmost::ErrorKind;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (parsed, recovered) = (statements::parse_program(text), statements::recover_program(text));
    for error in &recovered.errors {
        assert!(text.get(error.span()).is_some() && error.render("input", text).contains('^'));
    }
    let failed = recovered.errors.last().is_some_and(|last| last.kind() == ErrorKind::Action);
    assert_eq!(recovered.value.is_none(), failed);
    match parsed {
        Ok(value) => {
            assert!(recovered.errors.is_empty());
            assert_eq!(
                (Some(&value), Some(&value)),
                (recovered.value.as_ref(), push(text).as_ref())
            );
        }
        Err(error) => {
            let first = &recovered.errors[0];
            assert_eq!((error.span(), error.expected()), (first.span(), first.expected()));
            assert_eq!(push(text), None);
        }
    }
});

fn push(text: &str) -> Option<Vec<String>> {
    let mut parser = statements::push_program(text);
    for token in statements::tokens(text) {
        let (token, span) = token.ok()?;
        parser.push(token, span).ok()?;
    }
    parser.finish().ok()
}
