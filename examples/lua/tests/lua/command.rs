//! The `lua-example` binary.

use std::fs;
use std::process::Command;

/// The exit status and the complaints for files named `0.lua`, `1.lua` and so on.
fn run(files: &[&[u8]]) -> (Option<i32>, String) {
    let directory = tempfile::tempdir().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_lua-example"));
    for (number, contents) in files.iter().enumerate() {
        let name = format!("{number}.lua");
        fs::write(directory.path().join(&name), contents).unwrap();
        command.arg(name);
    }
    let output = command.current_dir(&directory).output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn reads_any_bytes_after_a_first_line_with_a_hash() {
    let files: [&[u8]; 4] =
        [b"", b"#", b"#!/usr/bin/lua\nprint '\xFF' -- \xE9", b"\xEF\xBB\xBF#!lua\nx = #t"];
    assert_eq!(run(&files), (Some(0), String::new()));
}

#[test]
fn shows_every_error_with_its_line() {
    let (status, errors) = run(&[b"#!lua\nif x print(1) end\ny = = 2\n", b"return", b"x = \xFF"]);
    assert_eq!(status, Some(1));
    for part in ["0.lua:2:6", "if x print(1) end", "0.lua:3:5", "y = = 2", "2.lua:1:5"] {
        assert!(errors.contains(part), "no {part} in {errors}");
    }
    assert!(!errors.contains("1.lua"));
}

#[test]
fn says_how_it_is_called() {
    assert_eq!(run(&[]), (Some(2), "usage: lua-example FILE...\n".into()));
}
