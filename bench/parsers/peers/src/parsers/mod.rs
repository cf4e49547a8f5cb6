//! The peers in Rust, over the actions that the parent module calls `build`.

mod json;
mod statements;

use super::build;
use anyhow::Context;
use harness::Contestant;
use workloads::Language;

pub fn contestants(language: Language, input: &str) -> Vec<Contestant<'_>> {
    match language {
        Language::Json => json::contestants(input),
        Language::Statements => statements::contestants(input),
    }
}

/// Whatever `parse` has captured, such as a compiled lexer, was set up off the clock.
fn contestant<'a, T: 'a>(
    name: &str,
    parse: impl Fn() -> Option<T> + 'a,
    digest: fn(&T) -> u64,
) -> Contestant<'a> {
    let work = move || parse().context("the input was refused");
    Contestant::function(name, work, move |value| Some(digest(value)))
}
