//! Grammars that build, but do not mean what their authors think.

use crate::check;
use rightmost_automata::source::Encoding;
use rightmost_automata::specification::Options;
use rightmost_syntax::file::{self, FileError};

fn messages(name: &str, text: &str) -> Vec<String> {
    let checked = check(name, text);
    checked.analysis();
    checked.messages().iter().map(|each| each.split_once(' ').unwrap().1.into()).collect()
}

#[test]
fn a_skip_that_swallows_a_token() {
    let lines =
        |declarations: &str| messages("g.lr", &format!("{declarations} pub rule s {{ \"a\" T }}"));
    assert_eq!(
        lines(r#"skip r"\s+"; token T = "\n";"#),
        [r#"the skip `r"\s+"` swallows the token `T` after ' '"#]
    );
    for swallowed in [
        r#"skip r"[ \n]+"; #[priority(1)] token T = r"\n+";"#,
        r#"skip r"\s+"; token T = "\n-";"#,
        r#"skip r"[\s,]+"; token T = ",";"#,
    ] {
        assert_eq!(lines(swallowed).len(), 1, "{swallowed}");
    }
    for safe in [
        r#"skip r"[^\S\n]+"; token T = "\n";"#,
        r#"skip r"\s"; token T = "\n";"#,
        r#"skip r"\s+" | r"(?s)/\*.*?\*/" | r"//.*"; token T = "/";"#,
        r#"#[priority(1)] skip r"\s+"; token T = r"[^a]+";"#,
    ] {
        assert_eq!(lines(safe), [""; 0], "{safe}");
    }
}

#[test]
fn a_token_in_a_mode_that_cannot_read_it() {
    let rules = |rules: &str| {
        let tokens = r#"#[push(string)] token Open = "<"; token Name = r"[a-z]+";
            #[push(note)] skip "/*"; mode note { #[pop] skip "*/"; }
            mode string { token Text = r"[^>$]+"; #[pop] token Close = ">"; #[push(main)] token "$"; }
            #[pop] token ";";"#;
        messages(
            "g.lr",
            &format!(
                "{tokens} pub rule s {{ Name, Open (Text | \"$\" s \";\")* Close, t }} {rules}"
            ),
        )
    };
    assert_eq!(rules("rule t { Name Name }"), [""; 0]);
    assert_eq!(
        rules("rule t { Open Name Close }"),
        ["`Name` cannot be read here, where the lexer is in the mode `string`"]
    );
    assert_eq!(rules("rule t { Name Text }").len(), 1);
    assert_eq!(rules("rule t { Open Close Text }").len(), 1);
    assert_eq!(
        rules("rule t { Open pair Close, pair } rule pair { Name Name }"),
        ["`pair` cannot be read here, where the lexer is in the mode `string`"]
    );
}

#[test]
fn ebnf_and_other_empties_in_a_textbook_grammar() {
    assert_eq!(messages("g.bnf", "S -> a S | ∈"), ["`∈` is read as a terminal"]);
    for (right, mark) in [
        (r#"<t> { "+" <t> }"#, "{"),
        (r#"[ "-" ] <t>"#, "["),
        (r#"<t> {"+" <t>}"#, r#"{"+""#),
        ("<t> { + <t> }", "{"),
        ("if <t> [ else <t> ]", "["),
        ("<t>*", "*"),
        (r#"<t> ( "," <t> )*"#, ")*"),
    ] {
        let text = format!("<e> ::= {right}\n<t> ::= x");
        assert_eq!(
            messages("g.bnf", &text),
            [format!("`{mark}` is read as a terminal, not as EBNF")]
        );
    }
    for right in ["{ <t> }", "<t> [ <t> ] | <t> '|' x", "<t> * <t>", "<t>*<t>", "'{' <t> '}'"] {
        assert_eq!(messages("g.bnf", &format!("<e> ::= {right}\n<t> ::= x")), [""; 0], "{right}");
    }
}

#[test]
fn many_idle_symbols_get_one_warning() {
    let checked = check("g.y", "%token A B C D E\n%%\ns: A; t: ; u: ; v: ; w: ;");
    assert_eq!(checked.messages(), ["1:10 4 tokens are unused", "3:7 4 rules are unreachable"]);
    assert!(checked.rendered().contains("they are `B`, `C`, `D`, `E`"));
}

#[test]
fn thousands_of_keywords_build() {
    let mut random = rightmost_automata::support::Random::new(1);
    let mut word =
        |_| String::from_iter((0..10).map(|_| char::from(b'a' + random.below(26) as u8)));
    let words = Vec::from_iter((0..4000).map(&mut word));
    let text = format!("pub rule s {{ r\"[a-z]+\", \"{}\" }}", words.join("\", \""));
    assert!(check("g.lr", &text).analysis().lexer.as_ref().unwrap().dfa.matches.len() > 20_000);
    assert_eq!(
        check("g.lr", &format!("#![limit(dfa_states = 5000)] {text}"))
            .messages()
            .concat()
            .split_once(' ')
            .unwrap()
            .1,
        "the patterns together make the lexer's automaton too big: the limit `dfa_states` is 5000"
    );
}

#[test]
fn a_wrong_encoding_is_called_wrong() {
    for (bytes, encoding) in [
        (&b"pub rule s { \"\xE9\" }"[..], Encoding::Utf8),
        (b"pub rule s { \"a\" }", Encoding::Utf16Le),
    ] {
        let options = Options { encoding: Some(encoding), ..Options::default() };
        let Err(FileError::Faulty { diagnostic, .. }) =
            file::decode("g.lr".as_ref(), bytes.into(), &options)
        else {
            panic!()
        };
        assert!(diagnostic.message.ends_with("which is the encoding that was asked for"));
        assert!(!format!("{diagnostic:?}").contains("--encoding"));
    }
}

#[test]
fn characters_from_a_word_processor() {
    let curly = check("g.lr", "skip r“\\s+”;\npub rule s { “(” s “)”, ‘x’, „y“ }");
    assert_eq!(curly.messages(), ["1:7 these quotes are curly"]);
    assert!(check("g.lr", "pub rule s { \"x” }").rendered().contains("a curly quote"));
    for (name, text) in [("g.lr", "pub rule s { \u{200B} \"x\" }"), ("g.y", "%%\ns: \u{200B};")] {
        assert!(check(name, text).rendered().contains("`\\u{200b}`"), "{name}");
    }
}

#[test]
fn a_type_that_sets_nothing() {
    let text = "type Location = u32; type Eror = (); type Used = u8; pub type Shown = u8;
        pub rule s -> Used { \"a\" => 1 } // Location";
    assert_eq!(
        messages("g.lr", text),
        ["`type Location` does nothing", "`type Eror` does nothing"]
    );
    assert!(check("g.lr", text).rendered().contains("did you mean `type Error`?"));
}
