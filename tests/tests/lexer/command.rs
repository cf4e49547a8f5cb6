//! The lexer's features in `rightmost parse`, which compiles nothing.

use rightmost_tests::command::Run;
use rightmost_tests::scratch;

fn parse(grammar: &str, input: &[u8]) -> Run {
    let user = scratch!();
    user.write("test.lr", grammar).write("input", input);
    user.run(&["parse", "test.lr", "input", "--format", "json"])
}

/// The tokens of an input that must parse, as the grammar spells them.
fn tokens(grammar: &str, input: impl AsRef<[u8]>) -> String {
    let run = parse(grammar, input.as_ref());
    assert_eq!(run.status, 0, "{run:#?}");
    let answer = run.json();
    let tokens = answer["tokens"].as_array().unwrap().iter();
    Vec::from_iter(tokens.map(|token| token["token"].as_str().unwrap())).join(" ")
}

#[test]
fn modes() {
    let grammar = r#"
        skip " ";
        #[push(string)] token Open = "'";
        #[pop] token "}";
        mode string {
            token Text = r"[^'{]+";
            #[push(main)] token "{";
            #[pop] token Close = "'";
        }
        pub rule value { Open (Text | "{" value "}")* Close }"#;
    assert_eq!(tokens(grammar, " ' }{ '' }'"), r#"Open Text "{" Open Close "}" Close"#);
}

#[test]
fn soft_tokens() {
    let grammar = r#"
        skip " ";
        token Name = r"[a-z]+";
        #[soft] token "as";
        #[soft] token ">>";
        pub rule cast { Name "as" kind ">>" Name }
        rule kind { Name, Name "<" kind ">" }"#;
    assert_eq!(
        tokens(grammar, "as as a<b<as>> >> as"),
        r#"Name "as" Name "<" Name "<" Name ">" ">" ">>" Name"#
    );
}

#[test]
fn a_contextual_lexer() {
    let grammar = r#"
        #[lexer(contextual)] grammar test;
        token Four = r"[0-3]";
        token Three = r"[0-2]";
        pub rule pair { "0" Four, "1" Three }"#;
    assert_eq!(tokens(grammar, "00"), r#""0" Four"#);
    assert_eq!(tokens(grammar, "12"), r#""1" Three"#);
    let refused = parse(grammar, b"13");
    assert_eq!((refused.status, &refused.json()["errors"][0]["start"]), (1, &1.into()));
}

#[test]
fn bytes() {
    let grammar = r#"type Input = [u8]; token High = r"[\x80-\xFF]"; pub rule all { High* }"#;
    assert_eq!(tokens(grammar, b"\xFF\xFE\xC3\xA9"), "High High High High");
}

#[test]
fn case_and_priority() {
    let grammar = r#"
        skip " ";
        #[ignore_case] token "end";
        #[priority(1)] token Hex = r"[0-9a-f]+";
        token Name = r"[A-Za-z]+";
        pub rule all { ("end" | Hex | Name)* }"#;
    assert_eq!(tokens(grammar, "eNd face faces"), r#""end" Hex Name"#);
}

#[test]
fn says_that_it_runs_no_hook() {
    let run = parse(r#"#[finish(rest)] token Raw = "r"; pub rule all { Raw* }"#, b"rr");
    assert!(run.status == 0 && run.stderr.contains("#[finish"), "{run:#?}");
}
