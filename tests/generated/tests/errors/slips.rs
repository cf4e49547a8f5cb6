//! Repairs that go back to where the slip was, by the lines and indentation of the text.

use rightmost::{Error, Recovered};

macro_rules! braces {
    ($name:ident $(#[$attribute:meta])* { $($more:tt)* }) => {
        rightmost::grammar! {
            $(#[$attribute])*
            grammar $name;
            skip r"\s+";
            #[label("a name")]
            #[insert("_")]
            token Name = r"[a-z_]+[0-9]*";
            #[insert(never)]
            token Number = r"[0-9]+";
            #[push(string)] token Open = "\"";
            mode string {
                token Text = r#"[^"]+"#;
                #[pop] token Close = "\"";
            }
            left "+";

            pub rule file -> String { all:function* => all.join(" ") }
            rule function -> String {
                "fn" name:Name "(" list<Name, ","> ")" body:block => format!("{name}{body}"),
            }
            rule block -> String { "{" all:statement* "}" => format!("[{}]", all.join(" ")) }
            rule statement -> String {
                "let" name:Name "=" value:expr ";" => format!("{name}={value}"),
                name:Name "=" value:expr ";" => format!("{name}={value}"),
                "if" test:expr body:block => format!("if:{test}{body}"),
                expr ";",
                $($more)*
            }
            rule expr -> String {
                a:expr "+" b:expr => format!("{a}+{b}"),
                name:Name "(" all:list<expr, ","> ")" => format!("{name}({})", all.join(",")),
                Open text:Text? Close => format!("'{}'", text.unwrap_or_default()),
                name:Name => name.into(),
                number:Number => number.into(),
            }
        }
    };
}

braces!(plain {});
// Only what follows the brackets tells this from a call.
braces!(general #[glr] { a:Name "(" b:Name ")" "=" c:expr ";" => format!("{a}@{b}={c}"), });

/// The program and its only error, which both engines must agree on.
fn mended(text: &str) -> (String, Error) {
    let only = |Recovered { value, mut errors, .. }: Recovered<String>| {
        assert_eq!(errors.len(), 1, "{errors:#?}");
        (value.unwrap(), errors.remove(0))
    };
    let (plain, general) = (only(plain::recover_file(text)), only(general::recover_file(text)));
    assert_eq!((&plain.0, plain.1.repair()), (&general.0, general.1.repair()));
    let first = plain::parse_file(text).unwrap_err();
    assert_eq!((first.span(), first.expected()), (plain.1.span(), plain.1.expected()));
    plain
}

#[test]
fn a_missing_brace_is_blamed_on_the_block_that_lacks_it() {
    let text = "fn one() {\n    if a {\n        b;\n    c;\n}\n\nfn two() {\n    d;\n}\n";
    let (program, error) = mended(text);
    assert_eq!(program, "one[if:a[b] c] two[d]");
    assert_eq!(error.unclosed(), Some(20..21));
    assert_eq!(error.slip(), Some(32..32));
    assert_eq!(error.advice(), Some("insert `}`"));
}

#[test]
fn a_half_typed_line_is_finished_and_the_next_is_left_alone() {
    let (program, _) = mended("fn one() {\n    let c = a +\n    let d = 2;\n}\n");
    assert_eq!(program, "one[c=a+_ d=2]");
}

#[test]
fn a_half_typed_function_is_not_merged_with_the_next() {
    let (program, _) = mended("fn three(\nfn four() { x; }\n");
    assert_eq!(program, "three[] four[x]");
}

#[test]
fn a_bracket_that_closes_is_not_said_to_be_open() {
    let text = "fn one() {\n    f(1 = 2);\n}\n";
    assert_eq!(mended(text).1.unclosed(), None);
    assert_eq!(plain::parse_file(text).unwrap_err().unclosed(), None);
}

#[test]
fn a_missing_quote_spoils_one_line_where_strings_are_a_mode() {
    for (line, value) in [("b = 1;", "b=1"), ("b = \"y\";", "b='y'")] {
        let text =
            format!("fn one() {{\n    a = \"x;\n{}}}\n", format!("    {line}\n").repeat(1000));
        let (program, error) = mended(&text);
        assert!(program.starts_with("one[a="), "{}", &program[..40]);
        assert!(program.ends_with(&format!("{}]", format!(" {value}").repeat(1000))));
        assert!(error.advice().unwrap().len() < 40, "{:?}", error.advice());
    }
}

#[test]
fn text_without_indentation_is_still_mended_by_one_edit() {
    let tidy = "fn one() {\n    if a {\n        b\n    }\n    c;\n}\nfn two() {\n    d;\n}\n";
    let flat = tidy.replace("    ", "");
    let ragged = tidy.lines().zip([7, 0, 3, 9, 1].iter().cycle());
    let ragged = ragged.map(|(line, &width)| format!("{:width$}{}\n", "", line.trim())).collect();
    for text in [flat.replace('\n', " "), flat, ragged] {
        let (program, error) = mended(&text);
        assert_eq!((&*program, error.advice()), ("one[if:a[b] c] two[d]", Some("insert `;`")));
    }
}
