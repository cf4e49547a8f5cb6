//! The other parsers. Each checks the whole syntax, runs the shared actions and refuses bad input.

mod bison;
mod bytes;
mod cursor;
mod pest_grammars;
mod tokens;

use anyhow::{Context, Result};
use harness::Contestant;
use tokens::{JsonToken, StatementsToken};
use workloads::{Actions, Language};

// One source, compiled against each set of actions.
#[path = "."]
mod fold {
    use workloads::fold as build;
    pub mod parsers;
}
#[path = "."]
#[allow(clippy::duplicate_mod)]
mod tree {
    use workloads::tree as build;
    pub mod parsers;
}

pub const LALRPOP_LOGOS: &str = "LALRPOP + logos";
pub const LALRPOP_ASCENT: &str = "LALRPOP + logos, `#[recursive_ascent]`";
pub const LALRPOP: &str = "LALRPOP, its own lexer";
pub const PEST: &str = "pest";
pub const BISON: &str = "Bison + re2c";
pub const DESCENT: &str = "hand-written descent + logos";
pub const WINNOW: &str = "winnow";
pub const LOGOS: &str = "logos, lexing only";
pub const SERDE: &str = "serde_json, `IgnoredAny`";

/// Every peer that parses `input`.
pub fn parsers(language: Language, actions: Actions, input: &str) -> Result<Vec<Contestant<'_>>> {
    let mut contestants = match actions {
        Actions::Fold => fold::parsers::contestants(language, input),
        Actions::Tree => tree::parsers::contestants(language, input),
    };
    contestants.push(Contestant::server(BISON, bison::build(language, actions, input)?)?);
    if let (Language::Json, Actions::Fold) = (language, actions) {
        let skim = || Ok(serde_json::from_str::<serde::de::IgnoredAny>(input)?);
        contestants.push(Contestant::function(SERDE, skim, |_| None));
    }
    Ok(contestants)
}

/// logos alone. Its checksum is the sum of the tokens' lengths.
pub fn lexer(language: Language, input: &str) -> Contestant<'_> {
    let lex = match language {
        Language::Json => tokens::lex::<JsonToken>,
        Language::Statements => tokens::lex::<StatementsToken>,
    };
    Contestant::function(LOGOS, move || lex(input).context("bad token"), |&sum| Some(sum))
}
