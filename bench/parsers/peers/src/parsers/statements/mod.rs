//! The peers' parsers of the statement language.

mod descent;
mod with_pest;
mod with_winnow;

use super::build::statements as actions;
use crate::tokens::triples;
use actions::digest;
use harness::Contestant;

lalrpop_util::lalrpop_mod!(statements_ascent);
lalrpop_util::lalrpop_mod!(statements_builtin);
lalrpop_util::lalrpop_mod!(statements_logos);

pub fn contestants(input: &str) -> Vec<Contestant<'_>> {
    let builtin = statements_builtin::ProgramParser::new();
    let logos = statements_logos::ProgramParser::new();
    let ascent = statements_ascent::ProgramParser::new();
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
