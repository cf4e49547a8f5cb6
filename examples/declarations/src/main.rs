//! C's declarations against its expressions: `cargo run -p declarations-example -- "T(x);"`.
//!
//! `a * b;` declares a pointer if `a` is a type, and is a product if not; `T(x);` declares `x` or
//! calls `T`. No number of tokens of lookahead tells them apart, so the parser tries both. Where
//! both fit, a function looks the name up.

use rightmost::Reading;
use std::collections::HashSet;
use std::process::ExitCode;

type Types = HashSet<String>;

rightmost::grammar! {
    #[glr]
    pub grammar c(types: &mut Types);
    use super::{Types, by_first_name};

    skip r"\s+";
    #[label("a name")]
    token Name = r"[A-Za-z_][A-Za-z0-9_]*";
    #[label("a number")]
    token Number = r"[0-9]+";

    right "=";
    left "+";
    left "*";
    precedence Dereference;
    precedence "(";

    pub rule program -> Vec<String> { statement* }

    #[choose(by_first_name)]
    rule statement -> String {
        "typedef" base:Name name:Name ";" => {
            types.insert(name.into());
            format!("type {name}: {base}")
        },
        declaration ";",
        e:expression ";" => format!("evaluate {e}"),
    }

    rule declaration -> String {
        base:Name d:declarator value:("=" expression)? => match value {
            Some(value) => format!("declare {d}{base}, set to {value}"),
            None => format!("declare {d}{base}"),
        },
    }

    rule declarator -> String {
        name:Name => format!("{name}: "),
        "*" d:declarator => format!("{d}pointer to "),
        "(" declarator ")",
    }

    #[label("an expression")]
    rule expression -> String {
        a:expression "=" b:expression => format!("({a} = {b})"),
        a:expression "+" b:expression => format!("({a} + {b})"),
        a:expression "*" b:expression => format!("({a} * {b})"),
        #[prec(Dereference)] "*" e:expression => format!("(*{e})"),
        f:expression "(" xs:list<expression, ","> ")" => format!("{f}({})", xs.join(", ")),
        "(" expression ")",
        text:(Name | Number) => text.into(),
    }
}

/// A statement that starts with a type is a declaration. The actions of all earlier statements
/// have run, so `types` is up to date.
fn by_first_name(types: &Types, input: &str, readings: &[Reading]) -> Option<usize> {
    let text = &input[readings[0].span()];
    let name = text.split(|each: char| !each.is_alphanumeric() && each != '_').next()?;
    let wanted = if types.contains(name) { "declaration" } else { "expression" };
    readings.iter().position(|reading| reading.children().any(|child| child.name() == wanted))
}

fn explain(input: &str) -> Result<Vec<String>, rightmost::Error> {
    c::parse_program(&mut Types::from(["int".into(), "char".into()]), input)
}

fn main() -> ExitCode {
    let mut input = Vec::from_iter(std::env::args().skip(1)).join(" ");
    if input.is_empty() {
        input = "a * b; T(x); typedef int a; typedef char T; a * b; T(x); T(x) + 1;".into();
        println!("{input}\n");
    }
    match explain(&input) {
        Ok(statements) => {
            println!("{}", statements.join("\n"));
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprint!("{}", error.render("input", &input));
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{c, explain};

    #[test]
    fn a_typedef_changes_what_follows_it() {
        let statements = explain("T * b; T(x); typedef int T; T * b; T(x);").unwrap();
        assert_eq!(statements[..2], ["evaluate (T * b)", "evaluate T(x)"]);
        assert_eq!(statements[3..], ["declare b: pointer to T", "declare x: T"]);
    }

    #[test]
    fn a_late_token_can_decide() {
        let statements = explain("int((*x)) + 1; int((*x)) = 1 + 2 * y;").unwrap();
        assert_eq!(statements[0], "evaluate (int((*x)) + 1)");
        assert_eq!(statements[1], "declare x: pointer to int, set to (1 + (2 * y))");
    }

    #[test]
    fn the_forest_has_both_readings() {
        let forest = c::forest_program("a * b; a + b; T(x);").unwrap();
        assert_eq!(forest.count().to_u64(), Some(4));
    }
}
