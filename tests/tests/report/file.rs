//! What can be told from the text of the page.

use crate::{assert_has, folder};

#[test]
fn the_page_is_self_contained_and_always_the_same() {
    let folder = folder();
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
    let page = folder.run(&["report", "markup.bnf", "--text", "<u id=planted>"]).stdout;
    assert_has(&page, "&lt;b id=planted&gt;");
    assert_has(&page, "{{data}}");
    assert_eq!(page.matches("</script>").count(), 2);
    assert!(["<b id", "<i id", "<u id", "<!--"].iter().all(|markup| !page.contains(markup)));
}
