//! What a tree looks like, and what can be asked of it.

use rightmost::tree::{Encoding, LineColumn, SyntaxNode, View};

rightmost::grammar! {
    #[tree] grammar g;
    skip r"\s+";
    skip Comment = r"//.*";
    #[highlight(documentation)] #[priority(1)] skip r"///.*";
    token Name = r"\p{Alphabetic}+";
    token Number = r"[0-9]+";
    #[highlight(label)] token Tag = r"'[a-z]+";
    left "+";

    pub rule file { statements:statements }
    rule statements { (), statements statement }
    rule statement { function, exit, stop, assignment }
    #[highlight(name = function)]
    rule function { "fn" name:Name "(" parameters:trailing_list<Name, ","> ")" body:block }
    rule block { "{" statements:statements "}" }
    rule exit { "return" value:expr? }
    rule stop { "break" }
    rule assignment { "let" name:Name ty:(":" Name)? "=" value:expr ";" }
    pub rule expr { left:expr "+" right:expr, atom }
    rule atom { Number, #[kind(tag)] Tag, "#" index, #[kind(group)] "(" inner:expr ")" }
    #[kind()]
    rule index { "[" Number "]" }
}

fn texts<'t>(nodes: impl Iterator<Item = SyntaxNode<'t>>) -> Vec<&'t str> {
    nodes.map(SyntaxNode::text).collect()
}

#[test]
fn lists_are_flat_and_chains_leave_no_nodes() {
    let shown = |text| g::tree_file(text).root().first_child().unwrap().to_string();
    assert_eq!(
        shown("fn f(a, b,) { break return }"),
        r#"(function "fn" name: Name "(" parameters: Name "," parameters: Name "," ")" "#
            .to_owned()
            + r#"body: (block "{" statements: (stop "break") statements: (exit "return") "}"))"#
    );
    assert_eq!(
        shown("let x: t = 1 + ('a);"),
        r#"(assignment "let" name: Name ":" ty: Name "=" "#.to_owned()
            + r#"value: (expr left: Number "+" right: (group "(" inner: (tag Tag) ")")) ";")"#
    );
    assert_eq!(g::tree_expr(" 1 ").to_string(), "(expr Number)");
    assert_eq!(g::tree_expr("#[1]").to_string(), r##"(expr (atom "#" "[" Number "]"))"##);
    assert_eq!(g::tree_expr(" 1 + 2 ").root().span(), 0..7);
    assert_eq!(g::tree_file("").to_string(), "(file)");
}

#[test]
fn repairs_show_as_missing_tokens_and_pieces_of_error() {
    let tree = g::tree_file("let x = 1 ? + 2; let y 3;");
    let missing = tree.root().descendants().filter(|it| it.is_missing());
    assert_eq!(
        Vec::from_iter(missing.map(|it| (it.kind().name(), it.span()))),
        [("\"=\"", 22..22)]
    );
    assert_eq!(texts(tree.root().descendants().filter(|it| it.is_error())), ["?"]);
    assert_eq!(Vec::from_iter(tree.errors().map(|it| it.span())), [10..11, 23..24]);
}

#[test]
fn views_have_an_accessor_for_each_binding() {
    use g::view::{Expr, File, Statement};
    let tree = g::tree_file("fn f(a, b) { let x = 1 + (2); return }");
    let statements = Vec::from_iter(tree.view::<File>().unwrap().statements());
    let [Statement::Function(function)] = statements[..] else { panic!("{statements:?}") };
    assert_eq!(texts(function.name().into_iter().chain(function.parameters())), ["f", "a", "b"]);
    let body = Vec::from_iter(function.body().unwrap().statements());
    let [Statement::Assignment(assignment), Statement::Exit(exit)] = body[..] else {
        panic!("{body:?}")
    };
    assert_eq!((assignment.ty(), exit.value()), (None, None));
    let Some(Expr::Expr(sum)) = assignment.value() else { panic!("{tree}") };
    assert!(matches!((sum.left(), sum.right()), (Some(Expr::Number(_)), Some(Expr::Group(_)))));
    assert_eq!(sum.syntax().text(), "1 + (2)");
    assert!(matches!(g::tree_expr("1").view(), Some(Expr::Number(_))));
}

#[test]
fn comments_lead_or_trail() {
    let tree = g::tree_file("// one\nbreak // two\n// three\n// four\nreturn // five");
    let [first, second] = [7, 37].map(|offset| tree.node_at(offset..offset));
    let comments = |node: SyntaxNode<'_>| {
        [node.leading_comments().collect(), node.trailing_comments().collect()]
            .map(|all: Vec<_>| texts(all.into_iter()).join(" "))
    };
    assert_eq!(comments(first), ["// one", "// two"]);
    assert_eq!(comments(second), ["// three // four", "// five"]);
}

#[test]
fn comments_are_found_past_the_tokens_of_a_layout() {
    let grammar = r##"skip " "; skip r"#.*"; token Name = r"[a-z]+";
        #[indent(Indent, Dedent)] token Newline = "\n";
        pub rule lines { line* } rule line { Name Newline (Indent line+ Dedent)? }"##;
    let tree = rightmost_tests::trees::trees(grammar)
        .parse(0, "a # one\n  # two\n  b # three\n# four\nc\n");
    let lines = tree.root().descendants().filter(|it| it.kind().name() == "line");
    let comments = lines.map(|it| (texts(it.leading_comments()), texts(it.trailing_comments())));
    let expected =
        [(vec![], vec!["# three"]), (vec!["# two"], vec!["# three"]), (vec!["# four"], vec![])];
    assert_eq!(Vec::from_iter(comments), expected);
}

#[test]
fn classes_are_guessed_and_overruled() {
    let tree = g::tree_file("/// a\nfn f(x) { return 1 + 'b } // c");
    let classes = |range| Vec::from_iter(tree.highlights(range).map(|it| it.class)).join(" ");
    assert_eq!(
        classes(0..99),
        "documentation keyword function punctuation variable punctuation punctuation keyword \
         number operator label punctuation comment"
    );
    assert_eq!((&*classes(7..10), &*classes(7..7)), ("keyword function", ""));
}

#[test]
fn lines_and_columns_go_both_ways() {
    let text = "let é𝒳 = 1;\r\nbreak\rbreak\n\n".repeat(150);
    let tree = g::tree_file(&text);
    for (encoding, width) in
        [(Encoding::Utf8, char::len_utf8 as fn(char) -> usize), (Encoding::Utf16, char::len_utf16)]
    {
        let mut place = LineColumn { line: 0, column: 0 };
        for (offset, character) in text.char_indices().filter(|it| !text[..it.0].ends_with(";\r")) {
            assert_eq!(
                (tree.line_column(offset, encoding), tree.offset(place, encoding)),
                (place, offset)
            );
            place = match character {
                '\r' | '\n' => LineColumn { line: place.line + 1, column: 0 },
                _ => LineColumn { column: place.column + width(character), ..place },
            };
        }
        assert_eq!(tree.line_column(usize::MAX, encoding), place);
    }
    let offset = |line, column| tree.offset(LineColumn { line, column }, Encoding::Utf16);
    assert_eq!([offset(0, 99), offset(9999, 0)], [15, text.len()]);
}

rightmost::grammar! {
    #[tree] grammar wide;
    skip " ";
    pub rule all {
        "<" a:"a"? b:"b"? c:"c"? d:"d"? e:"e"? f:"f"? g:"g"? h:"h"? i:"i"? j:"j"? k:"k"? l:"l"*
        m:"m"? n:"n"? o:"o"? p:"p"*
    }
}

#[test]
fn an_alternative_with_very_many_combinations_keeps_its_fields() {
    for text in ["<a c k l l l o p p", "<m", "<b p"] {
        let tree = wide::tree_all(text);
        let tokens = tree.root().children().skip(1).filter(|it| !it.is_skip());
        tokens.for_each(|token| assert_eq!(token.field(), Some(token.text()), "{tree}"));
    }
    assert_eq!(wide::tree_all("<p p").view::<wide::view::All>().unwrap().p().count(), 2);
}
