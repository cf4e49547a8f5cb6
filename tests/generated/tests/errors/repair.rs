use crate::statements::recover_program;
use rightmost::{ErrorKind, Recovery, Repair};

/// The statements, and the advice for each error.
fn mended(input: &str) -> (String, Vec<String>) {
    let recovered = recover_program(input);
    let advice = recovered.errors.iter().map(|error| error.advice().unwrap().to_string()).collect();
    (recovered.value.unwrap().join("; "), advice)
}

#[test]
fn a_missing_semicolon_is_inserted() {
    let recovered = recover_program("use a use a;");
    assert_eq!(recovered.value.unwrap(), ["use a", "use a"]);
    let [error] = &recovered.errors[..] else { panic!("{:?}", recovered.errors) };
    assert!(matches!(error.repair(), [Repair::Insert { token, at: 5, .. }] if token == "\";\""));
    assert_eq!(error.to_string(), "line 1, column 7: expected `;`, found `use`; insert `;`");
}

#[test]
fn repairs_are_the_likely_ones() {
    let cases = [
        ("use a;", "use a", &[][..]),
        ("use ;", "use _", &["insert a name"]),
        ("let a = [1 2];", "a = [1, 2]", &["insert `,`"]),
        ("let a = 1 + + 2;", "a = (1 + 2)", &["delete `+`"]),
        ("let a = 1 ?? + 2;", "a = (1 + 2)", &["delete `?` `?`"]),
        ("let a = [(1, 2];use b;", "a = [1, 2]; use b", &["insert `)`"]),
        ("do let a = (1", "[\"a = 1\"]", &["insert `)` `;` `end`"]),
        ("use a use b; let c 1;", "use a; use b; c = 1", &["insert `;`", "insert `=`"]),
    ];
    for (input, program, advice) in cases {
        assert_eq!(
            mended(input),
            (program.into(), advice.iter().map(|each| each.to_string()).collect())
        );
    }
}

#[test]
fn a_token_that_must_not_be_inserted_is_not() {
    let recovered = recover_program("use a; say");
    assert_eq!(recovered.errors[0].repair(), [Repair::Delete(7..10)]);
    assert_eq!(recovered.value.unwrap(), ["use a"]);
}

#[test]
fn skipping_reaches_the_end() {
    let recovered =
        recover_program(&format!("use a; let b = [1 {} use c; use d;", "= ) ".repeat(40)));
    assert_eq!(recovered.value.unwrap(), ["use a", "b = [1]", "use c", "use d"]);
    assert_eq!(recovered.errors.len(), 1);
    assert_eq!(recovered.errors[0].recovery(), Some(Recovery::Skipped));
}

#[test]
fn a_failed_action_ends_the_parse() {
    let recovered = recover_program("use a let b = 999; use");
    let kinds = Vec::from_iter(recovered.errors.iter().map(rightmost::Error::kind));
    assert_eq!(
        (recovered.value, kinds),
        (None, vec![ErrorKind::UnexpectedToken, ErrorKind::Action])
    );
}

rightmost::grammar! {
    grammar logged(log: &mut Vec<String>);
    skip " ";
    #[soft] token "get";
    token Name = r"[a-z]+";
    token Number -> u32 = text:r"[0-9]+" => text.parse()?;
    pub rule all { entry* }
    rule entry {
        "get" name:Name ";" => log.push(format!("get {name}")),
        "set" name:Name value:Number ";" => log.push(format!("set {name} {value}")),
    }
}

#[test]
fn actions_run_once_and_soft_keywords_are_lexed_again() {
    let mut log = Vec::new();
    let recovered = logged::recover_all(&mut log, "set a; get b; get get; set get 2;");
    assert_eq!(log, ["set a 0", "get b", "get get", "set get 2"]);
    assert_eq!(recovered.errors.len(), 1);
}
