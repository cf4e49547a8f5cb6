//! The peers in Rust, over the actions that the parent module calls `build`.

mod json;
mod statements;

use super::build;
use harness::Contestant;
use workloads::Language;

pub fn contestants(language: Language, input: &str) -> Vec<Contestant<'_>> {
    match language {
        Language::Json => json::contestants(input),
        Language::Statements => statements::contestants(input),
    }
}
