use formatter_example::format;

#[test]
fn comments_stay_with_what_they_are_about() {
    let text = "// top\n{\"a\":[1, // one\n/* two */ 2,{}],\n// last\n\"b\":null\n// end\n} // done\n// tail";
    let expected = "\
// top
{
  \"a\": [
    1, // one
    /* two */
    2,
    {}
  ],
  // last
  \"b\": null
  // end
} // done
// tail
";
    assert_eq!(format(text).unwrap(), expected);
}

#[test]
fn a_comment_between_any_two_tokens_is_kept() {
    let tokens =
        ["", "{", "\"a\"", ":", "[", "1", ",", "[", "]", "]", ",", "\"b\"", ":", "true", "}"];
    for comment in ["/*c*/", "//c\n", "\n/*c\nd*/ //e\n"] {
        for at in 1..=tokens.len() {
            let text = [&tokens[..at].concat(), comment, &tokens[at..].concat()].concat();
            let formatted = format(&text).unwrap();
            let letters = |text: &str| String::from_iter(text.split_whitespace());
            assert_eq!(letters(&formatted), letters(&text));
            assert_eq!(format(&formatted).unwrap(), formatted);
        }
    }
}

#[test]
fn what_is_not_json_is_refused() {
    assert_eq!(Vec::from_iter(format("[1 2]").unwrap_err().iter().map(|it| it.span().start)), [3]);
}
