//! `rightmost parse` on several files and on folders.

use crate::{assert_has, folder};

#[test]
fn files_are_answered_in_order_however_long_each_takes() {
    let folder = folder();
    folder.write("in/000.sum", "1+".repeat(20_000) + "1").write("in/.hidden.sum", "+");
    folder.write("in/notes.md", "+").write("in/z/deep.sum", "1 +").write("first", "1");
    let mut expected = String::from("first: accepted\nin/000.sum: accepted\n");
    for number in 1..150 {
        folder.write(&format!("in/{number:03}.sum"), "1");
        expected += &format!("in/{number:03}.sum: accepted\n");
    }
    expected += "in/z/deep.sum: refused\n152 files: 151 accepted, 1 refused\n";
    let run = folder.run(&["parse", "calc.lr", "first", "in", "--extension", "sum"]);
    assert_eq!((run.status, run.stdout), (1, expected));
    assert_has(&run.stderr, "in/z/deep.sum:1:");
    let run = folder.run(&["parse", "calc.lr", "in", "--quiet"]);
    assert_eq!(run.stdout, "in/notes.md: refused\nin/z/deep.sum: refused\n");
}

#[test]
fn each_file_has_the_answer_that_it_has_alone() {
    let folder = folder();
    folder.write("a", "int*int").write("b", "int+");
    for engine in ["lr", "glr", "cyk"] {
        let call = |rest: &[&str]| {
            folder.run(&[&["parse", "sums.bnf", "--recover", "--engine", engine], rest].concat())
        };
        let both = call(&["a", "b", "--format", "json"]).stdout;
        assert_eq!(both.lines().count(), 2);
        for (line, name) in both.lines().zip(["a", "b"]) {
            let mut alone = call(&[name, "--format", "json"]).json();
            alone["file"] = name.into();
            assert_eq!(line.parse::<serde_json::Value>().unwrap(), alone);
        }
        let (tree, twice) = (call(&["a"]).stdout, call(&["a", "a", "--show", "tree"]));
        let expected = format!("a: accepted\n{tree}").repeat(2) + "2 files: 2 accepted\n";
        assert_eq!((twice.status, twice.stdout), (0, expected));
    }
}

#[test]
fn an_unreadable_file_stops_no_other_and_wrong_calls_are_refused() {
    let folder = folder();
    folder.write("in/a", "1");
    let run = folder.run(&["parse", "calc.lr", "absent", "in"]);
    assert_eq!(run.stdout, "in/a: accepted\n2 files: 1 accepted, 1 unreadable\n");
    assert_has(&run.stderr, "cannot read absent");
    assert_eq!(run.status, 2);
    for wrong in ["--lines", "--format=dot", "--extension=lua", "--text=1", "-"] {
        assert_eq!(folder.run(&["parse", "calc.lr", "in", wrong]).status, 2, "{wrong}");
    }
}
