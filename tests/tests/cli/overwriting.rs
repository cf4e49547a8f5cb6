//! No file is lost, and no text of the user's steers a terminal.

use crate::{assert_has, folder};
use rightmost_generator::build::Builder;
use std::fs::{self, File};

const BNF: &str = "S -> a S b | ε\n";
const FIXABLE: &str = r#"pub rule s { a "x" "y", b "x" "z" } rule a { "q" } rule b { "q" }"#;

#[test]
#[cfg(unix)]
fn an_output_never_replaces_a_source_by_another_name() {
    let folder = folder();
    folder.write("g.bnf", BNF).write("input", "a b");
    fs::hard_link(folder.path().join("g.bnf"), folder.path().join("linked")).unwrap();
    for (call, input) in [
        ("convert - -o g.bnf", "g.bnf"),
        ("report - -o g.bnf", "g.bnf"),
        ("generate - -o linked", "g.bnf"),
        ("convert g.bnf -o linked", "input"),
        ("report g.bnf - -o input", "input"),
    ] {
        let mut command = folder.command(&Vec::from_iter(call.split(' ')));
        let output =
            command.stdin(File::open(folder.path().join(input)).unwrap()).output().unwrap();
        assert_has(&String::from_utf8_lossy(&output.stderr), "the output would overwrite");
        assert_eq!((&*folder.read("g.bnf"), &*folder.read("input")), (BNF, "a b"));
    }
    let grammar = folder.path().join("g.bnf");
    let refusal = Builder::new().output(&grammar).compile(&grammar).unwrap_err();
    assert_has(&refusal.to_string(), "the output would overwrite");
}

#[test]
fn a_file_that_is_read_only_stays() {
    let folder = folder();
    folder.write("g.bnf", BNF).write("g.lr", FIXABLE);
    let mut permissions = fs::metadata(folder.path().join("g.lr")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(folder.path().join("g.lr"), permissions).unwrap();
    for call in [&["convert", "g.bnf", "-o", "g.lr"][..], &["check", "--fix", "g.lr"]] {
        let run = folder.run(call);
        assert_eq!((run.status, &*run.stderr), (2, "error: cannot write g.lr: it is read-only\n"));
        assert_eq!(folder.read("g.lr"), FIXABLE);
    }
}

#[test]
#[cfg(unix)]
fn a_file_keeps_its_owner_and_a_link_its_place() {
    use std::os::unix::fs::{MetadataExt, chown, symlink};
    let folder = folder();
    let path = folder.write("g.lr", FIXABLE).write("g.bnf", BNF).path().join("g.lr");
    // Only root can give a file away; anyone else checks that it stays theirs.
    _ = chown(&path, Some(1234), Some(1234));
    let owner =
        || fs::metadata(&path).map(|found| (found.uid(), found.gid(), found.mode())).unwrap();
    let before = owner();
    assert_eq!(folder.run(&["check", "--fix", "g.lr"]).status, 0);
    assert_has(&folder.read("g.lr"), "lookahead(2)");
    assert_eq!(owner(), before);

    symlink("target.lr", folder.path().join("link.lr")).unwrap();
    folder.run(&["convert", "g.bnf", "-o", "link.lr"]);
    assert_has(&folder.read("target.lr"), "pub rule S");
}

#[test]
#[cfg(unix)]
fn no_command_passes_a_control_character_on() {
    const STEERING: &str = "\u{1b}]0;x\u{7}\u{9b}\u{202e}";
    let folder = folder();
    let [sound, conflicted, broken, fixable, input] =
        ["s.bnf", "c.y", "b.lr", "f.lr", "input"].map(|name| format!("{STEERING}{name}"));
    folder.write(&sound, format!("S -> '{STEERING}' S | <{STEERING}>\n<{STEERING}> -> b\n"));
    folder.write(&conflicted, format!("%token U \"{STEERING}\"\n%left U\n%%\ns: s U s | s \"x{STEERING}\" s | 'b'; /* {STEERING} */"));
    folder.write(&broken, format!("import \"{STEERING}\"; pub rule s {{ {STEERING} }}"));
    folder.write(&fixable, format!("#[label(\"{STEERING}\")] token T = \"t\"; pub rule s {{ a \"{STEERING}\" T, b \"{STEERING}\" \"z\" }} rule a {{ \"b\" }} rule b {{ \"b\" }}"));
    folder.write(&input, format!("b {STEERING} {STEERING}"));
    for grammar in [&*sound, &conflicted, &broken, &fixable, STEERING] {
        for call in [
            "check G --settled --items --all",
            "check G --fix",
            "parse G I",
            "parse G I --recover",
            "parse G I --lines",
            "parse G I --show trace",
            "parse G I --engine cyk",
            "parse G --text b --start X",
            "parse G X",
            "show G items",
            "show G table",
            "show G sets",
            "show G items --format dot",
            "classify G",
            "convert G",
            "sample G --count 3",
            "transform G --to cnf",
            "generate G -o X/X --check",
            "check G --encoding X",
            "check G --X",
            "X",
        ] {
            let call = call.split(' ').map(|word| match word {
                "G" => grammar.into(),
                "I" => input.clone(),
                _ => word.replace('X', STEERING),
            });
            let call = Vec::from_iter(call);
            let run = folder.run(&Vec::from_iter(call.iter().map(String::as_str)));
            let said = run.stdout + &run.stderr;
            assert!(
                !said.contains(['\u{1b}', '\u{7}', '\u{9b}', '\u{202e}']),
                "{call:?}: {said:?}"
            );
        }
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_takes_long_labels() {
    let folder = folder();
    let many = Vec::from_iter((0..1500).map(|number| format!("t{number}"))).join(" ");
    folder.write(
        "g.bnf",
        format!("S -> A B | {}\nA -> a\nB -> {}", "é\\\"".repeat(9000), many.replace(' ', " | ")),
    );
    folder.write("g.dot", folder.run(&["show", "g.bnf", "items", "--format", "dot"]).stdout);
    assert!(folder.read("g.dot").len() > 40_000);
    let mut dot = std::process::Command::new("dot");
    let drawn = dot.args(["-Tsvg", "g.dot"]).current_dir(folder.path()).output().unwrap();
    assert_eq!((drawn.status.success(), &*String::from_utf8_lossy(&drawn.stderr)), (true, ""));
}

/// The test runs itself as the build script, to read what that tells Cargo.
#[test]
fn two_grammars_with_one_stem_get_a_warning() {
    if std::env::var_os("AS_BUILD_SCRIPT").is_some() {
        for grammar in ["a/g.bnf", "a/g.bnf", "b/g.bnf"] {
            Builder::new().compile(grammar).unwrap();
        }
        return;
    }
    let folder = folder();
    folder.write("a/g.bnf", BNF).write("b/g.bnf", "S -> c").write("out/g.rs", "of an earlier run");
    let mut script = std::process::Command::new(std::env::current_exe().unwrap());
    script.args(["two_grammars_with_one_stem", "--nocapture"]).current_dir(folder.path());
    let output = script.env("AS_BUILD_SCRIPT", "").env("OUT_DIR", "out").output().unwrap();
    let told = String::from_utf8(output.stdout).unwrap();
    assert_eq!(told.matches("cargo::warning").count(), 1, "{told}");
    assert_has(&told, "the parser of b/g.bnf overwrites that of a/g.bnf in g.rs");
}
