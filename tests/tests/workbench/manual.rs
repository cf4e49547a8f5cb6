//! The manual's walk through a grammar shows what the commands really print.

use rightmost_tests::{scratch, transcript};

#[test]
fn the_transcripts_are_true() {
    let scratch = scratch!();
    let exchanges = transcript::exchanges(include_str!("../../../docs/workbench.md"));
    assert!(exchanges.len() > 10);
    exchanges.into_iter().for_each(|exchange| transcript::replay(&scratch, exchange));
}
