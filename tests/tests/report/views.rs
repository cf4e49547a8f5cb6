//! What each view shows, and its keys.

use crate::assert_has;
use crate::page::{Page, key};
use crate::session::{Browser, Theme};
use serde_json::Value;

in_browsers!(
    every_view_can_be_explored_by_keyboard,
    a_cell_of_the_table_is_explained,
    the_stepper_keeps_the_focus_and_the_step,
    what_the_parse_lacks_or_the_grammar_wastes_is_said,
    markup_is_shown_as_text,
);

const PROGRAM: [&str; 3] = ["language.lr", "--text", "x = f(1, 2 * y);"];

fn every_view_can_be_explored_by_keyboard(page: &mut Page) {
    page.report(&PROGRAM);
    page.screenshot("rules");
    page.follow("svg a", "expr");
    assert_eq!(page.texts(".rule.target h2"), ["expr"]);

    page.press("3");
    assert_eq!(page.texts("#state h2"), ["State 0"]);
    let target = page.texts("#state td a[href^='#state']").remove(0);
    page.follow("#state td a", &target);
    assert_eq!(page.text("#state h2").to_lowercase(), target);
    page.search("expr \"+\" expr .");
    assert_has(&page.text("#state"), "expr → expr \"+\" expr •");
    page.screenshot("states");

    page.follow("#state .notice a", "Conflict");
    assert_has(&page.text(".problem.target summary"), "Ambiguous");
    assert_eq!(page.texts(".problem.target svg.tree").len(), 2);
    assert_has(&page.text(".problem.target .fix"), "\"+\"");
    page.screenshot("conflicts");

    page.press("4");
    assert_has(&page.texts(".clash")[0], " r");
    page.press("5");
    assert_has(&page.text("#sets-view tbody"), "statementnoName \"if\"");
    page.screenshot("sets");
    step_through_the_parse(page);
}

fn step_through_the_parse(page: &mut Page) {
    page.press("6");
    assert_eq!(page.texts("#stack > *").len(), 1);
    page.follow("button", "Step");
    assert_eq!(page.texts("#stack > *").len(), 2);
    while !page.text("#action").contains("expr → expr \"*\" expr") {
        assert!(!page.text("#action").contains("accept"));
        page.press(key::RIGHT);
    }
    assert_eq!(page.texts("#stack .marked > span"), ["expr", "\"*\"", "expr"]);
    page.screenshot("parse");
    page.press(key::END);
    assert_has(&page.text("#action"), "accept");
    assert_eq!(page.text(".tree .terminal"), r#"Name"="Name"("Number","Number"*"Name")"";""#);
}

fn a_cell_of_the_table_is_explained(page: &mut Page) {
    page.folder.write("sums.bnf", "E -> E + T | T\nT -> ( E ) | x");
    page.report_at(&["sums.bnf"], "#table");
    page.tap(".grid td", "r4");
    assert_eq!(page.text("#cell"), "In state 2 on +: reduce by (4) T → x");
    page.press(key::DOWN);
    assert_eq!(page.text("#cell"), "In state 3 on +: shift to state 6");
    page.screenshot("table");
    page.press(key::ENTER);
    assert_eq!(page.texts("#state h2"), ["State 6"]);
    page.travel(-1);
    page.press(key::RIGHT);
    assert_eq!(page.text("#cell"), "In state 3 on (: a syntax error");

    page.focus("[aria-label^=States]", "");
    page.press("1, 6-70");
    assert_eq!(page.texts(".grid tbody th"), ["1", "6", "7", "8"]);
    page.press(key::TAB);
    if page.evaluate("document.activeElement.matches('.scroller')") == true {
        page.press(key::TAB);
    }
    assert_has(&page.text("#cell"), "In state 1 on +");
    page.press("3/2-4");
    assert_eq!(page.texts(".index b"), ["2", "3", "4"]);
}

fn the_stepper_keeps_the_focus_and_the_step(page: &mut Page) {
    let wide = format!("x = f({});", ["1"; 40].join(", "));
    page.report_at(&["language.lr", "--text", &wide], "#parse");
    page.press(&[key::END, key::LEFT, key::LEFT].concat());
    let step = page.text("#parse-view .tools .aside");
    let offset = "find('#parse-view .scroller').scrollLeft";
    let before = page.number(offset);
    page.focus("#parse-view .scroller", "");
    page.press(&key::LEFT.repeat(3));
    page.evaluate(&format!("(async () => {{ while ({offset} >= {before}) await frame(); }})()"));
    assert_eq!(page.text("#parse-view .tools .aside"), step);
    assert_eq!(page.texts("#parse-view .scroller:focus").len(), 1);

    page.reload();
    assert_eq!(page.text("#parse-view .tools .aside"), step);
    page.focus("#stack a", "");
    page.press(key::LEFT);
    assert_ne!(page.text("#parse-view .tools .aside"), step);
    assert_eq!(page.evaluate("document.activeElement.id"), "parse-view");
}

fn what_the_parse_lacks_or_the_grammar_wastes_is_said(page: &mut Page) {
    page.folder.write("hook.lr", r#"#[finish(rest)] token Long = "[["; pub rule s { Long }"#);
    let input = ["hook.lr", "--text", "[["];
    page.report_at(&input, "#parse");
    let said = page.folder.run(&[&["parse"], &input[..]].concat()).stderr;
    let warning = page.text(".notice.warning");
    assert_has(&warning, "#[finish]");
    assert_has(&said.replace('`', ""), &warning);

    page.folder.write("useless.bnf", "S -> a | B\nB -> B b\nC -> c");
    page.report(&["useless.bnf"]);
    assert_eq!(page.texts(".rule header .badge"), ["unproductive", "unreachable"]);
    page.click("summary", "1 useless");
    assert_eq!(page.texts(".rule li"), ["S → a", "S → B useless"]);
    page.screenshot("useless");
    page.press("5");
    assert_eq!(page.texts(".badge"), ["unproductive", "unreachable"]);
}

fn markup_is_shown_as_text(page: &mut Page) {
    page.report(&["markup.bnf", "--text", "<!-- <u id=planted>"]);
    for view in ["1", "2", "3", "4", "5", "6", key::END] {
        page.press(view);
        assert_has(&page.text("section"), "id=planted>");
        assert_eq!(page.evaluate("document.getElementById('planted')"), Value::Null);
    }
}

#[test]
#[ignore = "needs Chromium and Firefox"]
fn the_theme_follows_the_system_until_the_reader_chooses() {
    let is_dark = |page: &mut Page| {
        page.number("+getComputedStyle(document.body).backgroundColor.match(/\\d+/)") < 128
    };
    for browser in [Browser::Chromium, Browser::Firefox] {
        for (theme, starts_dark) in [(Theme::Dark, true), (Theme::Light, false)] {
            let page = &mut Page::new(browser, theme);
            page.report_at(&PROGRAM, "#conflicts");
            assert_eq!(is_dark(page), starts_dark);
            page.click("#theme", "");
            page.reload();
            assert_eq!(is_dark(page), !starts_dark);
            page.screenshot(if starts_dark { "light" } else { "dark" });
        }
    }
}
