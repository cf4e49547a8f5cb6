use std::cell::RefCell;
use std::ops::Range;

rightmost::grammar! {
    #[glr]
    grammar empties;
    skip " ";
    pub rule star -> usize { xs:"x"* => xs.len() }
    pub rule optional -> Option<u8> { "x" n:one? => n }
    pub rule forked -> (Option<u8>, std::ops::Range<usize>) {
        "(" a inner ")" "!" => (None, span!()),
        "(" b x:inner ")" "?" => x,
    }
    rule inner -> (Option<u8>, std::ops::Range<usize>) { none "x" "x" n:one? none => (n, span!()) }
    rule one -> u8 { "1" => 1 }
    rule a { () }
    rule b { () }
    rule none { () }
}

#[test]
fn empty_rules_have_one_tree_and_add_no_white_space() {
    assert_eq!(empties::parse_star("").unwrap(), 0);
    assert_eq!(empties::forest_star("").unwrap().count().to_u64(), Some(1));
    assert_eq!(empties::parse_optional("x").unwrap(), None);
    assert_eq!(empties::forest_optional("x").unwrap().count().to_u64(), Some(1));
    assert_eq!(empties::parse_forked("( x x ) ?").unwrap(), (None, 2..5));
    assert_eq!(empties::parse_forked("( x x 1 ) ?").unwrap(), (Some(1), 2..7));
    let tree = empties::forest_forked("( x x ) ?").unwrap().trees().next().unwrap();
    let spans: Vec<Range<usize>> = tree.root().children().map(|child| child.span()).collect();
    assert_eq!(spans, [0..1, 1..1, 2..5, 6..7, 8..9]);
}

/// Not `Clone`. It writes down when it is made and when it is dropped.
pub struct Noted<'log>(char, &'log RefCell<String>);

impl<'log> Noted<'log> {
    fn new(name: char, log: &'log RefCell<String>) -> Self {
        log.borrow_mut().push(name.to_ascii_uppercase());
        Self(name, log)
    }
}

impl Drop for Noted<'_> {
    fn drop(&mut self) {
        self.1.borrow_mut().push(self.0);
    }
}

rightmost::grammar! {
    #[glr]
    grammar owned<'log>(log: &'log RefCell<String>);
    use super::{Noted, RefCell};
    token Item -> Noted<'log>;
    token Left;
    token Right;
    token Both;
    pub rule all -> Vec<Noted<'log>> { line* }
    rule line -> Noted<'log> {
        x:left Item Item Left => x,
        x:right Item Item Right => x,
        x:left Item Item Both => x,
        x:right Item Item Both => x,
    }
    rule left -> Noted<'log> { Item => Noted::new('l', log) }
    rule right -> Noted<'log> { Item => Noted::new('r', log) }
}

/// The names of the values that were made, in order. Each must have been dropped once.
fn made(input: &str, is_sentence: bool) -> String {
    let log = RefCell::new(String::new());
    let tokens = input.chars().map(|each| match each {
        '<' => owned::Token::Left,
        '>' => owned::Token::Right,
        '=' => owned::Token::Both,
        name => owned::Token::Item(Noted::new(name, &log)),
    });
    assert_eq!(owned::parse_all(&log, tokens).is_ok(), is_sentence, "{input}");
    let (made, mut dropped): (Vec<_>, Vec<_>) =
        log.take().chars().partition(|it| it.is_uppercase());
    let made = String::from_iter(made).to_lowercase();
    let mut sorted = Vec::from_iter(made.chars());
    sorted.sort();
    dropped.sort();
    assert_eq!(sorted, dropped, "{input}");
    made
}

#[test]
fn only_the_chosen_actions_run_and_every_value_is_dropped_once() {
    assert_eq!(made("abc>def<", true), "abcrdefl");
    assert_eq!(made("abc>de<", false), "abcrde");
    assert_eq!(made("abc<def=", false), "abcldef");
    assert_eq!(made("abcd", false), "abcd");
}

rightmost::grammar! {
    #[glr]
    grammar plain;
    pub rule count -> usize { xs:item+ => xs.len() }
    rule item { "x" }
}

#[test]
fn a_grammar_without_conflicts_has_the_same_functions() {
    assert_eq!(plain::parse_count("xx").unwrap(), 2);
    assert_eq!(plain::recover_count("x?x").value, Some(2));
    let tree = plain::forest_count("x").unwrap().trees().next().unwrap();
    assert_eq!(tree.to_string(), r#"(count (item+ (item "x")))"#);
}
