//! The Python example on CPython's standard library, beside Ruff's parser.

use anyhow::Result;
use harness::{Comparison, Contestant, OURS, race, size};
use python_example::python;
use rightmost_corpora::Language;

const ROUNDS: usize = 24;
const RUFF: &str = "Ruff";

fn main() -> Result<()> {
    let files = Language::Python.files();
    let texts = || files.iter().map(|file| &*file.text);
    let ours = || Ok(texts().map(python::parse_file).collect::<Result<Vec<_>, _>>()?.len());
    // Its trees are dropped off the clock.
    let theirs =
        || Ok(texts().map(ruff_python_parser::parse_module).collect::<Result<Vec<_>, _>>()?);
    let contestants = [
        Contestant::function(OURS, ours, |&count| Some(count as u64)),
        Contestant::function(RUFF, theirs, |trees| Some(trees.len() as u64)),
    ];
    let results = race(ROUNDS, contestants)?;
    let bytes = size(texts().map(|text| text.len() as u64).sum());
    let mut table = Comparison::new("Python, recognising", RUFF);
    table.speed(&format!("{} files, {bytes}", files.len()), &results, OURS, 2.0);
    table.print();
    Ok(())
}
