//! The default wording, and the author's own messages.

use rightmost::Error;

fn message<T>(result: Result<T, Error>) -> String {
    result.err().expect("a syntax error").message().to_string()
}

rightmost::grammar! {
    grammar bare;
    skip r"\s+";
    token Name = r"[a-zA-Z]+";
    token Number = r"[0-9]+";
    left "or";
    left "+" "-";
    left "*";

    pub rule program { stmts }
    rule stmts { (), stmts stmt }
    rule stmt {
        "if" expr block ("else" block)?,
        "while" "(" expr ")" block,
        "for" Name "in" expr block,
        "return" expr ";",
        expr ";",
    }
    rule block { "{" stmts "}" }
    pub rule expr { expr ("or" | "+" | "-" | "*") expr, "-" atom, atom }
    rule atom { Name, Number, "(" expr ")", atom "(" list<expr, ","> ")", "true" }
}

#[test]
fn what_would_finish_the_construct_comes_first() {
    for (input, wanted) in [
        ("if a + b c", "`{` after the condition of `if`, or an operator"),
        ("for a in b c", "`{` after the expression of `for`, or an operator"),
        ("return a c", "`;` after the expression of `return`, or an operator"),
        ("a c", "`;` after the expression, or an operator"),
        ("f(a, -b c", "`)` to close `(`, or an operator or `,`"),
        ("a + ;", "an expression after `+`"),
        ("if a { b; ;", "`}` to close `{`, or a statement"),
        ("if a { } ;", "a statement, `else` or end of input"),
    ] {
        let found = &input[input.len() - 1..];
        assert_eq!(
            message(bare::parse_program(input)),
            format!("expected {wanted}, found `{found}`")
        );
    }
    assert_eq!(message(bare::parse_expr("1 2")), "expected an operator or end of input, found `2`");
}

#[test]
fn a_near_miss_gets_its_keyword() {
    let hint = |input| {
        message(bare::parse_program(input)).split_once("; did you mean ").map(|it| it.1.to_string())
    };
    for (input, meant) in [
        ("retrun a;", "`return` for `retrun`?"),
        ("a; Return\n1;", "`return` for `Return`?"),
        ("fro a in b {}", "`for` for `fro`?"),
        ("for a ni b {}", "`in`?"),
        ("whle (a + b) {}", "`while` for `whle`?"),
        ("if a {} esle {}", "`else` for `esle`?"),
    ] {
        assert_eq!(hint(input).as_deref(), Some(meant), "{input}");
    }
    // Too short to tell; no help there; not the last word; a keyword itself.
    for input in ["foo bar;", "a + retrun b;", "retrun ;;", "retrun + a b", "f(els b)", "true true"]
    {
        assert_eq!(hint(input), None, "{input}");
    }
}

rightmost::grammar! {
    grammar labelled;
    skip " ";
    #[label("a comparison")] nonassoc "<" ">";
    #[label("arithmetic")] left "+" "-";
    #[label("arithmetic")] left "*";
    #[label("a power")] right "^";
    label "a type" = "int" | "bool" | "text";
    pub rule expr { expr ("<" | ">" | "+" | "-" | "*" | "^") expr, "-" "0", "0" }
    pub rule declaration { "var" ("int" | "bool" | "text"), "flag" "bool" }
}

#[test]
fn a_label_stands_for_two_or_more_of_its_tokens() {
    assert_eq!(
        message(labelled::parse_expr("0 0")),
        "expected end of input, or a comparison, arithmetic or a power, found `0`"
    );
    assert_eq!(
        message(labelled::parse_expr("0 < 0 0")),
        "expected arithmetic, a power or end of input, found `0`"
    );
    assert_eq!(message(labelled::parse_expr("*")), "expected `-` or `0`, found `*`");
    assert_eq!(message(labelled::parse_declaration("var 0")), "expected a type, found `0`");
    assert_eq!(message(labelled::parse_declaration("flag 0")), "expected `bool`, found `0`");
}

macro_rules! worded {
    ($($name:ident: $(#[$attribute:meta])* $($push:ident)?;)*) => {$(
        #[test]
        fn $name() {
            rightmost::grammar! {
                $(#[$attribute])*
                grammar g;
                skip r"[ \n]+";
                token Name = r"[a-z]+";
                token Text = r"'[a-z ]*'";
                left "+";
                left "*";

                pub rule program { statement* }
                rule statement {
                    "pub"? "let" #[message("{keyword} needs a name, not {found}")] Name
                        ("=" #[message("{ {expected} }")] #[code("value")] expr)? end<";">,
                    "if" expr "{" statement* #[message("{bracket} is open")] #[help("add `}`")] "}",
                    expr ";",
                }
                #[inline]
                rule end<X> { #[help("end it")] X }
                pub rule expr { expr "+" expr, expr "*" expr, atom }
                rule atom { Name, Text, Name "(" list<expr, ","> ")" }

                #[code("assign")]
                message "no assigning" = "if a = b {}";
                #[found(expr)]
                message "comma" = "f(a b);";
                #[found(_)]
                message "in a call" = ["let" Name "=" Name "(" Name ";"];
                #[anywhere]
                message "stray pub" = "a pub";
                #[following("print")]
                message "call it" = "print 'a';";
                message "unfinished" = expr: "a +";
                message "no closing quote" = "'a;";
            }
            for (input, wanted, help, code) in [
                ("pub let = a;", "`let` needs a name, not `=`", None, None),
                ("let a = ;", "{ Name or Text }", None, Some("value")),
                ("let a b", "expected `=` or `;`, found `b`", Some("end it"), None),
                ("if a {\n b;\n", "`{` on line 1 is open", Some("add `}`"), None),
                ("if a { b; )", "`{` is open", Some("add `}`"), None),
                ("b; if f(a) * 'b' + c = d {}", "no assigning", None, Some("assign")),
                ("f(g(), a + b 'c');", "comma", None, None),
                ("f(a + b }", "in a call", None, None),
                ("f(a pub", "stray pub", None, None),
                ("print 'b';", "call it", None, None),
                ("say 'b';", "expected `;` after the expression, or an operator or `(`, found `'b'`", None, None),
                ("if a + ", "unfinished", None, None),
                ("let '; a;", "no closing quote", None, None),
                ("let ?", "expected Name, found `?`, which is not a token", None, None),
            ] {
                let mut errors = vec![g::parse_program(input).unwrap_err()];
                errors.extend(g::recover_program(input).errors.into_iter().take(1));
                $(if let Ok(tokens) = g::tokens(input).collect::<Result<Vec<_>, _>>() {
                    let mut parser = g::$push(input);
                    let pushed = tokens.into_iter().try_for_each(|(it, span)| parser.push(it, span));
                    errors.extend(pushed.and_then(|()| parser.finish()).err());
                    assert_eq!(errors.len(), 3);
                })?
                for error in errors {
                    let said = (&*error.message().to_string(), error.help(), error.code());
                    assert_eq!(said, (wanted, help, code), "{input}");
                }
            }
        }
    )*};
}

worded! {
    messages_under_ielr: push_program;
    messages_under_slr: #[algorithm(slr)] push_program;
    messages_under_lr1: #[algorithm(lr1)] push_program;
    messages_under_glr: #[glr];
}

rightmost::grammar! {
    #[glr]
    grammar forked;
    skip " ";
    pub rule line { one "," "x" "." "a", other "," "x" "." "b" "c", error "!" }
    rule one { "n" }
    rule other { "n" }
    message "a letter is missing" = "n , x .";
    message "{found} again" = "n , x x";
}

#[test]
fn an_example_holds_while_several_stacks_are_alive() {
    assert_eq!(message(forked::parse_line("n,x.")), "a letter is missing");
    let recovered = forked::recover_line("n,x x!");
    assert_eq!(recovered.errors[0].message().to_string(), "`x` again");
}

rightmost::grammar! {
    grammar supplied;
    token Word;
    pub rule pair { Word "=" Word }
    #[code("E7")]
    message "{found} needs a value" = [Word "="];
}

#[test]
fn tokens_without_text_have_messages_too() {
    let tokens = [supplied::Token::Word, supplied::Token::from_name("\"=\"").unwrap()];
    let error = supplied::parse_pair(tokens.map(|token| (token, 0..1))).unwrap_err();
    assert_eq!(error.to_string(), "byte 1: end of input needs a value");
    assert_eq!(error.code(), Some("E7"));
}
