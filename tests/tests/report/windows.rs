//! Windows of many sizes, and a grammar too large for any.

use crate::page::{PHONE, Page, key};
use crate::{assert_has, corpus, lua};

in_browsers!(every_view_fits_every_window, a_large_grammar_stays_within_reach);

const FRAME: &str = "h1, nav a, #theme";

fn every_view_fits_every_window(page: &mut Page) {
    page.resize(PHONE);
    page.report(&[&lua(), "--algorithm", "slr", "--text", "x = f(1, 2 * y)"]);
    assert_eq!(page.in_sight(FRAME), 8);
    for size in [PHONE, [320, 600], [740, 340], [820, 700], [900, 700], [1024, 700]] {
        page.resize(size);
        for view in ["1", "2", "3", "4", "5", "6"] {
            page.press(view);
            page.screenshot(&format!("{}-{view}", size[0]));
            page.evaluate("scrollBy(0, 500)");
            assert_eq!(page.in_sight(FRAME), 8, "{size:?} {view}");
            let excess = "document.documentElement.scrollWidth - innerWidth";
            assert!(page.number(excess) <= 0, "{size:?} {view}");
            if ["1", "3"].contains(&view) {
                let gap = "find('input').getBoundingClientRect().top - find('#top').offsetHeight";
                assert!((0..30).contains(&page.number(gap)), "{size:?} {view}");
            }
            page.evaluate("scrollTo(0, 0)");
        }
    }
    page.resize([740, 340]);
    page.press("4");
    assert!(page.in_sight(".grid tbody th") >= 6);
    assert_eq!(page.in_sight("#cell"), 1);

    page.resize(PHONE);
    page.press("5");
    assert_eq!(page.number("find('.scroller').scrollWidth - find('.scroller').clientWidth"), 0);
    assert!(page.number("find('td[data-heading=FOLLOW] > *').offsetWidth") > 200);
}

fn a_large_grammar_stays_within_reach(page: &mut Page) {
    let input = "SELECT IDENT , ICONST FROM IDENT WHERE IDENT = ICONST";
    page.resize(PHONE);
    page.report(&[&corpus("postgres.y"), "--text", input]);
    page.tap("input", "");
    page.press("simple_sel");
    page.screenshot("large-search");
    page.tap(".index a", "simple_select");
    assert_eq!(page.texts(".target h2"), ["simple_select"]);
    assert!(page.number("scrollY") > 50_000);
    assert_eq!(page.in_sight(&format!("{FRAME}, input, .target h2")), 10);
    page.screenshot("large-rules");

    page.tap("nav a", "States");
    page.search("a_expr -> a_expr . AND");
    assert_has(&page.text("#state"), "a_expr → a_expr • AND a_expr");
    for view in ["3", "4", "5", "6", key::END] {
        page.press(view);
        let elements = page.number("find('section').querySelectorAll('*').length");
        assert!((10..10_000).contains(&elements), "view {view} has {elements}");
    }
    assert_has(&page.text("#action"), "accept");
}
