//! Real Python and Go. Tables in memory are slow unoptimised, so this takes every twentieth file.

use rightmost_corpora::Language;
use rightmost_tests::trees::{assert_tiled, trees};

#[test]
#[ignore = "needs the libraries that .ci/judges installs"]
fn the_tokens_give_back_each_file() {
    for (language, name) in [(Language::Python, "python"), (Language::Go, "go")] {
        let grammar = rightmost_tests::repository().join(format!("examples/{name}/src/{name}.lr"));
        let (trees, files) = (trees(&std::fs::read_to_string(grammar).unwrap()), language.files());
        assert!(files.len() > 500);
        files.iter().step_by(20).for_each(|file| assert_tiled(&trees.parse(0, &file.text)));
    }
}
