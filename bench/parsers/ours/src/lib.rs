//! Rightmost's contestants, in a crate of their own so that they rebuild without the peers.

pub mod glr;

use anyhow::Result;
use harness::Contestant;
use workloads::{Actions, Language};

pub const LEXER: &str = "Rightmost's lexer";

/// The grammars, compiled against one set of actions.
macro_rules! with_actions {
    ($actions:ident) => {
        pub mod $actions {
            use super::{Contestant, Language, contestant};
            use workloads::$actions as build;

            rightmost::grammar!("grammars/json.lr");
            rightmost::grammar!("grammars/lines.lr");
            rightmost::grammar!("grammars/tiers.lr");

            pub(crate) fn contestants(language: Language, input: &str) -> Vec<Contestant<'_>> {
                let digest = build::statements::digest;
                match language {
                    Language::Json => {
                        vec![contestant(
                            "Rightmost",
                            || json::parse_value(input),
                            build::json::digest,
                        )]
                    }
                    Language::Statements => vec![
                        contestant("Rightmost, tiers", || tiers::parse_program(input), digest),
                        contestant("Rightmost, lines", || lines::parse_program(input), digest),
                    ],
                }
            }
        }
    };
}

with_actions!(fold);
with_actions!(tree);

pub fn parsers(language: Language, actions: Actions, input: &str) -> Vec<Contestant<'_>> {
    match actions {
        Actions::Fold => fold::contestants(language, input),
        Actions::Tree => tree::contestants(language, input),
    }
}

/// The lexer alone. Its checksum is the sum of the tokens' lengths.
pub fn lexer(language: Language, input: &str) -> Contestant<'_> {
    match language {
        Language::Json => contestant(LEXER, || lex(fold::json::tokens(input)), |&sum| sum),
        Language::Statements => contestant(LEXER, || lex(fold::lines::tokens(input)), |&sum| sum),
    }
}

fn lex<T, E>(
    tokens: impl Iterator<Item = Result<(T, std::ops::Range<usize>), E>>,
) -> Result<u64, E> {
    let mut sum = 0;
    for token in tokens {
        let (kind, span) = token?;
        std::hint::black_box(kind);
        sum += span.len() as u64;
    }
    Ok(sum)
}

/// Times `parse`, and checks the `digest` of its value.
pub fn contestant<'a, T: 'a, E>(
    name: &str,
    parse: impl Fn() -> Result<T, E> + 'a,
    digest: fn(&T) -> u64,
) -> Contestant<'a>
where
    anyhow::Error: From<E>,
{
    Contestant::function(name, move || Ok(parse()?), move |value| Some(digest(value)))
}
