//! Runs the `tiny` command on programs, right and wrong.

use std::process::Command;

const AREA: &str = include_str!("../area.tiny");

struct Run {
    status: i32,
    output: String,
    /// Without the file's name.
    messages: Vec<String>,
}

fn tiny(flags: &[&str], source: impl AsRef<[u8]>) -> Run {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("p"), source).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_tiny"));
    let run = command.args(flags).arg("p").current_dir(&folder).output().unwrap();
    let messages = String::from_utf8(run.stderr).unwrap();
    let messages = messages.lines().map(|line| line.trim_start_matches("p:").into()).collect();
    Run {
        status: run.status.code().unwrap(),
        output: String::from_utf8(run.stdout).unwrap(),
        messages,
    }
}

fn main_with(statements: &str) -> String {
    format!("main {{ {statements} return 0; }};")
}

#[test]
fn both_encodings_give_the_same_answer() {
    let in_1251 = encoding_rs::WINDOWS_1251.encode(AREA).0;
    for source in [AREA.as_bytes(), &in_1251, format!("\u{FEFF}{AREA}").as_bytes()] {
        let run = tiny(&[], source);
        assert_eq!((run.status, &*run.output, run.messages.len()), (0, "15\n", 0));
        assert!(tiny(&["--tree"], source).output.contains("  assign text (+ 'проверка' '!')\n"));
    }
}

#[test]
fn the_lexeme_table_has_a_letter_for_each_token() {
    let table = tiny(&["--lexemes"], AREA).output;
    let letters = String::from_iter(table.lines().take(6).map(|line| &line[6..]));
    assert_eq!(letters, "tfi(ti,ti){dti;i=iv(ivl);ri;};");
}

#[test]
fn the_identifier_table_has_each_name_and_each_literal_once() {
    let expected = "\
line  in     kind       type     name
   1  -      function   integer  area
   1  area   parameter  integer  w
   1  area   parameter  integer  h
   3  area   variable   integer  s
   4  -      literal    integer  0
   7  -      function   integer  main
   9  main   variable   string   text
  10  main   function   integer  strle
  11  -      literal    string   'проверка'
  11  -      literal    string   '!'
  12  -      literal    integer  2
  12  -      literal    integer  3
";
    assert_eq!(tiny(&["--identifiers"], AREA).output, expected);
}

#[test]
fn expressions_have_their_usual_meaning() {
    let run = tiny(
        &[],
        "integer function bump(integer n) { n = n + 1; return n; };
        main {
            declare integer number; declare string s;
            declare string function substr(string s, integer from, integer count);
            print 10 - 4 - 3 + 2 * 7 / (1 + 1); print bump(numbering); print number; print s + '|';
            print substr('проверка', 3, 3); print 2147483647 + 1;
            return 7;
        };",
    );
    assert_eq!((run.status, &*run.output), (7, "10\n1\n0\n|\nвер\n-2147483648\n"));
}

#[test]
fn a_minus_is_a_sign_unless_it_follows_an_operand() {
    let prints = "declare integer n; n = -7; print -2147483648; print n-1; print (n)-1; \
                  print 5 -3; print 5--3; print -2*-3;";
    let run = tiny(&[], main_with(prints));
    assert_eq!((&*run.output, run.messages.len()), ("-2147483648\n-8\n-8\n2\n8\n6\n", 0));
    assert_eq!(tiny(&["--lexemes"], "main { return -1-1; };").output, "   1  m{rlvl;};\n");
    let run = tiny(&[], main_with("print -2147483649;"));
    assert_eq!(run.output, "-2147483648\n");
    assert!(run.messages[0].contains("warning: the number is too small"));
}

#[test]
fn literals_out_of_range_are_warned_of_and_cut() {
    let run = tiny(&[], main_with(&format!("print 9999999999; print '{}';", "я".repeat(256))));
    assert_eq!((run.status, run.output), (0, format!("2147483647\n{}\n", "я".repeat(255))));
    assert_eq!(run.messages.iter().filter(|line| line.contains(": warning: ")).count(), 2);
}

#[test]
fn each_fault_gets_one_message() {
    let twice = "integer function f() { return 1; };".repeat(2) + &main_with("");
    let calling =
        |call| format!("integer function f(string s) {{ return 1; }};{}", main_with(call));
    let cases = [
        (String::new(), "there is no `main`"),
        (main_with("").repeat(2), "`main` is already declared in line 1"),
        (twice, "`f` is already declared"),
        (
            main_with("declare integer lengthy; declare string length;"),
            "`lengt` is already declared",
        ),
        (main_with("x = 1; declare integer x;"), "`x` is not declared"),
        (main_with("print strlen('');"), "`strle` is not declared"),
        (main_with("declare integer function strlen(integer s);"), "has other types"),
        (main_with("declare integer function other();"), "has no function `other`"),
        (calling("print f();"), "must be 1, not 0"),
        (calling("print f(1);"), "argument 1 of `f` must be of type string"),
        (calling("print f;"), "is a function"),
        (main_with("print 'a' * 'b' + 1;"), "there is no string * string"),
        (main_with("declare string s; s = 1;"), "must be of type string"),
        ("main { return ''; };".into(), "the result must be of type integer"),
        ("main { print 1; };".into(), "does not end in a `return`"),
        (main_with("declare integer printer;"), "keyword `print`"),
        (main_with("print 1 / 0;"), "division by zero"),
        (
            format!("integer function f() {{ return f(); }};{}", main_with("print f();")),
            "too deeply",
        ),
        (main_with(&format!("print {}", "(".repeat(100_000))), "max_depth"),
        ("main { return 0;".into(), "end of"),
    ];
    for (source, message) in cases {
        let Run { status, messages, .. } = tiny(&[], &source);
        assert!(
            status == 1 && messages.len() == 1 && messages[0].contains(message),
            "{message}: {messages:?}"
        );
    }
}

#[test]
fn there_may_be_only_so_many_names() {
    let name = |number: u32| {
        String::from_iter(
            [0, 1, 2, 3].map(|place| char::from(b'a' + (number >> (4 * place) & 15) as u8)),
        )
    };
    let names = String::from_iter((0..65_536).map(|number| format!("z{} ", name(number))));
    assert_eq!(tiny(&["--lexemes"], &names).status, 0);
    assert!(tiny(&["--lexemes"], names + "y").messages[0].contains("more than 65536 names"));
}

fn places(run: &Run) -> Vec<&str> {
    run.messages.iter().map(|line| line.split(": ").next().unwrap()).collect()
}

#[test]
fn a_lexical_error_skips_to_a_separator_and_parsing_does_not_start() {
    let source = "main { = = ;\nab$c+Имя;\nprint 'open";
    assert_eq!(places(&tiny(&[], source)), ["2:1", "2:6", "3:7"]);
    assert_eq!(tiny(&["--lexemes"], source).output, "   1  m{==;\n   2  v;\n   3  p\n");
}

#[test]
fn a_syntax_error_skips_to_a_semicolon_until_three_come_in_a_row() {
    let run = tiny(&[], main_with("\nprint + 1 1;\n= ;\nprint 1;\nprint;\n;\nprint 1;\n"));
    assert_eq!((run.status, &*run.output), (1, ""));
    assert_eq!(places(&run), ["2:7", "3:1", "5:6", "6:1"]);

    let run = tiny(&[], main_with(&"\nprint;".repeat(5)));
    assert_eq!(places(&run)[..3], ["2:6", "3:6", "4:6"]);
    assert!(run.messages.len() == 4 && run.messages[3].contains("three bad phrases"));
}
