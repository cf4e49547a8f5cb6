//! Grammars in files, and in several files.

rightmost::grammar!("tests/language/files/settings.lr");

rightmost::grammar! {
    grammar inline;
    import "files/parts/values.lr";
    pub rule pair -> (i64, i64) { value "," value }
}

#[test]
fn a_file_without_a_header_gives_a_module_of_its_name() {
    let settings = settings::parse_settings("a = (1 + 2); b = 4;").unwrap();
    assert_eq!(Vec::from_iter(settings), [("a", 3), ("b", 4)]);
}

#[test]
fn a_macro_imports_from_beside_its_rust_file() {
    assert_eq!(inline::parse_pair("1, (2 + 3)").unwrap(), (1, 5));
}

/// Cargo builds a crate again when a file changes that rustc lists for it, and only then.
#[test]
fn the_compiler_knows_each_file_that_was_read() {
    let list = std::env::current_exe().unwrap().with_extension("d");
    let list = std::fs::read_to_string(list).unwrap();
    let mut names = Vec::from_iter(list.split_whitespace().filter(|path| path.ends_with(".lr")));
    names = names.iter().flat_map(|path| path.rsplit(['/', '\\']).next()).collect();
    names.sort_unstable();
    names.dedup();
    assert_eq!(
        names,
        ["oddities.lr", "script.lr", "settings.lr", "sums.lr", "tokens.lr", "values.lr"]
    );
}
