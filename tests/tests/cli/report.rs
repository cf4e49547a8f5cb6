use crate::browser::Browser;
use crate::{assert_has, folder};
use rightmost_tests::command::Scratch;
use serde_json::Value;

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

fn report(folder: &Scratch, arguments: &[&str]) -> Browser {
    let run = folder.run(&[&["report", "-o", "page.html"], arguments].concat());
    assert_eq!(run.status, 0, "{}", run.stderr);
    Browser::open(&folder.path().join("page.html"))
}

#[test]
fn the_page_is_self_contained_and_always_the_same() {
    let folder = folder();
    folder.write("language.lr", LANGUAGE);
    let run = folder.run(&["report", "language.lr"]);
    assert_eq!(run.status, 0);
    assert_has(&run.stderr, "conflicts");
    assert_eq!(run.stdout, folder.run(&["report", "language.lr"]).stdout);
    assert!(run.stdout.matches("class=\"railroad\"").count() >= 3);
    let addresses = regex::Regex::new(r#"(?:href|src)="([^"]*)""#).unwrap();
    for address in addresses.captures_iter(&run.stdout) {
        assert!(address[1].starts_with('#') || &address[1] == "data:,", "{}", &address[0]);
    }
}

#[test]
fn the_parse_of_a_glr_grammar_is_the_run_that_wins() {
    let folder = folder();
    folder.write("two.y", "%glr-parser\n%%\ns: a 'x' 'y' | b 'x' 'z'; a: 'a'; b: 'a';");
    let page = folder.run(&["report", "two.y", "--text", "a x z"]).stdout;
    assert_has(&page, r#""steps":[null,3,null,null,1],"error":null"#);
}

#[test]
fn no_markup_of_a_grammar_reaches_the_page() {
    let folder = folder();
    folder.write("markup.bnf", MARKUP);
    let page = folder.run(&["report", "markup.bnf", "--text", "<u id=planted>"]).stdout;
    assert_has(&page, "&lt;b id=planted&gt;");
    assert_has(&page, "{{data}}");
    assert_eq!(page.matches("</script>").count(), 2);
    assert!(["<b id", "<i id", "<u id", "<!--"].iter().all(|markup| !page.contains(markup)));
}

#[test]
#[ignore = "needs Chromium"]
fn a_browser_can_explore_the_page_by_keyboard() {
    let folder = folder();
    folder.write("language.lr", LANGUAGE);
    let page = &mut report(&folder, &["language.lr", "--text", "x = f(1, 2 * y);"]);
    page.screenshot("small-rules");
    page.follow("svg a", "expr");
    assert_eq!(page.texts(".rule:target h2"), ["expr"]);

    page.press("3");
    assert_eq!(page.texts("#state h2"), ["State 0"]);
    let target = page.texts("#state td a[href^='#state']").remove(0);
    page.follow("#state td a", &target);
    assert_eq!(page.texts("#state h2")[0].to_lowercase(), target);
    page.press("/");
    page.type_text("expr \"+\" expr .");
    page.press("Enter");
    assert_has(&page.texts("#state")[0], "expr → expr \"+\" expr •");
    page.screenshot("small-states");

    page.follow("#state .notice a", "\"+\"");
    assert_has(&page.texts(".problem[open] summary")[0], "Ambiguous");
    assert_eq!(page.texts(".problem[open] svg.tree").len(), 2);
    assert_has(&page.texts(".problem[open] .fix").concat(), "\"+\"");
    page.screenshot("small-conflicts");

    page.press("4");
    assert_has(&page.texts(".clash")[0], " r");
    page.screenshot("small-table");
    page.press("5");
    assert_has(&page.texts("#sets-view tbody").concat(), "statementnoName \"if\"");
    page.screenshot("small-sets");

    step_through_the_parse(page);
    switch_themes(page);
    assert_eq!(page.complaints, [] as [Value; 0]);
}

fn step_through_the_parse(page: &mut Browser) {
    page.press("6");
    assert_eq!(page.texts("#stack > *").len(), 1);
    page.follow("button", "Step");
    assert_eq!(page.texts("#stack > *").len(), 2);
    while !page.texts("#action")[0].contains("expr → expr \"*\" expr") {
        assert!(!page.texts("#action")[0].contains("accept"));
        page.press("ArrowRight");
    }
    assert_eq!(page.texts("#stack .marked > span"), ["expr", "\"*\"", "expr"]);
    page.screenshot("small-parse");
    page.press("End");
    assert_has(&page.texts("#action")[0], "accept");
    assert_eq!(
        page.texts(".tree .terminal").concat(),
        r#"Name"="Name"("Number","Number"*"Name")"";""#
    );
}

fn switch_themes(page: &mut Browser) {
    let background = "getComputedStyle(document.body).backgroundColor";
    page.prefer_color_scheme("light");
    let light = page.evaluate(background);
    page.prefer_color_scheme("dark");
    assert_ne!(page.evaluate(background), light);
    page.screenshot("small-dark");
    page.follow("button", "dark");
    assert_eq!(page.evaluate(background), light);
}

#[test]
#[ignore = "needs Chromium"]
fn a_browser_shows_markup_as_text() {
    let folder = folder();
    folder.write("markup.bnf", MARKUP);
    let page = &mut report(&folder, &["markup.bnf", "--text", "<!-- <u id=planted>"]);
    for view in ["1", "2", "3", "4", "5", "6", "End"] {
        page.press(view);
        assert_has(&page.texts("section").concat(), "id=planted>");
        assert_eq!(page.evaluate("document.getElementById('planted')"), Value::Null);
    }
    assert_eq!(page.complaints, [] as [Value; 0]);
}

#[test]
#[ignore = "needs Chromium and ../shared"]
fn a_browser_draws_only_a_screenful_of_a_large_grammar() {
    let (folder, grammar) = (folder(), rightmost_tests::shared("corpus/postgres.y"));
    let input = "SELECT IDENT , ICONST FROM IDENT WHERE IDENT = ICONST";
    let page = &mut report(&folder, &[grammar.to_str().unwrap(), "--text", input]);
    page.press("/");
    page.type_text("simple_select");
    page.press("Enter");
    assert_eq!(page.texts(".rule:target h2"), ["simple_select"]);
    page.screenshot("large-rules");
    page.press("3");
    page.press("/");
    page.type_text("a_expr -> a_expr . AND");
    page.press("Enter");
    assert_has(&page.texts("#state")[0], "a_expr → a_expr • AND a_expr");
    for (key, view) in
        [("3", "states"), ("4", "table"), ("5", "sets"), ("6", "parse"), ("End", "parse")]
    {
        page.press(key);
        let elements =
            page.evaluate(&format!("document.querySelectorAll('#{view}-view *').length"));
        assert!((10..10_000).contains(&elements.as_u64().unwrap()), "{view} has {elements}");
        page.screenshot(&format!("large-{view}"));
    }
    assert_has(&page.texts("#action")[0], "accept");
    page.prefer_color_scheme("dark");
    page.press("1");
    page.screenshot("large-dark");
    assert_eq!(page.complaints, [] as [Value; 0]);
}
