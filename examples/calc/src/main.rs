//! A calculator: `cargo run -p calc-example -- "sum(1, 2) * -3"`. Without arguments it reads lines.
#![deny(warnings, clippy::pedantic)]

use std::process::ExitCode;

rightmost::grammar! {
    pub grammar calc;

    skip r"[ \t\r\n]+";
    #[label("a number")]
    token Number -> f64 = text:r"[0-9]+(\.[0-9]+)?" => text.parse()?;

    left "+" "-";
    left "*" "/";
    precedence Negate;
    right "^";

    #[label("an expression")]
    pub rule expr -> f64 {
        a:expr "+" b:expr => a + b,
        a:expr "-" b:expr => a - b,
        a:expr "*" b:expr => a * b,
        a:expr "/" b:expr => a / b,
        a:expr "^" b:expr => a.powf(b),
        #[prec(Negate)] "-" e:expr => -e,
        "sum" "(" xs:list<expr, ","> ")" => xs.iter().sum(),
        "(" expr ")",
        Number,
    }
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let failures = if arguments.is_empty() {
        std::io::stdin().lines().map_while(Result::ok).filter(|line| !calculate(line)).count()
    } else {
        usize::from(!calculate(&arguments.join(" ")))
    };
    if failures == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Prints the value, or else every error with its repair.
fn calculate(input: &str) -> bool {
    let rightmost::Recovered { value, errors, .. } = calc::recover_expr(input);
    for error in &errors {
        eprint!("{}", error.render("input", input));
    }
    value.filter(|_| errors.is_empty()).inspect(|value| println!("{value}")).is_some()
}

#[cfg(test)]
mod tests {
    use super::calc::parse_expr;

    #[test]
    fn precedence_and_associativity_hold() {
        let cases = [
            ("sum(1, 2) * -3", -9.0),
            ("8 - 4 - 2", 2.0),
            ("2 ^ 3 ^ 2", 512.0),
            ("-2 ^ 2", -4.0),
            ("sum()", 0.0),
        ];
        for (input, value) in cases {
            assert_eq!(parse_expr(input).ok(), Some(value), "{input}");
        }
    }

    #[test]
    fn an_error_says_what_could_have_come() {
        let error = parse_expr("1 +\n* 2").unwrap_err();
        assert_eq!(error.to_string(), "line 2, column 1: expected an expression, found `*`");
    }
}
