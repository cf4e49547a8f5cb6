use crate::statements::{parse_expr, parse_program, recover_program};
use rightmost::{ErrorKind, Position};

fn message(input: &str) -> String {
    parse_program(input).unwrap_err().message().to_string()
}

fn rendered(input: &str) -> String {
    parse_program(input).unwrap_err().render("demo", input)
}

#[test]
fn labels_stand_for_tokens_and_rules() {
    assert_eq!(message("let = 1;"), "expected a name, found `=`");
    assert_eq!(message("let a = ;"), "expected an expression, found `;`");
    assert_eq!(message("let a = [;"), "expected an expression or `]`, found `;`");
    assert_eq!(message("use a; 12"), "expected a statement or end of input, found `12`");
    assert_eq!(message("use \u{1b}"), "expected a name, found `\\u{1b}`, which is not a token");
    assert_eq!(message("say \"one\ntwo"), "the input ends in the middle of `\"one\\ntwo`");
}

#[test]
fn an_error_is_plain_data() {
    let error = parse_program("use a;\r\nuse é b").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedToken, 15..16));
    assert_eq!((error.found(), error.expected()), (Some("Name"), &["\";\"".to_string()][..]));
    assert_eq!(error.position().map(|Position { line, column, .. }| (line, column)), Some((2, 7)));
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert_eq!(boxed.to_string(), "line 2, column 7: expected `;`, found `b`");
}

#[test]
fn a_failed_action_keeps_its_cause() {
    let error = parse_expr("1 + 256").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Action, 4..7));
    assert!(error.into_cause().unwrap().is::<std::num::ParseIntError>());
}

#[test]
fn only_an_early_end_is_incomplete() {
    for (input, incomplete) in
        [("do use a;", true), ("say \"", true), ("use ;", false), ("use ?", false)]
    {
        assert_eq!(parse_program(input).unwrap_err().is_incomplete(), incomplete, "{input}");
    }
}

#[test]
fn an_unclosed_bracket_is_pointed_at() {
    let unclosed = |input| parse_program(input).unwrap_err().unclosed();
    assert_eq!(unclosed("let a = ([1] + (2);"), Some(8..9));
    assert_eq!(unclosed("let a = [(1];"), Some(9..10));
    assert_eq!(unclosed("do do end use a;"), Some(0..2));
    assert_eq!(unclosed("let a = (1 + + 2);"), None);
    assert_eq!(unclosed("let a = (1) 2"), None);
}

#[test]
fn rendering_lines_up() {
    insta::assert_snapshot!(
        [
            rendered("use a;\r\n\tlet 日本語 = 名前 名前;\r\n"),
            rendered("let a = (1 +\n  2 +\n  3;"),
            rendered("let a = [1, 2\n\n"),
            rendered(&format!("let a = {}) {};", "é + ".repeat(5000), "+ é ".repeat(5000))),
            rendered("use \u{202e}\u{7};"),
            recover_program("use a use b;").errors[0].render("demo", "use a use b;"),
            parse_program("use a b").unwrap_err().render("the wrong text", "é"),
        ]
        .join("\n")
    );
}

macro_rules! under_each_algorithm {
    ($($algorithm:ident)*) => {$(
        mod $algorithm {
            rightmost::grammar! {
                #[algorithm($algorithm)]
                grammar cases;
                skip " ";
                token Word = r"[A-Z]";
                nonassoc "<";
                pub rule commands { (command ";")* }
                rule command { Word, "case" Word "in" Word ")" "end" }
                pub rule comparison { comparison "<" comparison, "0" }
                pub rule merged { "a" inner "x", "b" inner "y" }
                rule inner { "c" tail }
                rule tail { (), "d" }
                pub rule nested -> usize { items:item* => items.len() }
                rule item { "(" item ")", "x", error }
            }

            #[test]
            fn expected_tokens_are_exact() {
                assert_eq!(cases::parse_commands("X").unwrap_err().expected(), ["\";\""]);
                let error = cases::parse_comparison("0<0<0").unwrap_err();
                assert_eq!((error.span(), error.expected()), (3..4, &["$end".to_string()][..]));
                assert_eq!(cases::parse_merged("a c y").unwrap_err().expected(), ["\"x\"", "\"d\""]);
            }

            #[test]
            fn recovery_by_error_rules_ends() {
                assert_eq!(cases::parse_nested("( (").ok(), Some(1));
            }
        }
    )*};
}

under_each_algorithm!(slr lalr ielr lr1);
