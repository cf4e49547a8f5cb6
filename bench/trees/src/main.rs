//! Lossless trees beside tree-sitter, rowan and Ruff's parser.

mod edits;
mod languages;
mod peers;

use anyhow::{Context, Result, ensure};
use harness::{Comparison, Contestant, OURS, Target, race, ratio, wanted};
use languages::Language;
use std::process::Command;
use std::time::Duration;

const PEER: &str = "tree-sitter";
const ROUNDS: usize = 15;

fn main() -> Result<()> {
    let languages = languages::all();
    if let [_, name, side] = &Vec::from_iter(std::env::args())[..] {
        let language = languages.iter().find(|it| it.name == name).context("no such language")?;
        println!("{}", heap(language, side == OURS)?);
        return Ok(());
    }
    for language in languages.iter().filter(|it| wanted(it.name)) {
        compare(language)?;
    }
    Ok(())
}

fn compare(language: &Language) -> Result<()> {
    let (text, mut parser, name) = (&language.text(), language.parser(), language.name);
    let (ours, theirs) = ((language.ours)(text), parser.parse(text, None).context("no tree")?);
    ensure!(ours.errors().next().is_none() && !theirs.root_node().has_error(), "invalid {name}");
    let mut table = Comparison::new(&format!("{name}, {}", harness::size(text.len() as u64)), PEER);

    let other = match name {
        "JSON" => {
            Some((Contestant::function("rowan", || Ok(peers::rowan_json(text)), |_| None), 3.0))
        }
        "Python" => {
            let parse = || {
                Ok(ruff_python_parser::parse_unchecked(
                    text,
                    ruff_python_parser::Mode::Module.into(),
                ))
            };
            Some((Contestant::function("ruff_python_parser", parse, |_| None), 1.25))
        }
        _ => None,
    };
    let other_target = other.as_ref().map(|(it, least)| (it.name().to_owned(), *least));
    let parsers = [
        Contestant::function(OURS, || Ok((language.ours)(text)), |_| None),
        Contestant::function(PEER, || Ok(parser.parse(text, None)), |_| None),
    ];
    let parses = race(ROUNDS, parsers.into_iter().chain(other.map(|it| it.0)))?;
    table.speed("a whole parse", &parses, OURS, 12.0);
    if let Some((other, least)) = other_target {
        let times = [parses.time(OURS), format!("{other}: {}", parses.time(&other))];
        speed(&mut table, &format!("beside {other}"), times, parses.ratio(&other, OURS), least);
    }

    let walk = || {
        let sums = ours
            .root()
            .descendants()
            .map(|it| it.kind().id() as usize + it.span().start + it.span().end);
        Ok(sums.sum::<usize>())
    };
    let walkers = [
        Contestant::function(OURS, walk, |_| None),
        Contestant::function(PEER, || Ok(peers::walk(&theirs)), |_| None),
    ];
    table.speed("a walk over all nodes", &race(ROUNDS, walkers)?, OURS, 4.0);

    let in_a_process = |side| -> Result<u64> {
        Ok(harness::output(Command::new(std::env::current_exe()?).args([name, side]))?
            .trim()
            .parse()?)
    };
    table.size("heap, without the text", [in_a_process(OURS)?, in_a_process(PEER)?], 0.125);

    let [typed, broken, typed_on] = edits::measure(language, text)?;
    for (label, times, least) in [
        ("a typed letter, median", typed.quantile(0.5), if name == "Lua" { 5.0 } else { 10.0 }),
        ("an edit that breaks the text, median", broken.quantile(0.5), 1.0),
        ("the same, 90th percentile", broken.quantile(0.9), 1.0),
        ("typing on, median", typed_on.quantile(0.5), 1.0),
        ("the same, 90th percentile", typed_on.quantile(0.9), 1.0),
    ] {
        let shown = times.map(|time: Duration| format!("{} µs", ratio(time.as_secs_f64() * 1e6)));
        speed(&mut table, label, shown, Some(times[1].div_duration_f64(times[0])), least);
    }
    table.print();
    check_corpus(language)
}

/// The tokens of each file's tree must give back the file.
fn check_corpus(language: &Language) -> Result<()> {
    let Some(files) = language.corpus.map(|corpus| corpus.files()) else { return Ok(()) };
    for file in &files {
        let tree = (language.ours)(&file.text);
        let tokens = tree.root().descendants().filter(|it| it.is_token()).map(|it| it.text());
        ensure!(String::from_iter(tokens) == file.text, "{} differs", file.path.display());
    }
    println!("The tokens give back each of {} files byte for byte.\n", files.len());
    Ok(())
}

fn speed(table: &mut Comparison, label: &str, times: [String; 2], speed: Option<f64>, least: f64) {
    table.row(
        label,
        times,
        format!("{}× as fast", ratio(speed)),
        Target::AtLeast(least).judge(speed),
    );
}

/// What one more tree adds to the memory that is resident, once all that was freed is in use again.
fn heap(language: &Language, is_ours: bool) -> Result<usize> {
    const TREES: usize = 16;
    let resident = || -> Result<usize> {
        let status = std::fs::read_to_string("/proc/self/status")?;
        let line =
            status.lines().find_map(|line| line.strip_prefix("VmRSS:")).context("no VmRSS")?;
        Ok(1024 * line.trim_end_matches("kB").trim().parse::<usize>()?)
    };
    let (text, mut parser) = (language.text(), language.parser());
    let mut trees = Vec::new();
    let mut grow = |count| {
        for _ in 0..count {
            let ours = is_ours.then(|| (language.ours)(&text));
            trees.push((ours, (!is_ours).then(|| parser.parse(&text, None))));
        }
        resident()
    };
    let (before, after) = (grow(if is_ours { 8 * TREES } else { TREES })?, grow(TREES)?);
    Ok((after - before) / TREES - if is_ours { text.len() } else { 0 })
}
