//! The peers' parsers of JSON.

mod descent;
mod with_pest;
mod with_winnow;

use super::build::json as actions;
use crate::tokens::triples;
use actions::digest;
use harness::Contestant;

lalrpop_util::lalrpop_mod!(json_ascent);
lalrpop_util::lalrpop_mod!(json_builtin);
lalrpop_util::lalrpop_mod!(json_logos);

pub fn contestants(input: &str) -> Vec<Contestant<'_>> {
    let builtin = json_builtin::JsonParser::new();
    let logos = json_logos::JsonParser::new();
    let ascent = json_ascent::JsonParser::new();
    vec![
        Contestant::parser(crate::LALRPOP_LOGOS, move || logos.parse(triples(input)).ok(), digest),
        Contestant::parser(
            crate::LALRPOP_ASCENT,
            move || ascent.parse(triples(input)).ok(),
            digest,
        ),
        Contestant::parser(crate::LALRPOP, move || builtin.parse(input).ok(), digest),
        Contestant::parser(crate::PEST, || with_pest::parse(input), digest),
        Contestant::parser(crate::DESCENT, || descent::parse(input), digest),
        Contestant::parser(crate::WINNOW, || with_winnow::parse(input), digest),
    ]
}
