//! Files as people save them, in each notation.

use crate::{Checked, check};
use rightmost_automata::limits::Limit;
use rightmost_automata::source::{Encoding, SourceFile};
use rightmost_automata::specification::{Notation, Options};
use rightmost_syntax::file::{self, FileError};
use rightmost_tests::scratch;
use std::path::Path;

/// `NOTE` stands in a comment and `WORD` in a terminal.
const GRAMMARS: [(&str, &str); 3] = [
    ("g.y", "%token unused /* NOTE */\n%%\ns: \"WORD\" s { f(\"NOTE\"); } // NOTE\n | ;\n"),
    ("g.bnf", "# NOTE\nS -> WORD S // NOTE\n |\nU -> u\n"),
    ("g.lr", "/* /* \" */ NOTE */\npub rule s { \"//WORD\" s, // NOTE\n () }\nrule u { \"u\" }\n"),
];

fn decode(name: &str, bytes: &[u8], encoding: Option<Encoding>) -> Result<SourceFile, FileError> {
    file::decode(Path::new(name), bytes.into(), &Options { encoding, ..Options::default() })
}

fn savings(text: &str) -> Vec<Vec<u8>> {
    let mut savings = Vec::new();
    for text in [text.into(), text.replace('\n', "\r\n"), text.replace('\n', "\r")] {
        for text in [format!("\u{FEFF}{text}"), text] {
            savings.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            savings.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            savings.push(text.into_bytes());
        }
    }
    savings
}

fn replace(text: &str, word: &str, bytes: &[u8]) -> Vec<u8> {
    Vec::from_iter(text.split(word).map(str::as_bytes)).join(bytes)
}

#[test]
fn every_way_of_saving_gives_the_clean_result() {
    for (name, text) in GRAMMARS {
        let clean = check(name, text);
        assert_eq!(clean.messages().len(), 1);
        let mut variants = savings(&text.replace("NOTE", "é→𝄞"));
        variants.extend([text.replace(' ', "\t").into(), text.trim_end().into()]);
        variants.extend(
            [&b"caf\xE9"[..], b"\xEF\xF0\xE8\xEC\xE5\xF0"].map(|note| replace(text, "NOTE", note)),
        );
        for bytes in variants {
            let saved = Checked::new(decode(name, &bytes, None).unwrap(), &Options::default());
            assert_eq!((saved.rules(), saved.messages()), (clean.rules(), clean.messages()));
        }
    }
}

#[test]
fn where_the_encoding_matters_the_flag_is_named_and_works() {
    for (name, text) in GRAMMARS {
        let scratch = scratch!();
        scratch.write(name, replace(text, "WORD", b"\xE4\xE0"));
        let refused = scratch.run(&["sample", name]);
        assert_eq!(refused.status, 1);
        let line = if name == "g.y" { 3 } else { 2 };
        for part in ["0xE4 is not valid UTF-8", "--encoding", &format!("{name}:{line}:")] {
            assert!(refused.stderr.contains(part), "{}", refused.stderr);
        }
        for (encoding, word) in [("cp1251", "да"), ("latin-1", "äà")] {
            let run = scratch.run(&["sample", name, "--encoding", encoding]);
            assert!(run.stdout.contains(word), "{run:?}");
        }
    }
}

#[test]
fn edits_leave_the_file_as_it_was_saved() {
    let (before, after) = ("S -> é\n | 𝄞 old\n | c\n", "S -> é\n | 𝄞 new\n | λ\n | c\n");
    for (bytes, wanted) in savings(before).into_iter().zip(savings(after)) {
        let file = decode("g.bnf", &bytes, None).unwrap();
        assert_eq!(file.text(), before);
        let at = before.find("old").unwrap();
        assert_eq!(file.edited([(at + 4..at + 4, " | λ\n"), (at..at + 3, "new")]).unwrap(), wanted);
    }
    for encoding in [None, Encoding::named("windows-1251"), Encoding::named("shift_jis")] {
        let file = decode("g.bnf", b"# \xE4\xE0\r\nS -> a", encoding).unwrap();
        let end = file.text().len();
        assert_eq!(file.saved.range(end - 1..end), 11..12);
        assert_eq!(file.edited([(end - 1..end, "b")]).unwrap(), b"# \xE4\xE0\r\nS -> b");
        assert_eq!(file.edited([(0..2, ""), (1..2, "")]), None);
    }
    let latin = decode("g.bnf", b"S -> a", Encoding::named("latin1")).unwrap();
    assert_eq!(latin.edited([(5..6, "ε")]), None);
}

#[test]
fn the_input_of_a_parser_keeps_its_line_breaks() {
    let input = |bytes: &[u8]| file::decode_input(Path::new("in"), bytes.into(), None);
    assert_eq!(input(b"\xEF\xBB\xBFa\r\nb").unwrap().text(), "a\r\nb");
    assert_eq!(input(b"a\0b\0").unwrap().text(), "ab");
    assert_eq!(input(b"123\0").unwrap().text(), "123\0");
    assert!(input(b"a\n\xFF").unwrap_err().to_string().starts_with("in:2:1: the byte 0xFF"));
}

#[test]
fn an_endless_file_is_refused_at_the_limit() {
    let mut options = Options::default();
    options.limits.set(Limit::FileSize, 100);
    let error = file::load_from(Path::new("g.y"), std::io::repeat(b' '), &options).unwrap_err();
    assert!(error.to_string().ends_with("the limit `file_size` is 100"));
    assert!(file::decode(Path::new("g.y"), vec![b' '; 100], &options).is_ok());
}

#[test]
fn a_large_file_is_at_fault_and_a_missing_one_is_a_wrong_call() {
    let scratch = scratch!();
    let large =
        scratch.write("g.bnf", "S -> a").run(&["sample", "g.bnf", "--limit", "file_size=5"]);
    assert!(large.status == 1 && large.stderr.contains("--limit file_size=20"), "{large:?}");
    assert_eq!(scratch.run(&["sample", "missing.y"]).status, 2);
    assert_eq!(scratch.run(&["sample", "."]).status, 2);
}

#[test]
fn the_text_tells_the_notation_where_the_name_does_not() {
    let guess =
        |text: &str| file::notation(&SourceFile::new("grammar.txt", text), &Options::default());
    assert_eq!(
        GRAMMARS.map(|(_, text)| guess(text)),
        [Notation::Yacc, Notation::Bnf, Notation::Native]
    );
    assert_eq!(guess("grammar -> rule grammar\nrule ::= token"), Notation::Bnf);
    assert_eq!(guess("rightmost::grammar! { pub rule s { () } }"), Notation::Rust);
}
