//! Automatic repair of a thousand slips in each of two languages, beside grmtools.
//!
//! Both tools get the same yacc grammar and the same tokens, and build a generic tree. The Lua
//! example then gets the same slips as text, with a grammar and a tree of its own. `texts` has the
//! slips in whole files, with their lines.

mod grmtools;
mod lua;
mod slips;
mod tally;
mod texts;
mod valid;

use anyhow::{Context, Result};
use grmtools::Grmtools;
use harness::{Contestant, OURS, Profile, corpus, output, race, wanted};
use std::cell::Cell;
use std::ops::Range;
use std::process::Command;
use tally::Tally;

rightmost::include_grammar!("java7");
rightmost::include_grammar!("lua53");

const ROUNDS: usize = 2;

/// Tokens, by their names in the grammar.
type Sentence<'a> = Vec<&'a str>;

fn main() -> Result<()> {
    if wanted("Lua tokens") {
        real_lua()?;
    }
    if wanted("Java tokens") {
        sampled_java()?;
    }
    if wanted("valid") {
        valid::report()?;
    }
    texts::report()
}

fn real_lua() -> Result<()> {
    let (vocabulary, files) = (lua::Vocabulary::read()?, harness::lua_files()?);
    let sentences = files.iter().map(|text| vocabulary.lex(text)).collect::<Result<_>>()?;
    let trial = Trial::new("lua53.y", sentences)?;
    let inputs = trial.tokens(lua53::Token::from_name)?;
    trial.run("Slips in Lua files, with lua53.y", &inputs, |tokens| {
        Tally::of(lua53::recover_block(tokens.iter().cloned()))
    })?;
    let texts = Vec::from_iter(trial.slips.iter().map(|slip| vocabulary.spell(slip)));
    trial.run("The same slips, with the Lua example", &texts, |text| {
        Tally::of(lua_example::recover(text.as_bytes()))
    })
}

fn sampled_java() -> Result<()> {
    let mut command = Command::new(harness::rightmost(Profile::Release)?);
    let text =
        output(command.args(["sample", "--seed", "1", "--count", "1000"]).arg(corpus("java7.y")?))?;
    let sentences = text.lines().map(|line| Vec::from_iter(line.split_whitespace()));
    let trial = Trial::new("java7.y", sentences.collect())?;
    let inputs = trial.tokens(java7::Token::from_name)?;
    trial.run("Slips in sampled sentences of java7.y", &inputs, |tokens| {
        Tally::of(java7::recover_goal(tokens.iter().cloned()))
    })
}

/// The slips in one language, and the peer that is to repair them.
struct Trial<'a> {
    slips: Vec<Sentence<'a>>,
    peer: Grmtools,
}

type Spanned<T> = Vec<(T, Range<usize>)>;

impl<'a> Trial<'a> {
    fn new(grammar: &str, mut sentences: Vec<Sentence<'a>>) -> Result<Self> {
        sentences.retain(|sentence| !sentence.is_empty());
        let peer = Grmtools::new(grammar)?;
        Ok(Self { slips: slips::slips(&sentences, |sentence| peer.accepts(sentence))?, peer })
    }

    /// The slips as a generated parser takes them.
    fn tokens<T>(&self, kind: fn(&str) -> Option<T>) -> Result<Vec<Spanned<T>>> {
        let spanned = |slip: &Sentence| {
            slip.iter().enumerate().map(|(at, name)| Some((kind(name)?, at..at + 1))).collect()
        };
        self.slips.iter().map(spanned).collect::<Option<_>>().context("unknown token")
    }

    fn run<I>(&self, title: &str, inputs: &[I], recover: fn(&I) -> Tally) -> Result<()> {
        let lexed =
            self.slips.iter().map(|slip| self.peer.lex(slip)).collect::<Result<Vec<_>>>()?;
        let (ours, theirs) = (Cell::default(), Cell::default());
        let contestants = [
            contestant(OURS, inputs, &ours, recover),
            contestant(grmtools::NAME, &lexed, &theirs, |input| self.peer.recover(input)),
        ];
        let results = race(ROUNDS, contestants)?;
        tally::report(title, ours.get(), theirs.get(), &results);
        Ok(())
    }
}

fn contestant<'a, I>(
    name: &str,
    inputs: &'a [I],
    total: &'a Cell<Tally>,
    recover: impl Fn(&I) -> Tally + 'a,
) -> Contestant<'a> {
    let work = move || {
        total.set(inputs.iter().map(&recover).fold(Tally::default(), Tally::plus));
        Ok(())
    };
    Contestant::function(name, work, |()| None)
}
