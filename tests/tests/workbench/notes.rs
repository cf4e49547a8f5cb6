//! Where lecture notes and the commands could differ.

use rightmost_tests::scratch;
use serde_json::json;

const LISTS: &str = "1. S → ( L )\n2. S → x\n3. L → S\n4. L → L , S\n";

#[test]
fn a_pasted_start_rule_is_warned_of_with_the_way_to_the_table_of_the_notes() {
    let scratch = scratch!();
    let table = |first: &str, more: &[&str]| {
        scratch.write("g.bnf", format!("{first}\n{LISTS}"));
        scratch.run(&[&["show", "g.bnf", "table", "--algorithm", "lr0"], more].concat())
    };
    let warning = table("0. S' → S $", &[]).stderr;
    assert!(warning.contains("`$` is read as an ordinary terminal"), "{warning}");
    assert!(warning.contains("delete this rule, or pass `--start S`"), "{warning}");
    for run in [table("", &[]), table("0. S' → S $", &["--start", "S"])] {
        assert!(run.stdout.starts_with("LR(0), 9 states"), "{run:?}");
    }
    for first in ["Z -> S #", "S′ → S ⊣", "Z -> S S EOF", "S' -> S"] {
        assert!(table(first, &[]).stderr.contains("--> g.bnf:1:"), "{first}");
    }
    for first in ["Z -> S '$'", "Z -> $ S $", "Z -> S $ | S", "Z -> S", "Z -> S $end"] {
        assert!(!table(first, &[]).stderr.contains("--> g.bnf"), "{first}");
    }
}

#[test]
fn both_kinds_of_reachability_are_shown() {
    let scratch = scratch!();
    let rules = "S -> bAc|AcB\nA -> abC\nB -> Ea\nC -> BD\nD -> CCa\nE -> Fbb\nF -> a\nG -> a";
    let sets = scratch
        .write("g.bnf", rules)
        .run(&["show", "g.bnf", "sets", "--compact", "--format", "json"])
        .json();
    assert_eq!(sets["reachable_by_any_rule"], json!(["S", "A", "B", "C", "D", "E", "F"]));
    assert_eq!(sets["reachable"], json!([]));
}
