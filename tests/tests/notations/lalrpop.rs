//! LALRPOP's grammars on the command line. tests/swap compares the parsers with LALRPOP's.

use crate::check;
use rightmost_tests::scratch;

fn rules(text: &str) -> String {
    let checked = check("g.lalrpop", &format!("grammar;\n{text}"));
    checked.rules().join("; ").replace('"', "")
}

#[test]
fn shorthands_macros_and_levels_become_plain_rules() {
    assert_eq!(
        rules(r#"pub S = { <@L> "a"? (<"b"> ",")* };"#),
        "S → a; S → a (<b> ,)+; S → ε; S → (<b> ,)+; (<b> ,)+ → b ,; (<b> ,)+ → (<b> ,)+ b ,"
    );
    assert_eq!(
        rules(
            r#"pub S: () = { M<"ab">, M<"b"> }; M<K>: () = { "1" if K == "b", "2" if K ~~ "^a.+$", "3" if K !~ "b" };"#
        ),
        "S → M<ab>; S → M<b>; M<ab> → 2; M<b> → 1"
    );
    assert_eq!(
        rules(
            r#"pub E: () = { #[precedence(level="0")] "n", #[precedence(level="2")] #[assoc(side="right")] E "^" E, "-" E };"#
        ),
        "E → E0 ^ E; E → - E; E → E0; E0 → n"
    );
}

#[test]
fn mistakes() {
    for (text, message) in [
        ("pub S = T;", "2:9 no rule or token is named `T`"),
        ("pub S = M<S, S>; M<X> = X;", "2:9 `M` takes 1 argument, not 2"),
        ("pub S = M<S>; M<X>: () = M<(X X)>;", "2:15 this macro expands without end"),
        ("pub S = \"a\" => 1;", "2:5 the type of `S` cannot be inferred"),
        ("S = \"a\";", "2:1 no rule is `pub`, so nothing can be parsed"),
        ("pub S = A; #[inline] A: () = A?;", "2:22 `A` cannot be inlined, for it contains itself"),
        ("#[inlined] pub S = \"a\";", "2:3 LALRPOP has no attribute `inlined` here"),
        (
            "pub S = \"a\"; extern { enum T { \"b\" => T::B } }",
            "2:9 no token is declared for `\"a\"`",
        ),
        ("pub S: u8 = \"a\" => (1;", "2:23 expected `)`, found the end of the file"),
        (
            "pub S = { r\"[ab]\", r\"[bc]\" };",
            "2:20 the token `r\"[ab]\"` and the token `r\"[bc]\"` both match `b`",
        ),
    ] {
        let checked = check("g.lalrpop", &format!("grammar;\n{text}"));
        assert_eq!(checked.messages(), [message]);
    }
}

#[test]
fn no_part_of_a_file_is_too_little_or_too_deep() {
    let text = r#"#![allow(x)] use a::{b, c}; #[LALR] grammar<'a, T>(p: &'a (T, u8)) where T: Fn() -> u8;
        match { "é" => E, r"\s*" => { } } else { _ } extern { type Error = (); }
        #[cfg(not(feature = "x"))] pub(crate) S: Vec<#M<E>#> = { <(a, mut b):M<"x">> ! =>? f('}', <>), =>@L };
        M<X> = (<X> <`E`>)+;"#;
    check("g.lalrpop", text).analysis();
    for (end, _) in text.char_indices() {
        assert!(check("g.lalrpop", &text[..end]).analysis.is_none(), "{}", &text[..end]);
    }
    for deep in ["(", "<", "M<", "\"a\" => ["]
        .map(|it| it.repeat(10_000))
        .into_iter()
        .chain(["S".to_owned() + &"?".repeat(10_000)])
    {
        assert!(check("g.lalrpop", &format!("grammar; pub S = {deep};")).analysis.is_none());
    }
}

#[test]
fn the_commands_take_it() {
    let folder = scratch!();
    folder.write(
        "g.lalrpop",
        r#"grammar;
match { r"(?i)end" => END } else { "end", r"[a-z]+" => NAME, _ }
pub S: () = { NAME* END, #[cfg(feature = "bang-bang")] "!" };"#,
    );
    let status =
        |call: &[&str]| folder.run(&[&call[..1], &["g.lalrpop"], &call[1..]].concat()).status;
    assert_eq!(status(&["parse", "--text", "ends end"]), 0);
    assert_eq!(status(&["parse", "--text", "!"]), 1);
    assert_eq!(status(&["parse", "--text", "!", "--features", "bang-bang"]), 0);
    for call in [&["check"][..], &["report"], &["sample"], &["classify"], &["show", "table"]] {
        assert_eq!(status(call), 0, "{call:?}");
    }
    let code = folder
        .run_with_input(&["generate", "-"], b"grammar;\npub S: u8 = \"a\" => {\n    wrong\n};")
        .stdout;
    assert!(
        code.contains("pub struct SParser") && code.contains("    wrong // <stdin>:3\n"),
        "{code}"
    );
}

#[test]
fn conflicts_get_fixes_in_lalrpops_syntax() {
    let folder = scratch!();
    folder.write(
        "inline.lalrpop",
        r#"grammar; pub S: () = { A "x" "y", B "x" "z" }; A = "q"; B = "q";"#,
    );
    assert_eq!(folder.run(&["check", "--fix", "inline.lalrpop"]).status, 0);
    assert!(folder.read("inline.lalrpop").contains(r#"#[inline] A = "q"; #[inline] B = "q";"#));

    let operators = "grammar;\npub E: i32 = {\n    <a:E> \"+\" <b:E> => a + b,\n    <a:E> \"*\" <b:E> => a * b,\n    \"-\" <E> => -<>,\n    \"(\" <E> \")\",\n    \"1\" => 1,\n};\n";
    let report = folder.write("g.lalrpop", operators).run(&["check", "g.lalrpop"]).stdout;
    for line in
        [r#"#[precedence(level="3")] #[assoc(side="left")]"#, r#""(" <AnyE> ")""#, "AnyE = E;"]
    {
        assert!(report.contains(line), "{line}\n{report}");
    }
    assert!(!report.contains("#[prefer") && !report.contains("#[glr]"), "{report}");
}
