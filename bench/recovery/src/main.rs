//! Automatic repair of a thousand slips in each of two languages, beside grmtools.
//!
//! Both tools get the same yacc grammar and the same tokens, and build a generic tree.

mod grmtools;
mod lua;
mod slips;

use anyhow::{Context, Result};
use grmtools::Grmtools;
use harness::{Comparison, Contestant, OURS, Results, Target, corpus, output, race, wanted};
use rightmost::{Recovered, Recovery};
use std::cell::Cell;
use std::ops::Range;
use std::process::Command;

rightmost::include_grammar!("java7");
rightmost::include_grammar!("lua53");

const GRMTOOLS: &str = "grmtools";
const ROUNDS: usize = 2;

/// Tokens, by their names in the grammar.
type Sentence<'a> = Vec<&'a str>;

fn main() -> Result<()> {
    if wanted("Lua") {
        let vocabulary = lua::Vocabulary::read()?;
        let files = harness::lua_files()?;
        let mut sentences =
            files.iter().map(|text| vocabulary.lex(text)).collect::<Result<Vec<_>>>()?;
        sentences.retain(|sentence| !sentence.is_empty());
        compare("lua53.y", &sentences, lua53::Token::from_name, |tokens| {
            lua53::recover_block(tokens.iter().cloned())
        })?;
    }
    if wanted("Java") {
        let mut command = Command::new(harness::rightmost(harness::Profile::Release)?);
        let text = output(
            command.args(["sample", "--seed", "1", "--count", "1000"]).arg(corpus("java7.y")?),
        )?;
        let sentences = text.lines().map(|line| Vec::from_iter(line.split_whitespace()));
        let sentences = Vec::from_iter(sentences.filter(|sentence| !sentence.is_empty()));
        compare("java7.y", &sentences, java7::Token::from_name, |tokens| {
            java7::recover_goal(tokens.iter().cloned())
        })?;
    }
    Ok(())
}

/// Totals over all the inputs.
#[derive(Clone, Copy, Default)]
struct Tally {
    trees: usize,
    repaired: usize,
    errors: usize,
}

impl Tally {
    fn add(&mut self, has_tree: bool, repaired: bool, errors: usize) {
        self.trees += usize::from(has_tree);
        self.repaired += usize::from(repaired);
        self.errors += errors;
    }

    fn add_ours<T, E>(&mut self, Recovered { value, errors, .. }: Recovered<T, E>) {
        let repaired = errors.iter().all(|error| error.recovery() == Some(Recovery::Repaired));
        self.add(value.is_some(), value.is_some() && repaired, errors.len());
    }
}

fn compare<T>(
    grammar: &str,
    sentences: &[Sentence],
    kind: fn(&str) -> Option<T>,
    recover: fn(&[(T, Range<usize>)]) -> Recovered<rightmost::Tree>,
) -> Result<()> {
    let peer = Grmtools::new(grammar)?;
    let slips = slips::slips(sentences, |sentence| peer.accepts(sentence))?;
    let spanned = |slip: &Sentence| {
        slip.iter().enumerate().map(|(at, name)| Some((kind(name)?, at..at + 1))).collect()
    };
    let our_inputs: Vec<Vec<_>> =
        slips.iter().map(spanned).collect::<Option<_>>().context("unknown token")?;
    let their_inputs = slips.iter().map(|slip| peer.lex(slip)).collect::<Result<Vec<_>>>()?;
    let (ours, theirs) = (Cell::default(), Cell::default());
    let results = race(
        ROUNDS,
        [
            contestant(OURS, &our_inputs, &ours, |input, tally| tally.add_ours(recover(input))),
            contestant(GRMTOOLS, &their_inputs, &theirs, |input, tally| peer.recover(input, tally)),
        ],
    )?;
    let tokens = slips.iter().map(Vec::len).sum::<usize>() / slips::COUNT;
    let title =
        format!("{grammar}: {} slips, in inputs of {tokens} tokens on average", slips::COUNT);
    report(&title, ours.get(), theirs.get(), &results);
    Ok(())
}

fn contestant<'a, I>(
    name: &str,
    inputs: &'a [I],
    total: &'a Cell<Tally>,
    recover: impl Fn(&I, &mut Tally) + 'a,
) -> Contestant<'a> {
    let work = move || {
        let mut tally = Tally::default();
        inputs.iter().for_each(|input| recover(input, &mut tally));
        total.set(tally);
        Ok(())
    };
    Contestant::function(name, work, |()| None)
}

fn report(title: &str, ours: Tally, theirs: Tally, results: &Results) {
    let mut table = Comparison::new(title, GRMTOOLS);
    let mut row = |label, figure: fn(Tally) -> f64, places, target: Target| {
        let figures = [ours, theirs].map(|tally| format!("{:.places$}", figure(tally)));
        table.figures(label, figures, target.judge(figure(ours)));
    };
    row("inputs with a tree, %", |tally| mean(100 * tally.trees), 1, Target::AtLeast(100.0));
    row("… and no fall-back, %", |tally| mean(100 * tally.repaired), 1, Target::AtLeast(98.5));
    row("errors for each slip", |tally| mean(tally.errors), 3, Target::AtMost(1.3));
    let errors = [ours.errors, theirs.errors];
    let share = errors[0] as f64 / errors[1] as f64;
    table.share("errors in all", errors.map(|count| count.to_string()), Some(share), 1.0);
    table.time("time", results, 0.2);
    table.print();
}

fn mean(total: usize) -> f64 {
    total as f64 / slips::COUNT as f64
}
