use crate::{CALC, SUMS, assert_has, folder};
use rightmost_tests::command::Scratch;
use std::io::{BufRead, BufReader};
use std::process::{ChildStdout, Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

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
    let calls: [&[&str]; 10] = [
        &[],
        &["check"],
        &["check", "absent.lr"],
        &["check", "."],
        &["check", "calc.lr", "--algorithm", "best"],
        &["check", "calc.lr", "--limit", "patience=1"],
        &["generate", "calc.lr", "--check"],
        &["generate", "calc.lr", "-o", "-", "--check"],
        &["combine", "union", "-", "-"],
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
        let mut command = on_a_terminal(&folder, "generate ambiguous.lr");
        let output = command.env("NO_COLOR", no_color).output().unwrap();
        let shown = String::from_utf8(output.stdout).unwrap();
        assert_has(&shown, "ambiguous.lr");
        shown.contains("\x1b[0m")
    };
    assert!(is_coloured("") && !is_coloured("1"));
}

#[test]
#[ignore = "needs util-linux's `script`, for a terminal"]
fn a_terminal_is_told_of_slow_work() {
    let folder = folder();
    // Backtracking takes 2^60 steps to find these `c`s.
    folder
        .write("slow.bnf", "S -> a S b | a S c | ε")
        .write("input", "a".repeat(60) + &"c".repeat(60));
    let call = format!("parse slow.bnf input --engine top-down --budget {}", u64::MAX);
    let mut command = on_a_terminal(&folder, &call);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let is_told = watcher(child.stdout.take().unwrap(), b'\r')("parsing… 1 s");
    // Under `nohup` or in a background job it would ignore Ctrl-C, and the end of its terminal.
    let mut kill = Command::new("sh");
    kill.args(["-c", "kill -KILL $(cat pid)"]).current_dir(folder.path()).status().unwrap();
    child.wait().unwrap();
    assert!(is_told);
}

fn on_a_terminal(folder: &Scratch, arguments: &str) -> Command {
    let mut script = Command::new("script");
    script.args(["-qec", &format!("echo $$ >pid; exec \"$RIGHTMOST\" {arguments}"), "/dev/null"]);
    script.env("RIGHTMOST", folder.command(&[]).get_program()).env("TERM", "xterm");
    script.env("SHELL", "/bin/sh").current_dir(folder.path());
    script
}

/// Gives a function that waits for a piece of `output` with some text in it.
fn watcher(output: ChildStdout, separator: u8) -> impl Fn(&str) -> bool {
    let (sender, pieces) = mpsc::channel();
    let mut output = BufReader::new(output).split(separator);
    std::thread::spawn(move || output.try_for_each(|piece| sender.send(piece.unwrap())));
    move |text| {
        let deadline = Instant::now() + Duration::from_secs(60);
        let next = || pieces.recv_timeout(deadline.checked_duration_since(Instant::now())?).ok();
        std::iter::from_fn(next).any(|piece| String::from_utf8_lossy(&piece).contains(text))
    }
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let calls: [&[&str]; 11] = [
        &["convert", "sums.bnf"],
        &["show", "calc.lr", "items"],
        &["classify", "sums.bnf"],
        &["transform", "sums.bnf", "--to", "cnf"],
        &["combine", "star", "sums.bnf"],
        &["sample", "calc.lr", "--count", "1000000000"],
        &["report", "calc.lr"],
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
    let sees = watcher(child.stdout.take().unwrap(), b'\n');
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

#[test]
fn help_and_usage_errors_follow_the_choice_of_colour() {
    let folder = folder();
    let is_coloured = |call: &str| {
        let run = folder.run(&Vec::from_iter(call.split(' ')));
        (run.stdout + &run.stderr).contains('\x1b')
    };
    assert!(is_coloured("--color always --help") && is_coloured("check --help --color=always"));
    assert!(is_coloured("check --color always") && !is_coloured("check --help"));
}

#[test]
fn any_grammar_of_a_rust_file_can_be_chosen() {
    let source = r#"
        rightmost::grammar! { grammar first; pub rule s { "a" } }
        mod inner {
            grammar! {
                #[algorithm(lr0)]
                pub grammar second;
                pub rule s { "b" => (), "b" "c" => () }
            }
        }
        grammar!("calc.lr");"#;
    let folder = folder();
    folder.write("main.rs", source);
    let run = folder.run(&["parse", "main.rs", "--text", "a"]);
    assert_eq!(run.status, 0);
    assert_has(&run.stderr, "`--grammar NAME` chooses among `first`, `second` and `calc`");
    let run = folder.run(&["parse", "main.rs", "--grammar", "calc", "--text", "1+2"]);
    assert_eq!((run.status, &*run.stderr), (0, ""));
    assert_has(&folder.run(&["check", "main.rs", "--grammar", "third"]).stderr, "named `third`");
    assert_eq!(folder.run(&["check", "main.rs", "--grammar", "second", "--fix"]).status, 0);
    assert_eq!(folder.read("main.rs"), source.replace("lr0", "slr"));
}

#[test]
fn any_rule_can_be_sampled() {
    let run = folder().run(&["sample", "statements.y", "--start", "call"]);
    assert_eq!((run.status, run.stdout.lines().count()), (0, 2));
    assert_has(&run.stdout, "ID '(' ')'\n");
}
