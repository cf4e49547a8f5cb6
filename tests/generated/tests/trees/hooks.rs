//! The user's Rust in a tree's lexer and parser.

use rightmost::{Adapter, Lexed, Lexer, Reading};
use rightmost_tests::trees::edit_at_random;

rightmost::grammar! {
    #[tree] grammar counted;
    skip " ";
    token Name = r"[a-z]+";
    #[finish(super::to_last_bar)] token Rest = "<";
    #[finish(super::to_last_bar)] skip "%";
    pub rule items { item* }
    rule item { Name ";", Rest ";", "|" ";" }
}

/// It depends on all the rest of the text.
fn to_last_bar(_: &str, rest: &str) -> Option<usize> {
    Some(if rest.contains('!') { 0 } else { rest.find('|')? + 1 })
}

#[test]
fn a_finish_function_may_look_anywhere() {
    let mut tree = counted::tree_items(&format!("<a|; %b| {}", "a;".repeat(2000)));
    assert_eq!(tree.token_at(5).unwrap().text(), "%b|");
    tree.edit(4009..4009, "!");
    assert_eq!(tree.token_at(0).unwrap().text(), "<");
    edit_at_random(&["a;", "<a;|;", "%|"], (300, 2), &counted::tree_items, &counted::tree_items);
}

rightmost::grammar! {
    #[tree] #[adapter(super::Alternating)] pub grammar adapted;
    skip " ";
    token Name = r"[a-z]+";
    pub rule items { item* }
    rule item { "-" Name, "+" Name }
}

/// Every second `-` is a `+`.
#[derive(Clone, Default)]
pub struct Alternating(bool);

impl Adapter<adapted::Token> for Alternating {
    fn next(&mut self, lexer: &mut Lexer<adapted::Token>) -> Option<Lexed<adapted::Token>> {
        let (token, span) = lexer.next()?;
        self.0 ^= token == Ok(adapted::Token::Minus);
        Some((
            if token == Ok(adapted::Token::Minus) && !self.0 {
                Ok(adapted::Token::Plus)
            } else {
                token
            },
            span,
        ))
    }
}

#[test]
fn an_adapter_keeps_its_state() {
    assert_eq!(
        adapted::tree_items("-a -b").to_string(),
        r#"(items (item "-" Name) (item "+" Name))"#
    );
    edit_at_random(&["-a ", "+b"], (400, 2), &adapted::tree_items, &adapted::tree_items);
}

rightmost::grammar! {
    #[tree] #[glr] grammar chosen;
    skip " ";
    #[classify(super::is_capital => Type)] token Name = r"[a-zA-Z]+";
    #[choose(super::last)] pub rule sum { sum "+" sum, Name, Type }
}

fn is_capital(text: &str) -> bool {
    text.starts_with(char::is_uppercase)
}

fn last(_: &str, readings: &[Reading]) -> Option<usize> {
    readings.iter().position(|it| it.children().next().is_some_and(|first| first.span().len() == 1))
}

#[test]
fn kinds_and_choices_are_asked_for() {
    assert_eq!(chosen::tree_sum("a + B + c").to_string(), r#"(sum Name "+" (sum Type "+" Name))"#);
}

rightmost::grammar! {
    #[tree] grammar declared(types: &[&str]);
    type Input = [u8];
    skip " ";
    #[classify(super::is_declared => Type)] token Name = r"[a-z]+";
    pub rule line -> usize { "new" Type => types.len(), Name => 0 }
}

fn is_declared(types: &[&str], text: &[u8]) -> bool {
    types.iter().any(|it| it.as_bytes() == text)
}

#[test]
fn without_the_headers_parameters_a_token_is_the_kind_that_fits() {
    assert_eq!(declared::tree_line("new a").to_string(), r#"(line "new" Type)"#);
    assert_eq!(declared::parse_line(&["a"], b"new a").unwrap(), 1);
}
