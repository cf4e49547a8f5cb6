//! `rightmost report`: the file, and the page in Chromium and in Firefox.

/// Makes a test in each browser of each function, which takes a [`page::Page`].
macro_rules! in_browsers {
    ($($test:ident),+ $(,)?) => {
        in_browsers!(@ chromium Chromium $($test)+);
        in_browsers!(@ firefox Firefox $($test)+);
    };
    (@ $module:ident $browser:ident $($test:ident)+) => {
        mod $module {
            use crate::session::{Browser, Theme};
            $(
                #[test]
                #[ignore = "needs the browser, and perhaps ../shared"]
                fn $test() {
                    let page = &mut crate::page::Page::new(Browser::$browser, Theme::Light);
                    super::$test(page);
                    page.assert_no_complaints();
                }
            )+
        }
    };
}

mod conflicts;
mod file;
mod navigation;
mod page;
mod session;
mod views;
mod windows;

use rightmost_tests::command::Scratch;

const LANGUAGE: &str = r#"pub grammar language;
skip r"\s+";
token Name = r"[a-z]+";
token Number = r"[0-9]+";
left "*";

pub rule program { statement* => () }
rule statement {
    Name "=" expr ";" => (),
    "if" expr "then" statement ("else" statement)? => (),
}
rule expr {
    expr "+" expr => (),
    expr "*" expr => (),
    Name "(" list<expr, ","> ")" => (),
    Name => (),
    Number => (),
}
"#;

/// Every name, and the input, would be markup or a slot of the template if it were let be.
const MARKUP: &str = r#"<b id=planted> -> <b id=planted> '</script><i id=planted>' <b id=planted>
    | '<!--' '{{data}}' '&amp;"'
"#;

const DANGLING_ELSE: &str = "%token IF THEN ELSE X
%expect 1
%%
statement: IF X THEN statement
    | IF X THEN statement ELSE statement
    | X
    ;
";

/// A folder with the grammars above.
fn folder() -> Scratch {
    let folder = rightmost_tests::scratch!();
    folder.write("language.lr", LANGUAGE).write("markup.bnf", MARKUP);
    folder.write("else.y", DANGLING_ELSE);
    folder
}

fn lua() -> String {
    rightmost_tests::repository().join("examples/lua/src/lua.lr").display().to_string()
}

fn corpus(name: &str) -> String {
    rightmost_tests::shared(&format!("corpus/{name}")).display().to_string()
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}
