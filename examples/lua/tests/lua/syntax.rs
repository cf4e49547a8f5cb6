//! Trees, values and errors.

use lua_example::tree::{Exp, Expression, Number, Root, Stat};
use lua_example::{lua, parse, recover};
use rightmost::ErrorKind;

fn value(code: &str) -> Expression<'_> {
    parse(code.as_bytes()).unwrap().result.unwrap().values.remove(0)
}

/// An expression of names and operators, with its grouping shown.
fn grouped(expression: &Expression) -> String {
    match &expression.kind {
        Exp::Path(path) => match &path.root {
            Root::Name(name) => name.text.into(),
            Root::Parenthesised(inner) => grouped(inner),
        },
        Exp::Unary(operator, operand) => format!("({operator:?} {})", grouped(operand)),
        Exp::Operations(first, rest) => {
            rest.iter().fold(grouped(first), |left, (operator, right)| {
                format!("({left} {operator:?} {})", grouped(right))
            })
        }
        other => panic!("{other:?}"),
    }
}

#[test]
fn operators_group_as_the_manual_says() {
    for (code, expected) in [
        ("return a - b - c * d", "((a Subtract b) Subtract (c Multiply d))"),
        ("return a .. b .. c + d", "(a Concatenate (b Concatenate (c Add d)))"),
        ("return -a ^ -b ^ c", "(Negate (a Power (Negate (b Power c))))"),
        ("return not a == b or c and d", "(((Not a) Equal b) Or (c And d))"),
        ("return a | b ~ ~c & d << e", "(a BitOr (b BitXor ((BitNot c) BitAnd (d ShiftLeft e))))"),
        ("return (a + b) // c", "((a Add b) FloorDivide c)"),
    ] {
        assert_eq!(grouped(&value(code)), expected);
    }
}

const STATEMENTS: [&str; 13] = [
    "a.b[1], c = 1, ...",
    "f 'x' {1; k = 2, [3] = 4,} :m [[y]]\n(g)",
    "::top::",
    "goto top",
    "do return; end",
    "while true do break end",
    "repeat local x until x",
    "if a then elseif b then else end",
    "for i = 1, 2, 3 do end",
    "for k, v in next, t do end",
    "function a.b:c(d, ...) return ... end",
    "local function f() end",
    "local a <const>, b <close> = nil, false",
];

#[test]
fn every_statement_has_its_span() {
    let code = STATEMENTS.join(" ; -- comment\n--[==[ ]] ]==] ");
    let block = parse(code.as_bytes()).unwrap();
    assert_eq!(
        Vec::from_iter(block.statements.iter().map(|each| &code[each.span.clone()])),
        STATEMENTS
    );
    assert!(matches!(&block.statements[1].kind, Stat::Call(path) if path.steps.len() == 4));
}

#[test]
fn numerals_have_their_values() {
    for (code, expected) in [
        ("return 345", Number::Integer(345)),
        ("return 0xBEBADA", Number::Integer(0x00BE_BADA)),
        ("return 0x1ffffffffffffffff", Number::Integer(-1)),
        ("return 9223372036854775808", Number::Float(2_f64.powi(63))),
        ("return .5e+1", Number::Float(5.0)),
        ("return 3.", Number::Float(3.0)),
        ("return 0xA23p-4", Number::Float(162.1875)),
        ("return 0x.8", Number::Float(0.5)),
        ("return 0x0p99999", Number::Float(0.0)),
        ("return 0X1.921FB54442D18P+1", Number::Float(std::f64::consts::PI)),
    ] {
        assert_eq!(value(code).kind, Exp::Number(expected), "{code}");
    }
}

#[test]
fn strings_have_their_values() {
    for (code, expected) in [
        (r#"return '\97lo\10\04923"'"#, &b"alo\n123\""[..]),
        ("return 'a\\z \n b\\\r\nc\\xFF'", b"ab\nc\xFF"),
        (r"return '\u{41}\u{E9}\u{20AC}\u{1F600}'", "Aé€😀".as_bytes()),
        (r"return '\u{7FFFFFFF}'", b"\xFD\xBF\xBF\xBF\xBF\xBF"),
        ("return [=[\r\na]]\r\n\\n]==]]=]", b"a]]\n\\n]==]"),
    ] {
        assert_eq!(value(code).kind, Exp::String(expected.into()), "{code}");
    }
}

#[test]
fn mistakes_are_found_where_they_are() {
    for (code, culprit) in [
        ("a = 1b = 2", "1b"),
        ("a = 1..2", "1..2"),
        ("a = '\\256'", "'\\256'"),
        ("a = 'open\nb = 1", "'open"),
        ("a = 1 --[=[ open ]]", "--[=[ open ]]"),
        ("f() = 1", "="),
        ("return 1 a = 2", "a"),
        ("function f(...) return function() return ... end end", "..."),
    ] {
        assert_eq!(&code[parse(code.as_bytes()).unwrap_err().span()], culprit, "{code}");
    }
}

#[test]
fn messages_speak_of_phrases() {
    for (code, expected) in [
        ("t = {1, 2 3}", "expected `}` to close `{`, or an operator, `;` or `,`, found `3`"),
        ("if a b", "expected `then` after the condition, or an operator or arguments, found `b`"),
        (
            "local a 1",
            "expected end of input, or a statement, `;`, `=` or one of 3 more, found `1`",
        ),
    ] {
        let message = parse(code.as_bytes()).unwrap_err().to_string();
        assert!(message.ends_with(expected), "{message}");
    }
}

#[test]
fn repair_can_make_up_a_name() {
    let recovered = recover(b"for = 1, 2 do end");
    assert_eq!(recovered.errors.len(), 1);
    let statement = recovered.value.unwrap().statements.remove(0).kind;
    assert!(matches!(statement, Stat::NumericFor { name, .. } if name.text == "_"));
}

#[test]
fn any_missing_token_or_ending_is_repaired() {
    let code = STATEMENTS.join("\n") + " function f() return -#'a' .. 1, not (b) end";
    // Without the `...` among parameters, an action would rightly refuse the one in the body.
    let code = code.replace("(d, ...) return ...", "(d)");
    for (_, span) in lua::tokens(code.as_bytes()).flatten() {
        for rest in [&code[span.end..], ""] {
            let broken = format!("{} {rest}", &code[..span.start]);
            let recovered = recover(broken.as_bytes());
            assert!(recovered.value.is_some(), "{broken}: {:?}", recovered.errors);
        }
    }
}

#[test]
fn nesting_is_bounded_but_allows_what_lua_does() {
    for (open, close) in
        [("(", ")"), ("{", "}"), ("- ", ""), ("a .. ", ""), ("function() return ", " end")]
    {
        let nested = |depth| format!("return {}a{}", open.repeat(depth), close.repeat(depth));
        assert!(parse(nested(200).as_bytes()).is_ok(), "{open}");
        assert_eq!(parse(nested(100_000).as_bytes()).unwrap_err().kind(), ErrorKind::TooDeep);
    }
}

#[test]
fn long_chains_are_parsed_and_dropped_without_recursion() {
    for link in [" + a", ".a", "()", " * a + a"] {
        let code = format!("return a{}", link.repeat(50_000));
        assert_eq!(value(&code).span, 7..code.len());
    }
}
