//! Links, the history and searches.

use crate::page::{DESKTOP, PHONE, Page, key};
use crate::{assert_has, corpus, lua};

in_browsers!(
    back_leads_to_where_the_reader_was,
    a_conflict_is_opened_in_sight_and_returned_to,
    whatever_has_a_name_can_be_found,
);

/// Scrolls to a link, follows it, and expects Back to put it where it was.
#[track_caller]
fn there_and_back(page: &mut Page, selector: &str, text: &str) {
    page.scroll_to(selector, text);
    assert!(page.number("scrollY") > 0);
    let (place, address) = (page.position(selector, text), page.evaluate("location.hash"));
    page.click(selector, text);
    assert_ne!(page.evaluate("location.hash"), address);
    page.travel(-1);
    assert_near(page.position(selector, text), place);
}

#[track_caller]
fn assert_near(now: [i64; 2], before: [i64; 2]) {
    assert!(now[0].abs_diff(before[0]) + now[1].abs_diff(before[1]) <= 2, "{now:?} {before:?}");
}

fn back_leads_to_where_the_reader_was(page: &mut Page) {
    for size in [DESKTOP, PHONE] {
        page.resize(size);
        page.report(&[&lua()]);
        let card = page.evaluate("find('.rule h2', 'field').closest('.rule').id");
        let link = format!("#{} svg a", card.as_str().unwrap());
        there_and_back(page, &link, "expression");
        page.travel(1);
        assert_eq!(page.texts(".target h2"), ["expression"]);
        assert_eq!(page.in_sight(".target h2"), 1);
        page.search("call");
        there_and_back(page, &link, "expression");

        let height = page.position(&link, "expression")[1];
        page.press("5");
        page.click("nav a", "Rules");
        assert_near([0, page.position(&link, "expression")[1]], [0, height]);
        page.reload();
        assert_near([0, page.position(&link, "expression")[1]], [0, height]);
        page.press("5");
        there_and_back(page, "#sets-view a", "parameters");

        page.press("3");
        page.follow("#state a[href='#state-1']", "");
        assert_eq!(page.texts("#state h2"), ["State 1"]);
        page.travel(-1);
        assert_eq!(page.texts("#state h2"), ["State 0"]);
        assert_eq!(page.texts("#state a:focus"), ["state 1"]);
    }
}

fn a_conflict_is_opened_in_sight_and_returned_to(page: &mut Page) {
    page.report_at(&[&corpus("awk.y")], "#conflict-12");
    let card = ".problem:nth-child(13)";
    assert_eq!(page.in_sight(&format!("{card} :is(summary, .tree)")), 3);
    assert!(page.position(&format!("{card} summary"), "")[1] < 150);
    page.screenshot("awk");
    let link = format!("{card} .place a");
    there_and_back(page, &link, "state");

    // A card that opens above the reader's place does not move that.
    let place = page.position(&link, "state");
    page.evaluate("location.hash = '#conflict-3'");
    assert_eq!(page.in_sight(".problem:nth-child(4) summary"), 1);
    page.travel(-1);
    assert_near(page.position(&link, "state"), place);
}

fn whatever_has_a_name_can_be_found(page: &mut Page) {
    page.report(&[&lua()]);
    for (query, name, detail) in [
        ("field", "field", "Used by"),
        ("call", "call", "Used by"),
        ("operand", "operand", "inlined"),
        ("commas", "commas<X>", "nonempty_list<X, \",\">"),
        ("commas<Name>", "commas<X>", "Used by"),
        ("Bracketed", "Bracketed", "token Bracketed"),
        ("while", "\"while\"", "Used by statement"),
    ] {
        page.search(query);
        assert_eq!(page.evaluate("find('input').value"), query);
        assert_eq!(page.texts(".target h2"), [name]);
        assert_eq!(page.in_sight(".target h2"), 1);
        assert_has(&page.text(".target"), detail);
        page.screenshot(&format!("found-{}", name.replace(|each: char| !each.is_alphabetic(), "")));
    }
    page.search("state 12");
    assert_eq!(page.texts("#state h2"), ["State 12"]);
    page.search("state 13");
    assert_eq!(page.texts("#state h2"), ["State 13"]);

    page.folder.write("pairs.lr", "pub rule s { pair<\"a\"> pair<\"b\"> }\nrule pair<X> { X X }");
    page.report(&["pairs.lr"]);
    page.press("/pair<X>");
    assert_eq!(page.texts(".index a"), ["pair<X>", "pair<\"a\">", "pair<\"b\">"]);
    page.press(&format!("{}3", key::ESCAPE));
    assert_eq!(page.texts("#state h2"), ["State 0"]);
}
