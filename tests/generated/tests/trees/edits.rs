//! After any edits a tree is that of a fresh parse, whatever features its grammar has.

use rightmost::tree::SyntaxTree;
use rightmost::{ErrorKind, Recovered};
use rightmost_tests::trees::{assert_same, edit_at_random, trees};

/// Tables in memory have tiny chunks, so that every edit meets their edges. They must agree with
/// the generated parser, whose repairs must be those of `recover_x`.
fn check(
    grammar: &str,
    own: &[&str],
    generated: fn(&str) -> SyntaxTree,
    recover: fn(&str) -> Recovered<()>,
) {
    let lines =
        [own, own, &["let a = b + (c * d);\n", "{ a; { b; } }\n", "# é\n", "f(a, b);\n"]].concat();
    let fresh = |text: &str| {
        let (tree, Recovered { errors, .. }) = (generated(text), recover(text));
        if errors.iter().all(|it| it.kind() != ErrorKind::Ambiguous) {
            let (own, others) =
                (tree.errors().map(ToString::to_string), errors.iter().map(ToString::to_string));
            assert_eq!(Vec::from_iter(own), Vec::from_iter(others), "{text:?}");
        }
        tree
    };
    let trees = trees(grammar);
    edit_at_random(&lines, (10, 16), &|text| trees.clone().with_grain(3).parse(0, text), &fresh);
    edit_at_random(
        &lines,
        (250, 1),
        &|text| trees.clone().with_grain(24).parse(0, text),
        &generated,
    );
    edit_at_random(&lines, (80, 2), &generated, &generated);
    assert_same(&generated(""), &trees.parse(0, ""), &String::new);
}

/// A test of a small language, with more in its header, declarations, statements and expressions.
macro_rules! language {
    ($name:ident [$($h:tt)*] [$($d:tt)*] [$($s:tt)*] [$($e:tt)*] $lines:expr) => {
        language!(@ $name $lines;
            #[tree] $($h)* grammar g;
            skip " ";
            skip Comment = r"#[^\n]*";
            token Name = r"[a-z]+";
            left "+";
            left "*";
            precedence "(";
            $($d)*
            pub rule program { statement* }
            rule statement {
                $($s)*
                #[kind(binding)] "let" name:Name "=" value:expr ";",
                #[kind(block)] "{" body:statement* "}",
                expr ";",
            }
            rule expr {
                $($e)*
                left:expr op:("+" | "*") right:expr,
                #[kind(call)] callee:expr "(" arguments:list<expr, ","> ")",
                Name,
                "(" expr ")",
            }
        );
    };
    (@ $name:ident $lines:expr; $($grammar:tt)*) => {
        #[test]
        fn $name() {
            rightmost::grammar! { $($grammar)* }
            check(stringify!($($grammar)*), &$lines, g::tree_program, g::recover_program);
        }
    };
}

language!(plain [] [skip "\n"; token Text = r#""[^"]*""#; token Number = r"[0-9]+(\.[0-9]+)?";] []
    [Text, Number,] ["\"é {\" + 1.5;\n", "12;"]);

language!(right_recursion_and_empty_rules []
    [skip "\n"; rule chain { Name, Name "<" chain } rule marks { (), "!" marks "?" } rule none { () }]
    [none marks "@" chain none ";",] [] ["@ a < b < c < d < e;\n", "! ! ? ? @ a;\n"]);

language!(error_rules [] [skip "\n";] [error ";",] ["(" error ")",] ["(a);\n"]);

language!(modes []
    [skip "\n"; #[push(string)] token Open = "'"; #[pop] token "~";
        mode string { token Text = r"[^'<]+"; #[push(main)] token "<"; #[pop] token Close = "'"; }
        #[push(nested)] skip "/*";
        mode nested { #[push(nested)] skip "/*"; #[pop] skip "*/"; skip r"[^*/]+|[*/]"; }]
    [] [Open (Text | "<" expr "~")* Close,] ["'a <b + 'c'~ d';\n", "/* a /* b; */ */"]);

language!(soft_tokens []
    [skip "\n"; #[soft] token "end"; #[soft] token Regex = r"/[a-z ]+/"; left "/";]
    ["do" statement* "end",] [Regex, expr "/" expr,] ["do a + end; end\n", "a / b / /c d/;\n"]);

language!(a_contextual_lexer [#[lexer(contextual)] #[reserved]] [skip "\n"; token Path = r"[a-z/]+/";]
    ["use" Path ";",] [] ["use a/b/;\n"]);

language!(trailing_contexts []
    [skip "\n"; #[only_before(r"[ a-z;\n]*:")] token "on"; #[not_before(r"\.")] token Float = r"[0-9]\.";
        token Digit = r"[0-9]";]
    ["on" statement* ":",] [Float, Digit ".." Digit,] ["on a; b; c; d; e;\n f; :\n", "1. + 1..2;\n"]);

language!(delimiters [] [skip "\n"; #[until("]$1]")] token Raw = r"\[(=*)\["; #[until("|$1")] skip r"(%+)\|";]
    [] [Raw,] ["[=[ ]] a; ]=];\n", "%%| a; |% |%%"]);

language!(here_documents [] [skip "\n"; #[here_document(Body)] token Here = r"<<([A-Z])";]
    [Body,] [Here,] ["f(<<A, <<B);\n{ a\nA\nb\nB\n"]);

language!(separators_after [] [skip "\n"; #[after(Name, ")")] token ";";] [] [] ["a +\nb\n", "f(a)\n"]);

language!(implied_separators [] [skip "\n"; #[implied(line_break, "}")] token ";";] [] [] ["{ a\nb }\n", "let a = b\n;"]);

language!(indentation [] [#[indent(Indent, Dedent)] #[suspend("(" ")")] token Newline = "\n";]
    [Newline, "if" expr ":" Newline Indent statement* Dedent,] []
    ["if a:\n  b;\n  if c:\n    (d\n);\n\n  e;\n"]);

language!(the_offside_rule [] [skip "\n"; #[offside(Open, Close)] token Next;]
    ["do" Open list<expr, Next> Close "end",] [] ["do a\n   b +\n     c\n   d\nend\n", "do a end\n"]);

language!(glr [#[glr]] [skip "\n"; rule one { Name } rule other { Name }]
    [#[rank(2)] Name "*" Name ";", "say" one "."* "!", "say" other "."* "?", "say" expr "^" expr "^" expr,]
    [] ["x * y;\n", "say x . . . . . . !\n", "say x . ?\n"]);

language!(lookahead [#[lookahead(3)]] [skip "\n"; rule one { Name } rule other { Name }]
    ["say" one "." "." "!", "say" other "." "." "?",] [] ["say x . . !\n", "say x . . ?\n"]);

#[test]
fn a_bad_range_leaves_the_tree_as_it_was() {
    let mut tree =
        trees("skip \" \"; token Word = r\"\\w+\"; pub rule words { Word* }").parse(0, "é a");
    let mut refusal = |range| tree.try_edit(range, "x").unwrap_err().to_string();
    assert_eq!(refusal(1..2), "cannot edit the bytes 1..2: the range cuts a character");
    assert_eq!(refusal(3..5), "cannot edit the bytes 3..5: the text has only 4");
    assert_eq!(
        refusal(std::ops::Range { start: 3, end: 2 }),
        "cannot edit the bytes 3..2: the range is backwards"
    );
    assert_eq!((tree.text(), &*tree.to_string()), ("é a", "(words Word Word)"));
}
