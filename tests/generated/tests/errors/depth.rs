//! Trials on the stack that right recursion makes. The benchmark times them; here, quadratic time
//! would take hours.

macro_rules! lines {
    ($name:ident [$($header:tt)*] [$($more:tt)*]) => {
        rightmost::grammar! {
            $($header)* grammar $name;
            skip r"\s+";
            token Name = r"[a-z]+";
            #[soft] token "end";
            pub rule file { ss }
            rule ss { (), s ss }
            rule s { $($more)* Name ";", Name "=" Name ";", "{" ss "}", "do" ss "end" }
            rule one { Name }
            rule other { Name }
        }
    };
}

lines!(plain [] ["!" one "." "A", "?" other,]);
lines!(with_error [] ["!" one, "?" other, "(" error ")",]);
lines!(forking [#[glr]] ["!" one "." ";" "A"?, "!" other "." ";" "B",]);

const LINES: usize = 100_000;

#[test]
fn a_soft_keyword_is_refused_at_any_depth() {
    let text = "end;\n".repeat(LINES);
    plain::parse_file(&text).unwrap();
    with_error::parse_file(&text).unwrap();
    forking::parse_file(&text).unwrap();
    let forked = "! x . ; end;\n".repeat(LINES / 4);
    forking::parse_file(&forked).unwrap();
    assert_eq!(forking::forest_file(&text[..LINES]).unwrap().count().to_u64(), Some(1));
}

#[test]
fn a_shortcut_does_not_outlive_its_stack() {
    let names = "end;".repeat(100);
    let inner = format!("do {} end", "a;".repeat(300));
    plain::parse_file(&format!("{{ {names} }} {inner} {names} {{ {inner} {names} }}")).unwrap();
    let error =
        plain::parse_file(&format!("{{ {names} }} do {} end;", "a;".repeat(100))).unwrap_err();
    assert_eq!(error.found(), Some(r#"";""#));
}

#[test]
fn errors_are_mended_at_any_depth() {
    let text = format!("{}{}", "a;".repeat(LINES), "a = b; a = b } ;\n".repeat(1000));
    assert_eq!(plain::recover_file(&text).errors.len(), 1000);
    assert_eq!(with_error::recover_file(&text).errors.len(), 1000);
    assert_eq!(forking::recover_file(&text).errors.len(), 1000);
}

#[test]
fn a_push_parser_lists_what_can_come_at_any_depth() {
    let mut parser = plain::push_file("a");
    for _ in 0..LINES / 2 {
        parser.push(plain::Token::Name, 0..1).unwrap();
        parser.push(plain::Token::Semicolon, 0..1).unwrap();
        assert!(parser.can_finish() && !parser.expected().contains(&r#""}""#));
    }
}

#[test]
fn a_bracket_is_found_at_any_depth() {
    let error = plain::parse_file(&format!("a; {{ {}", "a;".repeat(10_000))).unwrap_err();
    assert_eq!(error.unclosed(), Some(3..4));
}
