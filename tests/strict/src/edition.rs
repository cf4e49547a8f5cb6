//! A grammar's file is in the edition of the crate that uses it.

rightmost::grammar!("src/grammars/ranges.lr");

/// The same from build.rs.
pub mod by_script {
    rightmost::include_grammar!("ranges");
}

#[test]
fn the_parsers_run() {
    for parse in [ranges::parse_fractions::<str>, by_script::ranges::parse_fractions::<str>] {
        assert_eq!(parse("%", "50% µ 2! µ α 1 Π 3").unwrap(), [true, false, true]);
    }
}
