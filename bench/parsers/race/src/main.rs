//! The throughput of generated parsers beside their peers, on JSON and on the statement language.

use anyhow::Result;
use harness::{Results, Table, Target, race, ratio, wanted};
use workloads::{Actions, Language, inputs::SIZE};

const ROUNDS: usize = 24;

fn main() -> Result<()> {
    for language in Language::ALL {
        let input = language.input(SIZE);
        for actions in [Actions::Fold, Actions::Tree] {
            parsing(language, actions, &input)?;
        }
        lexing(language, &input)?;
    }
    Ok(())
}

fn parsing(language: Language, actions: Actions, input: &str) -> Result<()> {
    let title = match actions {
        Actions::Fold => format!("{}, folding to a checksum", language.name()),
        Actions::Tree => format!("{}, building a tree", language.name()),
    };
    if wanted(&title) {
        let ours = ours::parsers(language, actions, input);
        let names = Vec::from_iter(ours.iter().map(|contestant| contestant.name().to_owned()));
        let results =
            race(ROUNDS, ours.into_iter().chain(peers::parsers(language, actions, input)?))?;
        report(&title, input, &names, &results, |peer| target(peer, language, actions));
    }
    Ok(())
}

fn lexing(language: Language, input: &str) -> Result<()> {
    let title = format!("{}, lexing only", language.name());
    if wanted(&title) {
        let results = race(ROUNDS, [ours::lexer(language, input), peers::lexer(language, input)])?;
        report(&title, input, &[ours::LEXER.into()], &results, |_| Some(1.0));
    }
    Ok(())
}

/// How many times as fast as `peer` Rightmost should be.
fn target(peer: &str, language: Language, actions: Actions) -> Option<f64> {
    match (peer, language, actions) {
        (peers::LALRPOP_LOGOS, _, Actions::Tree) => Some(2.0),
        (peers::LALRPOP_LOGOS, Language::Json, _) => Some(1.7),
        (peers::LALRPOP_LOGOS, Language::Statements, _) => Some(2.5),
        (peers::LALRPOP | peers::PEST, ..) => Some(3.0),
        (peers::BISON | peers::DESCENT | peers::WINNOW, ..) => Some(1.0),
        _ => None,
    }
}

/// Each of `ours` gets a column of ratios, and the slowest of them is held to the target.
fn report(
    title: &str,
    input: &str,
    ours: &[String],
    results: &Results,
    target: impl Fn(&str) -> Option<f64>,
) {
    let columns = Vec::from_iter(ours.iter().map(|name| format!("{name} ÷ it")));
    let mut headings = vec!["Parser", "MB/s"];
    headings.extend(columns.iter().map(String::as_str).chain(["Target"]));
    let mut table = Table::new(title, &headings);
    for (name, sample) in results.iter() {
        let is_peer = ours.iter().all(|our| our != name);
        let ratios = ours.iter().map(|our| results.ratio(name, our).filter(|_| is_peer));
        let least = ratios.clone().flatten().reduce(f64::min);
        let verdict = target(name).map(|bound| Target::AtLeast(bound).judge(least));
        let speed = ratio(input.len() as f64 / 1e6 / sample.seconds());
        let cells = [name.into(), speed].into_iter().chain(ratios.map(ratio));
        table.row(cells.chain([verdict.unwrap_or_default()]));
    }
    table.print();
}
