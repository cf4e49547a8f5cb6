//! GLR: what it costs where there is no conflict, and its speed beside others where there are some.

mod peers;

use anyhow::Result;
use harness::{Comparison, OURS, race, wanted};
use ours::{contestant, fold, glr};
use workloads::inputs;

const PLAIN: &str = "Without `#[glr]`";
const FORKED: &str = "JSON, with a conflict elsewhere in the grammar";
const INLINED: &str = "Inlined by hand";
const SIZE: usize = 500_000;

fn main() -> Result<()> {
    if wanted("JSON") {
        let input = inputs::json(inputs::SIZE);
        let general = contestant(OURS, || glr::json::parse_value(&input), |&sum| sum);
        let plain = contestant(PLAIN, || fold::json::parse_value(&input), |&sum| sum);
        let forked = contestant(FORKED, || glr::forked_json::parse_value(&input), |&sum| sum);
        let results = race(24, [general, forked, plain])?;
        let mut table = Comparison::new("Where no conflict is met", PLAIN);
        table.time("JSON", &results, 1.25);
        let times = [results.time(FORKED), results.time(PLAIN)];
        table.figures(FORKED, times, String::new());
        table.print();
    }

    if wanted("Lookahead") {
        let input = inputs::two_tokens(inputs::SIZE);
        let ahead = contestant(OURS, || glr::looking_ahead::parse_program(&input), |&sum| sum);
        let inlined = contestant(INLINED, || glr::inlined::parse_program(&input), |&sum| sum);
        let mut table = Comparison::new("Lookahead", INLINED);
        table.time("A conflict in every statement", &race(24, [ahead, inlined])?, 1.2);
        table.print();
    }

    let mut bison = Comparison::new("Beside Bison", peers::BISON);
    let mut rustemo = Comparison::new("Beside rustemo", peers::RUSTEMO);
    for (case, is_ambiguous) in [("Local conflicts", false), ("Ranked ambiguities", true)] {
        if !wanted(case) {
            continue;
        }
        let input = inputs::conflicts(SIZE, is_ambiguous);
        let ours = || contestant(OURS, || glr::local::parse_program(&input), |&sum| sum);
        bison.speed(case, &race(24, [ours(), peers::bison(&input)?])?, OURS, 1.0);
        // rustemo has no ranks.
        if !is_ambiguous {
            let forest = || glr::local::forest_program(&input);
            let forest = harness::Contestant::function("Forest", move || Ok(forest()?), |_| None);
            let results = race(3, [ours(), forest, peers::rustemo(&input)])?;
            rustemo.speed(case, &results, OURS, 3.0);
            rustemo.speed(&format!("{case}, to a forest"), &results, "Forest", 3.0);
        }
    }
    bison.print();
    rustemo.print();
    Ok(())
}
