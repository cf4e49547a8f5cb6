//! The corners of the syntax, which a standard library seldom visits.

use python_example::python;

/// Each line is a case, in which `⏎` is a line break and `→` a tab.
fn cases(lines: &str) -> Vec<String> {
    lines.lines().map(|line| line.replace('⏎', "\n").replace('→', "\t")).collect()
}

pub fn valid() -> Vec<String> {
    let mut cases = cases(include_str!("valid.txt"));
    let crlf = Vec::from_iter(cases.iter().map(|case| case.replace('\n', "\r\n") + "\r\n"));
    cases.extend(crlf);
    cases.extend(["", "\u{feff}x = 1", "if x:\r  y\r", "if x:\n\x0C  y\n"].map(String::from));
    cases
}

pub fn invalid() -> Vec<String> {
    cases(include_str!("invalid.txt"))
}

#[test]
fn takes_the_valid_ones() {
    let refused = valid()
        .into_iter()
        .filter_map(|it| Some(python::parse_file(&it).err()?.render("case", &it)));
    let report = String::from_iter(refused);
    assert!(report.is_empty(), "{report}");
}

#[test]
fn refuses_the_invalid_ones() {
    let taken = Vec::from_iter(invalid().into_iter().filter(|it| python::parse_file(it).is_ok()));
    assert_eq!(taken, [""; 0]);
}

#[test]
fn reports_each_mistake_once() {
    let text =
        "def f(x)\n    if x:\n        y = = 1\n      z = 2\n    return f'{x +}'\nprint(1 2)\n";
    let line = |error: &rightmost::Error| text[..error.span().start].matches('\n').count() + 1;
    assert_eq!(Vec::from_iter(python::recover_file(text).errors.iter().map(line)), [1, 3, 4, 5, 6]);
}
