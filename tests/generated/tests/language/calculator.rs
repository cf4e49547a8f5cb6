//! The grammar with which the manual starts.

rightmost::grammar! {
    pub grammar calc;                       // becomes `pub mod calc`

    skip r"[ \t\r\n]+";                     // r"…" is a pattern, "…" is literal text
    token Name = r"[a-z]+";                 // its value is the matched &'input str
    #[label("a number")]
    token Number -> f64 = text:r"[0-9]+(\.[0-9]+)?" => text.parse()?;

    left "+" "-";                           // loosest first; also right, nonassoc, precedence
    left "*" "/";
    precedence Negate;
    right "^";

    pub rule expr -> f64 {
        a:expr "+" b:expr => a + b,
        a:expr "-" b:expr => a - b,
        a:expr "*" b:expr => a * b,
        a:expr "/" b:expr => a / b,
        a:expr "^" b:expr => a.powf(b),
        #[prec(Negate)] "-" e:expr => -e,
        "sum" "(" xs:list<expr, ","> ")" => xs.iter().sum(),
        "(" expr ")",                       // no action: the one non-literal symbol's value
        Number,
    }
}

#[test]
fn computes() {
    assert_eq!(calc::parse_expr("sum(1, 2) * -3").unwrap(), -9.0);
    assert_eq!(calc::parse_expr("1 - 2 - 3").unwrap(), -4.0);
    assert_eq!(calc::parse_expr("-2 ^ 2 ^ 3 + sum()").unwrap(), -256.0);
}

#[test]
fn an_error_names_a_token_by_its_label() {
    let error = calc::parse_expr("1 + *").unwrap_err();
    assert_eq!(error.span(), 4..5);
    assert!(error.to_string().contains("a number"), "{error}");
}
