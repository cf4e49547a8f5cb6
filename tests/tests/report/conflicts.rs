//! What the page says of conflicts, and the fixes that it shows.

use crate::page::{Page, key};
use crate::{DANGLING_ELSE, LANGUAGE, assert_has};
use serde_json::Value;

in_browsers!(
    the_action_that_wins_is_named,
    more_lookahead_leaves_no_loser,
    each_fix_works_if_applied_as_shown
);

fn the_action_that_wins_is_named(page: &mut Page) {
    let input = "IF X THEN IF X THEN X ELSE X";
    page.folder.write("bare.y", DANGLING_ELSE.replace("%expect 1\n", ""));
    page.folder.write("glr.y", format!("%glr-parser\n{DANGLING_ELSE}"));
    for (grammar, is_allowed, outcome, contest) in [
        ("bare.y", false, "will always read on", " wins over reduce by (1)"),
        ("else.y", true, "will always read on", " wins over reduce by (1)"),
        ("glr.y", true, "tries each", "GLR tries shift to"),
    ] {
        page.report_at(&[grammar, "--text", input], "#conflicts");
        assert_has(&page.text(".problem .notice"), outcome);
        assert_eq!(page.text(".problem .badge") == "allowed", is_allowed);
        assert_eq!(page.text("#figures").contains("1 allowed conflict"), is_allowed);
        page.follow(".place a", "state");
        assert_has(&page.text("#state .notice"), contest);

        page.press("4");
        assert_eq!(page.text(".clash s"), if grammar == "glr.y" { "" } else { "r1" });
        page.click(".clash", "");
        assert_has(&page.text("#cell"), contest);

        page.press("6");
        assert_eq!(page.text("#action .notice"), "");
        page.click("button", "Next conflict");
        assert_has(&page.text("#action .notice"), contest);
        assert_has(&page.text(".cells .marked"), "ELSE");
        page.screenshot(&format!("stepper-{grammar}"));
    }
}

fn more_lookahead_leaves_no_loser(page: &mut Page) {
    let rules = r#"pub rule s { a "x" "y", b "x" "z" } rule a { "w" } rule b { "w" }"#;
    page.folder.write("two.lr", format!("#![lookahead(2)]\n{rules}"));
    page.report_at(&["two.lr", "--text", "wxz"], "#table");
    page.click(".clash", "");
    assert_has(&page.text("#cell"), "the tokens after it decide between reduce by (3)");
    assert_eq!(page.text(".clash s"), "");
    page.press(&format!("6{}", key::END));
    assert_has(&page.text("#action"), "accept");
}

fn each_fix_works_if_applied_as_shown(page: &mut Page) {
    let mut grammars = vec![
        ("else.y".to_owned(), DANGLING_ELSE.to_owned()),
        ("tabs.y".into(), "%expect 4\n%%\ne:\te '+' e\n\t| e '*' e\n\t| 'x';".into()),
        ("language.lr".into(), LANGUAGE.into()),
    ];
    let folder = rightmost_tests::repository().join("tests/tests/conflicts/grammars");
    for entry in folder.read_dir().unwrap().map(Result::unwrap) {
        let text = std::fs::read_to_string(entry.path()).unwrap();
        grammars.push((entry.file_name().into_string().unwrap(), text));
    }
    let mut applied = 0;
    for (name, text) in &grammars {
        page.folder.write(name, text);
        let before = conflicts(page, name);
        page.report_at(&[name], "#conflicts");
        page.evaluate("all('.problem').forEach((card) => (card.open = true))");
        let lines = "[...fix.querySelectorAll('.margin')].map((each) => [each.textContent, each.nextSibling.textContent])";
        let fixes = page.evaluate(&format!("all('.fix').map((fix) => {lines})"));
        for fix in serde_json::from_value::<Vec<Vec<[String; 2]>>>(fixes).unwrap() {
            page.folder.write(name, apply(text, &fix));
            let (passes, left) =
                (page.folder.run(&["check", name]).status == 0, conflicts(page, name));
            assert!(passes || left < before && name.ends_with(".lr"), "{name}: {fix:#?}");
            assert!(left < before || fix.iter().any(|[_, line]| line.contains("glr")), "{fix:#?}");
            applied += 1;
        }
        if name == "else.y" {
            assert_has(&page.text(".removed"), "2 - %expect 1");
            page.scroll_to(".fix", "");
            page.screenshot("fix");
        }
    }
    assert!(applied >= 12, "{applied}");
}

fn conflicts(page: &Page, name: &str) -> usize {
    let answer = page.folder.run(&["check", name, "--format", "json"]).json();
    answer.get("conflicts").and_then(Value::as_array).unwrap_or_else(|| panic!("{answer}")).len()
}

/// Does what the margins say: a number finds a line, `-` deletes it, and `+` adds one.
fn apply(text: &str, shown: &[[String; 2]]) -> String {
    let (old, mut new, mut read) = (Vec::from_iter(text.lines()), Vec::new(), 0);
    for [margin, line] in shown {
        if let Ok(number) = margin.trim_matches([' ', '-']).parse::<usize>() {
            assert_eq!(old[number - 1], line);
            new.extend(&old[read..number - 1]);
            read = number;
        }
        new.extend((!margin.contains('-')).then_some(&**line));
    }
    [&new, &old[read..]].concat().join("\n")
}
