//! Lua's own compiler as the judge.

use crate::corpus;
use std::io::{Seek, Write};
use std::process::Command;

/// What luac objects to in code whose syntax is sound.
const BEYOND_SYNTAX: [&str; 8] = [
    "break outside a loop",
    "no visible label",
    "already defined",
    "jumps into the scope",
    "unknown attribute",
    "attempt to assign to const",
    "multiple to-be-closed",
    "(limit is",
];

/// Whether `code` is Lua, unless luac stopped at something other than syntax.
fn verdict(code: &[u8]) -> Option<bool> {
    let mut file = tempfile::tempfile().unwrap();
    // After a line break, a first `#` is an operator for luac too.
    file.write_all(&[b"\n", code].concat()).unwrap();
    file.rewind().unwrap();
    let run =
        Command::new("luac5.4").args(["-p", "-"]).stdin(file).output().expect("install lua5.4");
    let complaint = String::from_utf8_lossy(&run.stderr);
    (!BEYOND_SYNTAX.iter().any(|phrase| complaint.contains(phrase))).then_some(run.status.success())
}

/// Checks that both agree on each case, and gives how many were refused and how many accepted.
fn compare(cases: impl Iterator<Item = (String, Vec<u8>)>) -> [usize; 2] {
    let mut counts = [0, 0];
    for (name, code) in cases {
        if let Some(accepted) = verdict(&code) {
            let error = lua_example::parse(&code).err();
            assert_eq!(error.is_none(), accepted, "{name}: {error:?}");
            counts[usize::from(accepted)] += 1;
        }
    }
    counts
}

#[test]
#[ignore = "needs Debian's lua5.4, lua-penlight and luarocks"]
fn accepts_real_files() {
    let files =
        corpus::files().into_iter().map(|file| (file.path.display().to_string(), file.code));
    let [_, accepted] = compare(files);
    assert!(accepted > 100, "only {accepted} files");
}

#[test]
#[ignore = "needs Debian's lua5.4, lua-penlight and luarocks"]
fn agrees_on_slips_of_one_token() {
    let files = corpus::files();
    let slips = corpus::slips(&files, 1).take(1020);
    let [refused, accepted] = compare(
        slips.map(|slip| (format!("{} at {:?}", slip.file.path.display(), slip.span), slip.code)),
    );
    assert!(refused + accepted >= 1000 && accepted > 20, "{refused} refused, {accepted} accepted");
}

#[test]
#[ignore = "needs Debian's lua5.4"]
fn agrees_on_the_corners_of_numerals_strings_and_comments() {
    let families: [(&str, &str, &[&str]); 4] = [
        ("x = ", "", &["0", "1", "0x", "f", "e", "E", "p", "+", "-", ".", "_", "9"]),
        (
            "x = '",
            "'",
            &["\\", "\\", "z", "x", "u{", "}", "25", "6", "7FFFFFFF", "\n", "\r", " ", "'", "a"],
        ),
        ("x = 1 --", "", &["[", "[", "]", "]", "=", "\n", "\r", "-", "a"]),
        ("x = [", "]", &["[", "]", "=", "\n", "a"]),
    ];
    let mut random = fastrand::Rng::with_seed(2);
    for (before, after, pieces) in families {
        let cases = (0..600).map(|case| {
            let middle = String::from_iter((0..=case % 6).map(|_| *random.choice(pieces).unwrap()));
            let code = format!("{before}{middle}{after}");
            (format!("{code:?}"), code.into_bytes())
        });
        let [refused, accepted] = compare(cases);
        assert!(refused > 0 && accepted > 0, "{before}: {refused} refused, {accepted} accepted");
    }
}
