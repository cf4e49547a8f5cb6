//! The Lua example on Debian's Lua files: beside full_moon, and its lexer beside logos.

mod tokens;

use anyhow::{Result, anyhow};
use full_moon::LuaVersion;
use harness::{Comparison, Contestant, OURS, race, size, wanted};
use logos::Logos;
use std::hint::black_box;
use std::ops::Range;

const ROUNDS: usize = 24;

fn main() -> Result<()> {
    let files = harness::lua_files()?;
    let bytes = size(files.iter().map(|text| text.len() as u64).sum());
    let label = format!("{} files, {bytes}", files.len());
    if wanted("building a tree") {
        parsing(&label, &files)?;
    }
    if wanted("lexing only") {
        lexing(&label, &files)?;
    }
    Ok(())
}

/// The trees differ in type, so what is compared is the statements at the top of each file.
fn parsing(label: &str, files: &[String]) -> Result<()> {
    let ours = |text: &str| {
        let block = black_box(lua_example::parse(text.as_bytes())?);
        Ok(block.statements.len())
    };
    let theirs = |text: &str| {
        let parsed = full_moon::parse_fallible(text, LuaVersion::lua54()).into_result();
        let tree = black_box(parsed.map_err(|errors| anyhow!("{errors:?}"))?);
        Ok(tree.nodes().stmts().count())
    };
    let results =
        race(ROUNDS, [contestant(OURS, files, ours), contestant("full_moon", files, theirs)])?;
    let mut table = Comparison::new("Lua, building a tree", "full_moon");
    table.speed(label, &results, OURS, 3.0);
    table.print();
    Ok(())
}

fn lexing(label: &str, files: &[String]) -> Result<()> {
    let ours = |text: &str| Ok(length(lua_example::lua::tokens(text.as_bytes()))?);
    let theirs = |text: &str| {
        let tokens = tokens::Token::lexer(text.as_bytes()).spanned();
        length(tokens.map(|(token, span)| Ok((token?, span)))).map_err(|()| anyhow!("bad token"))
    };
    let results =
        race(ROUNDS, [contestant(OURS, files, ours), contestant("logos", files, theirs)])?;
    let mut table = Comparison::new("Lua, lexing only", "logos");
    table.speed(label, &results, OURS, 1.0);
    table.print();
    Ok(())
}

/// The sum of the tokens' lengths.
fn length<T, E>(
    mut tokens: impl Iterator<Item = Result<(T, Range<usize>), E>>,
) -> Result<usize, E> {
    tokens.try_fold(0, |sum, token| {
        let (kind, span) = token?;
        black_box(kind);
        Ok(sum + span.len())
    })
}

fn contestant<'a>(
    name: &str,
    files: &'a [String],
    count: impl Fn(&str) -> Result<usize> + 'a,
) -> Contestant<'a> {
    let work = move || files.iter().map(|text| count(text)).sum::<Result<usize>>();
    Contestant::function(name, work, |&sum| Some(sum as u64))
}
