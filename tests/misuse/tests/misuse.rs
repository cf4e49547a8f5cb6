//! Each line of `mistakes/` that ends in `//~` has one mistake. `TRYBUILD=overwrite` renews the
//! messages that are pinned beside them.

use std::fs::{read_dir, read_to_string};

#[test]
fn messages_are_as_pinned() {
    trybuild::TestCases::new().compile_fail("tests/mistakes/*.rs");
}

#[test]
fn each_mistake_has_one_error_and_nothing_else_has_any() {
    let paths = read_dir("tests/mistakes").unwrap().map(|entry| entry.unwrap().path());
    let paths = Vec::from_iter(paths.filter(|path| path.extension().is_some_and(|it| it == "rs")));
    assert!(!paths.is_empty());
    for path in paths {
        let said = format!("\n{}", read_to_string(path.with_extension("stderr")).unwrap());
        let mut reported = Vec::from_iter(said.split("\nerror").skip(1).map(line_of));
        reported.sort_unstable();
        let source = read_to_string(&path).unwrap();
        let marks = (1..).zip(source.lines());
        let marks = marks.flat_map(|(number, line)| line.matches("//~").map(move |_| number));
        assert_eq!(reported, Vec::from_iter(marks), "{}", path.display());
        assert!(!said.contains("\nwarning"), "{}", path.display());
    }
}

/// A message of ours may quote lines too, but rustc indents those further than its own.
fn line_of(error: &str) -> usize {
    let places = error.lines().filter_map(|line| line.split_once("--> "));
    let (_, place) = places.min_by_key(|(indentation, _)| indentation.len()).unwrap();
    place.split(':').nth(1).unwrap().parse().unwrap()
}
