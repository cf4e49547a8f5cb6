//! Lexical errors, and the cost of scanning.

use crate::tokens;
use rightmost_automata::lexer::Lexer;
use rightmost_runtime::__private::v1::{Anything, Cells, Source};
use rightmost_tests::lexing::analysed;

fn lexer(grammar: &str) -> Lexer {
    let (analysis, diagnostics) = analysed(grammar);
    analysis.unwrap_or_else(|| panic!("{diagnostics:#?}")).lexer.unwrap()
}

const STRINGS: &str = r##"
    skip r"\s+";
    skip r"(?s)/\*.*?\*/";
    pub rule any { r#""([^"\\\n]|\\["n]|\\u[0-9]{4})*""#, r"[a-z]+", "!=" }
"##;

/// The tokens' texts between bars, with errors in angle brackets.
fn split(lexer: &Lexer, input: &[u8]) -> String {
    let texts = tokens(lexer, input, |_, _| true).map(|(terminal, span)| {
        let text = String::from_utf8_lossy(&input[span]);
        if terminal.is_some() { text.into() } else { format!("<{text}>") }
    });
    Vec::from_iter(texts).join("|")
}

#[test]
fn a_broken_string_or_comment_is_one_error() {
    let lexer = lexer(STRINGS);
    for (input, expected) in [
        ("a \"b c\nd", "a|<\"b c>|d"),
        (r#"a "b \q c" d"#, r#"a|<"b \q c">|d"#),
        (r#"a "\u12" d"#, r#"a|<"\u12">|d"#),
        ("a \"b \\\nd", "a|<\"b \\>|d"),
        ("a /* b\nc", "a|</* b\nc>"),
        ("a ! b", "a|<!>|b"),
        ("😀😀a", "<😀>|<😀>|a"),
    ] {
        assert_eq!(split(&lexer, input.as_bytes()), expected);
    }
}

#[test]
fn broken_utf8_in_text_is_an_error() {
    let lexer = lexer(r#"pub rule any { r"." }"#);
    for input in [&b"\xFF"[..], b"\xC3", b"\x80", b"\xC0\x80", b"\xED\xA0\x80", b"\xF4\x90\x80\x80"]
    {
        let errors = Vec::from_iter((0..input.len()).map(|at| (None, at..at + 1)));
        assert_eq!(Vec::from_iter(tokens(&lexer, input, |_, _| true)), errors);
    }
}

#[test]
fn knows_when_more_input_could_finish_a_token() {
    let lexer = lexer(STRINGS);
    for (input, cut_short) in
        [("\"a", true), ("/* a", true), ("\"a\n", false), ("\"\\q", false), ("?", false)]
    {
        let mut source = lexer.source(input.as_bytes());
        Source::<()>::next(&mut source, &mut Anything);
        assert_eq!(Source::<()>::was_cut_short(&source), cut_short, "{input}");
    }
}

/// In quadratic time each of these would take hours.
#[test]
fn no_input_is_scanned_again_and_again() {
    const LENGTH: usize = 200_000;
    let input = "a".repeat(LENGTH);
    for (grammar, takes_first, count) in [
        (r#"pub rule any { "a", r"(aaa)+b" }"#, true, LENGTH),
        (r#"pub rule any { r"a+b" }"#, true, 1),
        (
            r#"#[lexer(contextual)] grammar g; token A = "a"; pub rule any { A, r"a+" }"#,
            true,
            LENGTH,
        ),
        (
            r#"#[lexer(contextual)] grammar g; token A = "a"; pub rule any { A, r"a+b" }"#,
            false,
            LENGTH,
        ),
    ] {
        let lexer = lexer(grammar);
        let can_take = |_, terminal| takes_first && terminal == 1;
        assert_eq!(tokens(&lexer, input.as_bytes(), can_take).count(), count, "{grammar}");
    }
}

#[test]
fn unicode_classes_cost_no_states() {
    let sizes = [r"[a-z][a-z0-9]*", r"\p{XID_Start}\p{XID_Continue}*", r"\w+"].map(|name| {
        let lexer = lexer(&format!(r#"pub rule any {{ r"{name}", "if", "else" }}"#));
        let tables = lexer.tables().dfa;
        let [classes, next] = [tables.classes, tables.next]
            .map(|(Cells::U8(bytes) | Cells::U16(bytes) | Cells::U32(bytes))| bytes);
        let bytes = [tables.ranges, tables.pages, classes, next].map(<[u8]>::len);
        assert!(bytes.iter().sum::<usize>() < 12_000, "{name}: {bytes:?}");
        lexer.dfa.matches.len()
    });
    assert_eq!(sizes, [9; 3]);
}

#[test]
fn characters_of_every_page_have_their_class() {
    let lexer = lexer(r#"pub rule any { r"\w" }"#);
    let input = String::from_iter(('\0'..'\u{800}').chain(('\u{800}'..=char::MAX).step_by(17)));
    let found =
        tokens(&lexer, input.as_bytes(), |_, _| true).filter_map(|(is, span)| is.and(Some(span)));
    let word = regex::Regex::new(r"\w").unwrap();
    assert!(found.eq(word.find_iter(&input).map(|each| each.range())));
}
