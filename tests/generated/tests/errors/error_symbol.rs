use rightmost::Recovery;

rightmost::grammar! {
    grammar numbers;
    skip " ";
    pub rule all -> Vec<String> { item+ }
    rule item -> String {
        digits:r"[0-9]+" => digits.to_string(),
        e:error => format!("{:?} in {:?}", e.span(), span!()),
    }
}

rightmost::grammar! {
    grammar lines;
    skip " ";
    token Name = r"[a-z]+";
    pub rule all -> Vec<String> { line* }
    rule line -> String {
        names:names "=" Name ";" => names.concat(),
        "{" lines:line* "}" => format!("{lines:?}"),
        e:error ";" => format!("{:?}: {}", e.skipped().unwrap(), e.message()),
    }
    rule names -> Vec<&'input str> { nonempty_list<Name, ","> }
    pub rule pair -> usize { "(" Name "," Name ")" => 2 }
}

#[test]
fn lexical_errors_are_recovered_too() {
    assert_eq!(numbers::parse_all("22 * + 3").unwrap(), ["22", "3..4 in 3..6", "3"]);
}

#[test]
fn the_action_gets_the_error_and_what_was_skipped() {
    let lines = lines::parse_all("a = b; c, d = = e; { f g; } h, i = j;").unwrap();
    let inner = r#"["21..24: expected `=` or `,`, found `g`"]"#;
    assert_eq!(lines, ["a", "7..17: expected Name, found `=`", inner, "hi"]);
}

#[test]
fn an_error_that_no_rule_takes_fails_the_parse() {
    assert_eq!(lines::parse_all("a = b; c d").unwrap_err().span(), 9..10);
    assert_eq!(lines::parse_pair("(a b)").unwrap_err().span(), 3..4);
}

#[test]
fn repair_takes_over_where_the_rules_end() {
    let recovered = lines::recover_all("a a; b = c");
    let ways = Vec::from_iter(recovered.errors.iter().map(rightmost::Error::recovery));
    assert_eq!(ways, [Some(Recovery::ErrorRule), Some(Recovery::Repaired)]);
    assert_eq!(recovered.value.unwrap()[1], "b");
}

rightmost::grammar! {
    grammar lexed;
    type Token = Option<char>;
    token Letter = Some(_);
    token Stop = None;
    pub rule sentence -> Vec<String> {
        Letter Stop => Vec::new(),
        e:error Stop => e.lexer_errors().to_vec(),
    }
}

#[test]
fn the_errors_of_the_users_lexer_reach_an_error_rule() {
    let tokens = [(Err("a bad byte"), 0..1), (Ok(None), 1..2)];
    assert_eq!(lexed::parse_sentence(tokens).unwrap(), ["a bad byte"]);
}
