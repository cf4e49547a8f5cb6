//! What is said about patterns that are at fault.

use rightmost_tests::lexing::analysed;

/// Each diagnostic but those on unused names, after the text that it points at.
fn complaints(grammar: &str) -> Vec<String> {
    let (_, diagnostics) = analysed(grammar);
    let all = diagnostics.sorted().into_iter().filter(|each| !each.message.contains("used"));
    all.map(|each| {
        format!("{} {:?}: {}", &grammar[each.place().range()], each.severity, each.message)
    })
    .collect()
}

#[test]
fn empty_matches_are_refused() {
    assert_eq!(
        complaints(r#"skip r"\s*"; token A = r"a?|b"; pub rule s { A }"#),
        [
            r#"r"\s*" Error: the skip `r"\s*"` matches the empty string"#,
            r#"r"a?|b" Error: the token `A` matches the empty string"#,
        ]
    );
}

#[test]
fn faults_in_a_regex_are_shown_inside_it() {
    for (regex, expected) in [
        (r#"r"é[z-a]""#, "z-a Error: invalid pattern: invalid character class range"),
        (r###"r##"a"(b"##"###, "( Error: invalid pattern: unclosed group"),
        (r#"r"+""#, "+ Error: invalid pattern: repetition operator missing expression"),
        (r#"r"a\p{Nope}""#, r"\p{Nope} Error: invalid pattern: Unicode property not found"),
        (r#"r"if\b""#, r"\b Error: a pattern cannot hold the assertion `\b`"),
        (r#"r"^a""#, "^ Error: a pattern cannot hold the assertion `^`"),
        (r#"r"a(?!b)""#, "(?! Error: invalid pattern: look-around"),
        (r#"r"(?-u:\xFF)""#, r"\xFF Error: invalid pattern: pattern can match invalid UTF-8"),
    ] {
        let found = complaints(&format!("pub rule s {{ {regex} }}"));
        assert!(found.len() == 1 && found[0].starts_with(expected), "{found:?}");
    }
}

#[test]
fn a_tie_shows_a_text_that_both_match() {
    let tokens =
        r#"token Hex = r"0x[0-9a-f]+"; token Real = r"[0-9]+(.[0-9]+)?"; pub rule s { Hex, Real }"#;
    assert_eq!(
        complaints(tokens),
        [r#"r"[0-9]+(.[0-9]+)?" Error: the token `Hex` and the token `Real` both match `0x1`"#]
    );
    assert_eq!(complaints(&format!("#[priority(1)] {tokens}")), [""; 0]);
}

#[test]
fn ties_that_decide_nothing_are_allowed() {
    for grammar in [
        r#"skip r"\s+"; skip r"[ \t]|#.*"; pub rule s { "a" }"#,
        r#"pub rule s { "a", r"[ab]", r"[ac]" }"#,
        r#"token A = r"a+"; mode other { #[pop] token B = r"a+"; } #[push(other)] token "("; pub rule s { A "(" B }"#,
    ] {
        assert_eq!(complaints(grammar), [""; 0]);
    }
}

#[test]
fn a_contextual_lexer_allows_a_tie_unless_both_can_come() {
    let grammar = |second| {
        format!(
            r#"#[lexer(contextual)] grammar g; pub rule s {{ "x" r"[0-3]", "{second}" r"[0-2]" }}"#
        )
    };
    assert_eq!(complaints(&grammar("y")), [""; 0]);
    let found = complaints(&grammar("x"));
    assert!(found.len() == 1 && found[0].ends_with("both match `1`"), "{found:?}");
}

#[test]
fn what_can_never_win_is_reported() {
    assert_eq!(
        complaints(
            r#"#[priority(1)] token Name = r"[a-z]+"; skip r"q+"; pub rule s { Name, "if", r"x|y", r"[a&&b]" }"#
        ),
        [
            r#"r"q+" Warning: the skip `r"q+"` can never win"#,
            r#"r"x|y" Error: the token `r"x|y"` can never win"#,
            r#"r"[a&&b]" Error: the token `r"[a&&b]"` matches nothing"#,
        ]
    );
}

#[test]
fn independent_mistakes_are_reported_together() {
    assert_eq!(complaints(r#"pub rule s { r"(", r"x*", r"a+", r"[ab]" }"#).len(), 3);
}

#[test]
fn an_automaton_that_explodes_names_its_token() {
    for regex in ["[ab]*a[ab]{30}", "((a{1000}){1000}){1000}", "(a?){3000}b{3000}c"] {
        let grammar = format!(
            r#"#[limit(dfa_states = 2000)] grammar g;
               token Before = r"[a-z]+!"; token Big = r"{regex}"; token After = r"[a-z]+\?";
               pub rule s {{ Before Big After }}"#
        );
        let message =
            "the token `Big` makes the lexer's automaton too big: the limit `dfa_states` is 2000";
        assert_eq!(complaints(&grammar), [format!("r\"{regex}\" Error: {message}")]);
    }
}
