//! What each mistake is told. In the files of `mistakes/`, a line that ends in `//~` has one.

use crate::lower;

fn check(name: &str, text: &str) {
    let (_, said) = lower(format!("{name}.lr"), text);
    let prefix = format!("--> {name}.lr:");
    let places = said.lines().filter_map(|line| line.trim_start().strip_prefix(&prefix));
    let reported =
        Vec::<usize>::from_iter(places.map(|it| it.split(':').next().unwrap().parse().unwrap()));
    let marked = (1..).zip(text.lines()).filter(|(_, line)| line.ends_with("//~"));
    assert_eq!(reported, Vec::from_iter(marked.map(|(number, _)| number)), "{said}");
    insta::assert_snapshot!(name, said.replace(" //~", ""));
}

macro_rules! mistakes {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            check(stringify!($name), include_str!(concat!("mistakes/", stringify!($name), ".lr")));
        }
    )*};
}

mistakes!(habits, declarations, attributes, names, values, tokens, own_lexer);

#[test]
fn mistakes_that_end_the_reading() {
    let texts = [
        "",
        "rule hidden { \"a\" }",
        "pub rule a { (\"a\" }",
        "pub rule a { \"a\"",
        "pub rule a { \"a }",
        "pub rule a { \"a\" } }",
        "pub rule a { \"a\" } /* /* */",
        "pub rule a { r<\"x\"> }\nrule r<X> { \"a\" X, r<(\".\" X)> }",
        "pub rule a { b }\n#[inline] rule b { \"(\" c? \")\" }\n#[inline] rule c { b }",
    ];
    insta::assert_snapshot!(texts.map(|text| lower("fatal.lr", text).1).concat());
}
