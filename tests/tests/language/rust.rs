//! The Rust in a grammar file comes out as it went in.

use rightmost_lowering::code::Action;
use rightmost_tests::{lowered, repository, scratch};

fn action(expression: &str) -> Action {
    let text = format!("pub rule a -> T {{ \"a\" => {expression}\n, \"b\" => 0 }}");
    lowered("g.lr", &text).code.unwrap().actions.into_iter().next().unwrap()
}

/// As proc-macro2 reads it from the whole text.
fn tokens(text: &str) -> String {
    text.parse::<proc_macro2::TokenStream>().unwrap().to_string()
}

#[test]
fn every_kind_of_token_is_cut_as_proc_macro2_cuts_it() {
    let expression = r###"m!(
        1. 1.0e-3f64 1e+5 0xE+1 1..2 1.max(2) t.0.1 1_u8 1.5.abs() '\'' '"' b'\\' 'é' 'a &'static
        "\"" r#"""# br"\" c"c" r#type größe a::<B>=>c<<=-1 a+// comment
        b /* a /* nested */ comment */ /**/ /***/ /** outer */ /*! inner */ //// plain
        /// documentation
        $x ~ @ #[y] "two
        lines"
    )"###;
    assert_eq!(action(expression).body.to_string(), tokens(expression));
}

#[test]
fn the_generators_own_source_is_cut_as_proc_macro2_cuts_it() {
    for entry in std::fs::read_dir(repository().join("generator/syntax/src/native")).unwrap() {
        let source = std::fs::read_to_string(entry.unwrap().path()).unwrap();
        let text = format!("mod source {{ {source} }} pub rule a {{ \"a\" }}");
        let items = lowered("g.lr", &text).code.unwrap().items;
        assert_eq!(items[0].tokens.to_string(), tokens(&format!("mod source {{ {source} }}")));
    }
}

#[test]
fn an_action_is_fallible_only_if_it_can_fail_the_parse() {
    let cases = [
        ("f(x)?", true),
        ("vec![x?]", true),
        ("own_syntax!(a => b?)", true),
        ("{ if x { return Err(e) } 1 }", true),
        ("{ anyhow::ensure!(x, \"why\"); 1 }", true),
        ("{ if x { return 2 } 1 }", false),
        ("xs.map(|x| f(x?))", false),
        ("async { x? }", false),
        ("{ fn f<T: ?Sized>() -> R { return Err(g()?) } 1 }", false),
        ("a || b?", true),
        ("a == None::<u8> || b?", true),
        ("!match a { _ => b } || c?", true),
        ("match a { _ => || b? }", false),
        ("a | f(b)? | c", true),
        ("match x { | A | B => f()?, S { a } | T { a } => 1 }", true),
        ("match x { S { a } | T { a } | U { a } if a? => 1 }", true),
        ("f(|x| x, y?)", true),
        ("{ let g = || -> R<A, B> { x? }; g }", false),
        ("{ if a {} move |x: M<A, B>| f::<A, B>(x)? }", false),
        ("{ return Result::<u8, E>::Err(e); }", true),
        ("{ return Err(e).or(x); }", false),
        ("format!(\"{x:?}\")", false),
    ];
    for (expression, fallible) in cases {
        assert_eq!(action(expression).fallible, fallible, "{expression}");
    }
}

#[test]
fn only_our_own_span_macro_is_replaced() {
    assert_eq!(action("(span!(), span!())").parameters.len(), 1);
    assert!(action("(tracing::span!(x), span!(Level::INFO, \"x\"))").parameters.is_empty());
}

#[test]
fn a_generated_file_keeps_doc_comments_and_names_the_line_of_each_action() {
    let grammar = "/// Of the module.\ngrammar g;\n/// Of the rule.\npub rule a -> u8 {\n\"a\" => { one();\n two() }\n}";
    let code = scratch!().write("g.lr", grammar).run(&["generate", "g.lr"]).stdout;
    let next_item = |comment| {
        let mut lines = code.split_once(comment).unwrap().1.lines().map(str::trim);
        lines.find(|line| line.starts_with("mod ") || line.starts_with("pub ")).unwrap()
    };
    assert_eq!(next_item("/// Of the module."), "mod g {");
    assert!(next_item("/// Of the rule.").starts_with("pub fn parse_a"));
    assert!(code.contains("one(); // g.lr:5\n") && code.contains("two() // g.lr:5\n"), "{code}");
}

#[test]
fn a_generated_file_has_each_type_once_with_its_line() {
    let grammar = "grammar g(context: &mut Context);\ntype Error = Failure;\n\
        rule item -> node { \"a\" => context.get()? }\nrule two<X> -> (X, X) { X X }\n\
        pub rule all -> u8 { a:item* \";\" b:two<item>? => f(a, b) }";
    let code = scratch!().write("g.lr", grammar).run(&["generate", "g.lr"]).stdout;
    for (name, line) in [("Context", 1), ("Failure", 2), ("node", 3)] {
        let word = regex::Regex::new(&format!(r"[ <(]{name}\b.*")).unwrap();
        let found = Vec::from_iter(word.find_iter(&code).map(|each| each.as_str()));
        assert_eq!(found, [format!(" {name}; // g.lr:{line}")]);
    }
}
