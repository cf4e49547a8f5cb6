//! A grammar's names stay text, in whatever is written about it.

use crate::folder;

/// They steer a terminal, reverse or end a line, or are no character of XML.
const UNPRINTABLE: [char; 5] = ['\x1b', '\x07', '\u{202E}', '\u{2028}', '\u{FFFE}'];
const AMBIGUOUS: &str =
    "<s\x1b[31m> -> <s\x1b[31m> '\x07\u{202E}' <s\x1b[31m> | '\u{2028}x\u{FFFE}'";
const LINEAR: &str = "<s\x1b[31m> -> '\x07\u{202E}' <s\x1b[31m> | '\u{2028}x\u{FFFE}'";

#[test]
fn no_command_prints_an_unprintable_character() {
    let folder = folder();
    folder.write("ambiguous.bnf", AMBIGUOUS).write("linear.bnf", LINEAR);
    let calls = [
        "check ambiguous.bnf --items",
        "classify ambiguous.bnf",
        "convert ambiguous.bnf",
        "generate linear.bnf",
        "parse ambiguous.bnf --engine ll1 --text x",
        "parse linear.bnf --text \u{2028}\x1b --lines",
        "sample linear.bnf",
        "show ambiguous.bnf sets",
        "show ambiguous.bnf items",
        "show ambiguous.bnf table",
        "show ambiguous.bnf ll1",
        "show ambiguous.bnf pda",
        "show ambiguous.bnf automaton",
        "show linear.bnf finite",
        "show linear.bnf finite --format dot",
    ];
    let source_line = regex::Regex::new(r"^\d+ [|~+-] ").unwrap();
    for call in calls {
        let run = folder.run(&Vec::from_iter(call.split(' ')));
        let printed = run.stdout + &run.stderr;
        for line in printed.lines() {
            // In quoted source, annotate-snippets replaces only what would steer a terminal.
            let forbidden =
                if source_line.is_match(line) { &UNPRINTABLE[..3] } else { &UNPRINTABLE };
            assert!(!line.contains(forbidden), "{call}: {line:?}");
        }
        assert!(run.status < 2 && !printed.is_empty(), "{call}: {printed}");
    }
}

#[test]
fn a_name_can_be_given_as_it_was_printed() {
    let folder = folder();
    folder.write("lines.lr", "pub rule s { \"a\nb\" \"\x1b\" \"\t\" }");
    let sample = folder.run(&["sample", "lines.lr"]).stdout;
    let run = folder.run(&["parse", "lines.lr", "--tokens", "--lines", "--text", &sample]);
    assert_eq!(run.stdout, "accepted\n");
}

#[test]
fn nothing_escapes_from_a_generated_comment() {
    let grammar = r#"
        #[label("*/\nstruct Planted;")]
        token Word = r"[a-z]+\*/";
        pub rule s -> u8 { "*/\nstruct Planted;" "
struct Planted; /*" Word => 1 }"#;
    let folder = folder();
    folder.write("a\nstruct Planted;.lr", grammar);
    let run = folder.run(&["generate", "a\nstruct Planted;.lr"]);
    let planted = Vec::from_iter(run.stdout.lines().filter(|line| line.contains("struct Planted")));
    assert!(planted.len() > 3, "{run:#?}");
    for line in planted {
        let (before, _) = line.split_once("struct Planted").unwrap();
        assert!(before.contains("//") || before.contains('"'), "{line}");
    }
}
