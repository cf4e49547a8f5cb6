//! Imports, and grammars in Rust files.

use crate::{lower, spelled_rules};
use rightmost_tests::scratch;

#[test]
fn imports_are_relative_to_their_file_and_may_form_a_cycle() {
    let scratch = scratch!();
    let main = r#"grammar g; import "sub/b.lr"; import "sub/c.lr"; pub rule a { b c }"#;
    scratch.write("a.lr", main);
    scratch.write("sub/b.lr", r#"import "c.lr"; import "../a.lr"; pub rule b { "b" a? }"#);
    scratch.write("sub/c.lr", r#"import "./b.lr"; rule c { "c" }"#);
    let lowered = lower(scratch.path().join("a.lr"), main).0.unwrap();
    assert_eq!(spelled_rules(&lowered), [r#"c → "c""#, r#"b → "b""#, r#"b → "b" a"#, "a → b c"]);
    assert_eq!(lowered.grammar.name(lowered.grammar.starts[0]), "a");
}

#[test]
fn mistakes_point_into_the_right_file() {
    let scratch = scratch!();
    scratch.write("a.lr", "import \"b.lr\";\nimport \"c.y\";\nimport \"sub\";\npub rule a { b }\n");
    scratch
        .write("b.lr", "grammar b;\nrule b { \"b\" | \"c\" }\nrule a { b }\n")
        .write("sub/x", "");
    let run = scratch.run(&["check", "a.lr"]);
    assert_eq!(run.status, 1);
    insta::assert_snapshot!(run.stderr);
}

#[test]
fn a_missing_import_is_one_mistake() {
    let (_, said) = lower("a.lr", "import \"missing.lr\";\npub rule a { from_there }");
    assert_eq!(said.matches("error:").count(), 1, "{said}");
    assert!(said.contains("a.lr:1:8") && said.contains("missing.lr"), "{said}");
}

#[test]
fn a_rust_file_gives_the_grammar_that_it_holds_or_names() {
    let held =
        "fn f<'a>(_: &'a u8) {}\nmod m { rightmost::grammar! { grammar g; pub rule a { \"x\" } } }";
    assert_eq!(spelled_rules(&lower("main.rs", held).0.unwrap()), [r#"a → "x""#]);
    assert!(lower("main.rs", "// grammar! {}").1.contains("holds no `grammar!`"));

    let scratch = scratch!();
    scratch.write("Cargo.toml", "").write("src/my-list.lr", "pub rule b { \"y\" }");
    let named = rightmost_tests::lowered(
        scratch.path().join("src/main.rs").to_str().unwrap(),
        "grammar!(\"src/my-list.lr\");",
    );
    assert_eq!(spelled_rules(&named.specification), [r#"b → "y""#]);
    assert_eq!(named.code.unwrap().header.name, "my_list");
}
