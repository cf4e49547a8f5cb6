//! The corners of the syntax, which a standard library seldom visits.

use go_example::go;

/// Each line is what follows the package clause of a case, and `⏎` is a line break.
fn cases(lines: &str) -> Vec<String> {
    lines.lines().map(|line| format!("package p\n{}", line.replace('⏎', "\n"))).collect()
}

pub fn valid() -> Vec<String> {
    let mut cases = cases(include_str!("valid.txt"));
    let crlf = Vec::from_iter(cases.iter().map(|case| case.replace('\n', "\r\n") + "\r\n"));
    cases.extend(crlf);
    cases.push("\u{feff}package p".into());
    cases
}

pub fn invalid() -> Vec<String> {
    cases(include_str!("invalid.txt"))
}

#[test]
fn takes_the_valid_ones() {
    let refused =
        valid().into_iter().filter_map(|it| Some(go::parse_file(&it).err()?.render("case", &it)));
    let report = String::from_iter(refused);
    assert!(report.is_empty(), "{report}");
}

#[test]
fn refuses_the_invalid_ones() {
    let taken = Vec::from_iter(invalid().into_iter().filter(|it| go::parse_file(it).is_ok()));
    assert_eq!(taken, [""; 0]);
}

#[test]
fn reports_each_mistake_once() {
    let text = "package p\nfunc f() {\n\tx := := 1\n\tg(x)\n\tg(1 2)\n}\nvar y = [2]int{1,, 2}\n";
    let line = |error: &rightmost::Error| text[..error.span().start].matches('\n').count() + 1;
    assert_eq!(Vec::from_iter(go::recover_file(text).errors.iter().map(line)), [3, 5, 7]);
}
