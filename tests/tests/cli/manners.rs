use crate::{CALC, SUMS, assert_has, folder};
use std::io::{BufRead, BufReader};
use std::sync::mpsc;
use std::time::Duration;

#[test]
fn every_command_has_help_with_an_example() {
    let folder = folder();
    let help = folder.run(&["--help"]).stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = listed.map_while(|line| line.split_whitespace().next());
    let commands = Vec::from_iter(names.filter(|&name| name != "help"));
    assert!(commands.len() >= 11, "{help}");
    for command in commands {
        let help = folder.run(&[command, "--help"]).stdout;
        let (_, examples) = help.split_once("Examples:").unwrap_or_else(|| panic!("{help}"));
        assert_has(examples, &format!("rightmost {command} "));
    }
}

#[test]
fn a_wrong_call_has_status_two() {
    let calls: [&[&str]; 8] = [
        &[],
        &["check"],
        &["check", "absent.lr"],
        &["check", "."],
        &["check", "calc.lr", "--algorithm", "best"],
        &["check", "calc.lr", "--limit", "patience=1"],
        &["generate", "calc.lr", "--check"],
        &["parse", "calc.lr", "file", "--text", "1"],
    ];
    let folder = folder();
    for call in calls {
        let run = folder.run(call);
        assert_eq!((run.status, &*run.stdout), (2, ""), "{call:?}");
        assert!(!run.stderr.is_empty());
    }
}

#[test]
fn a_faulty_grammar_is_answered_in_json_if_that_was_asked_for() {
    let folder = folder();
    folder.write("broken.lr", "pub rule a {\n  \"é\" nothing }");
    for command in ["check", "parse"] {
        let run = folder.run(&[command, "broken.lr", "--format", "json"]);
        let error = &run.json()["diagnostics"][0];
        assert_eq!((run.status, &error["severity"]), (1, &"error".into()));
        assert_eq!([&error["line"], &error["column"]], [2, 7]);
    }
}

#[test]
fn a_limit_can_be_set() {
    let run = folder().run(&["generate", "calc.lr", "--limit", "states=3"]);
    assert_eq!(run.status, 1);
    assert_has(&run.stderr, "--limit states=");
}

#[test]
fn a_grammar_can_come_from_standard_input() {
    for (grammar, notation, text) in [(CALC, "lr", "1+2"), (SUMS, "bnf", "int")] {
        let call = ["parse", "-", "--text", text, "--notation", notation];
        assert_eq!(folder().run_with_input(&call, grammar.as_bytes()).status, 0);
        assert_eq!(folder().run_with_input(&call[..4], grammar.as_bytes()).status, 0);
    }
}

#[test]
fn a_pipe_gets_colour_only_on_request() {
    let folder = folder();
    let is_coloured =
        |flag| folder.run(&["generate", "ambiguous.lr", flag]).stderr.contains('\x1b');
    assert!(is_coloured("--color=always"));
    assert!(!is_coloured("--color=auto") && !is_coloured("--color=never"));
}

#[test]
#[ignore = "needs util-linux's `script`, for a terminal"]
fn a_terminal_gets_colour_unless_it_is_refused() {
    let folder = folder();
    let is_coloured = |no_color| {
        let mut script = std::process::Command::new("script");
        script.args(["-qec", "\"$RIGHTMOST\" generate ambiguous.lr", "/dev/null"]);
        script.env("RIGHTMOST", folder.command(&[]).get_program()).current_dir(folder.path());
        let output = script.env("TERM", "xterm").env("NO_COLOR", no_color).output().unwrap();
        let shown = String::from_utf8(output.stdout).unwrap();
        assert_has(&shown, "ambiguous.lr");
        shown.contains("\x1b[0m")
    };
    assert!(is_coloured("") && !is_coloured("1"));
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let calls: [&[&str]; 4] = [
        &["generate", "calc.lr"],
        &["check", "calc.lr"],
        &["parse", "calc.lr", "--text", "1"],
        &["completions", "bash"],
    ];
    let folder = folder();
    for call in calls {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = folder.command(call).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]), "{call:?}");
    }
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish"] {
        assert_has(&folder().run(&["completions", shell]).stdout, "recover");
    }
}

#[test]
fn watch_follows_the_grammar_and_its_imports() {
    let folder = folder();
    folder.write("main.lr", "import \"part.lr\";\npub rule a { b }");
    let mut child = folder.command(&["check", "main.lr", "--watch"]).spawn().unwrap();
    let (sender, lines) = mpsc::channel();
    let output = BufReader::new(child.stdout.take().unwrap());
    std::thread::spawn(move || output.lines().try_for_each(|line| sender.send(line.unwrap())));
    let sees = |figure: &str| {
        let mut lines = std::iter::from_fn(|| lines.recv_timeout(Duration::from_secs(60)).ok());
        lines.any(|line| line.contains(figure))
    };
    let mut messages = BufReader::new(child.stderr.as_mut().unwrap()).lines();
    let waits = messages.any(|line| line.unwrap().contains("watching"));
    let edits = [
        ("part.lr", r#"rule b { "x" }"#, "2 rules"),
        ("part.lr", r#"rule b { "x", "y" }"#, "3 rules"),
        ("main.lr", r#"pub rule a { "p", "q", "r", "s" }"#, "4 rules"),
    ];
    let missed = edits.iter().find(|(file, text, figure)| {
        folder.write(file, text);
        !sees(figure)
    });
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!((waits, missed), (true, None));
}
