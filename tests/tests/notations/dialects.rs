//! Whose rules a yacc file is read by, and in which language its code.

use crate::check;

fn read(text: &str) -> (String, Vec<String>) {
    let checked = check("g.y", text);
    (checked.rules().join("; "), checked.messages())
}

fn grmtools(text: &str) -> String {
    let (rules, messages) = read(&format!("%grmtools{{yacckind: Original(NoAction)}}\n{text}"));
    assert_eq!(messages, [""; 0], "{text}");
    rules
}

#[test]
fn grmtools_builds_lr1_tables() {
    let rules = "%%\nS: 'a' E 'c' | 'a' F 'd' | 'b' F 'c' | 'b' E 'd'; E: 'e'; F: 'e';";
    let conflicts = |text: &str| check("g.y", text).analysis().automaton.conflicts.len();
    assert_eq!(conflicts(rules), 2);
    for sign in ["%grmtools{yacckind: Grmtools}", "%actiontype u8", "%parse-param p: &'a [u8; 4]"] {
        assert_eq!(conflicts(&format!("{sign}\n{rules}")), 0, "{sign}");
    }
    assert_eq!(conflicts(&format!("%parse-param {{int p}}\n{rules}")), 2);
}

#[test]
fn grmtools_has_no_aliases_no_escapes_and_no_reserved_names() {
    assert_eq!(grmtools("%token ID \"while\"\n%%\nS: \"while\" ID;"), "S → \"while\" ID");
    assert_eq!(
        grmtools(r#"%% S: "\" 'x' "\" | ''' | """ | '\q';"#),
        r#"S → "\" 'x' "\"; S → '''; S → """; S → '\q'"#
    );
    assert_eq!(
        grmtools("%%\nS: error YYEOF YYerror; error: 'e'; YYEOF: 'f'; YYerror: 'g';"),
        "S → error YYEOF YYerror; error → 'e'; YYEOF → 'f'; YYerror → 'g'"
    );

    let checked =
        check("g.y", "%epp \"\\\" \"a \\\"slash\\\"\"\n%token error\n%%\nS: \"\\\" '\\n' error;");
    let terminals = &checked.grammar().terminals;
    let named = |name| terminals.iter().find(|each| each.name == name).unwrap();
    assert_eq!(named("\"\\\"").label.as_deref(), Some("a \"slash\""));
    assert_eq!(named("'\\n'").literal.as_deref(), Some("\\n"));
    assert_eq!(checked.grammar().error, None);
}

#[test]
fn the_code_of_grmtools_is_rust() {
    for code in ["/* /* } */ } */", "// \\\n", "x <% y", "'a: loop {} '`'", "\"\n}\"", "'{'"] {
        let text = format!("%%\nS: 'a' {{ {code} }}\n| 'b' {{ {code} }};");
        assert_eq!(grmtools(&text), "S → 'a'; S → 'b'", "{code}");
    }
}

#[test]
fn the_language_is_that_of_the_file() {
    for (prologue, first, second) in [
        ("", "\n#if 0\n `a'\n#endif\n", "\n#if 0\n `b'\n#endif\n"),
        ("%{\n#include <a>\n%}", "\n#error 3\" nail\n", "\n#error 4\" nail\n"),
        ("%{\npackage main\n%}", "s := `{`", "s := `}`"),
        ("%{\npackage main\n%}", "// C:\\\n", "x %> y"),
        ("%language \"Java\"", "\"\"\"\n{\"\"\"", "\"\"\"\n}\"\"\""),
        ("%language \"D\"", "`{` /+ { +/", "`}`"),
    ] {
        let text = format!("{prologue}\n%%\ns: 'a' {{ {first} }}\n| 'b' {{ {second} }};");
        assert_eq!(read(&text), ("s → 'a'; s → 'b'".into(), vec![]), "{text}");
    }
}

#[test]
fn one_odd_token_does_not_switch_the_rules_in_silence() {
    let (_, messages) = read("%%\ns: 'a' '==' 'a';");
    assert_eq!(messages, ["2:8 because of `'=='`, the file is read by grmtools' rules"]);
    let (rules, messages) = read("%union { int i; }\n%token LE \"<=\"\n%%\ns: \"<=\" '==' \"==\";");
    assert_eq!(rules, "s → LE '==' '=='");
    assert_eq!(messages, ["4:9 Bison refuses `'=='`, so quotes are read by grmtools' rules"]);
}

#[test]
fn what_bison_refuses_gets_a_warning() {
    for (text, message) in [
        ("%define lr.typ ielr\n%%\ns: ;", "1:9 the unknown variable `lr.typ` is ignored"),
        ("%define api.puer\n%%\ns: ;", "1:9 the unknown variable `api.puer` is ignored"),
        (
            "%define lr.type ielr\n%define lr.type lalr\n%%\ns: ;",
            "2:9 Bison refuses a second value for `lr.type`",
        ),
        ("%token A 300 B 300\n%%\ns: A B;", "1:14 Bison refuses `A` and `B` with one number, 300"),
        ("%token A 97\n%%\ns: A 'a' 'a';", "3:6 Bison refuses `A` and `'a'` with one number, 97"),
        ("%token A 300\n%token A 301\n%%\ns: A;", "2:8 Bison refuses a second number for `A`"),
        (
            "%glr-parser\n%%\ns: 'a' %dprec 0;",
            "3:8 Bison refuses `%dprec 0`, which is read as the lowest rank",
        ),
    ] {
        assert_eq!(read(text).1, [message]);
    }
    let same = "%define lr.type ielr\n%define lr.type ielr\n%token A 300\n%token A 300\n%%\ns: A 'A' '\\101';";
    assert_eq!(read(same).1, [""; 0]);
}
