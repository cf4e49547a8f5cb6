//! The speed of a LALRPOP user's parser after the swap: the same grammar, lexer and actions.

#[allow(dead_code)]
#[path = "../../parsers/peers/src/cursor.rs"]
mod cursor;
#[allow(dead_code)]
#[path = "../../parsers/peers/src/tokens.rs"]
mod tokens;

use anyhow::Result;
use harness::{Comparison, Contestant, OURS, race, wanted};
use workloads::{Language, inputs::SIZE};

const ROUNDS: usize = 24;
const THEIRS: &str = "LALRPOP";

/// Races the four parsers of one language, over one set of actions.
macro_rules! compare {
    ($table:ident, $label:literal, $language:ident, $file:literal, $parser:ident, $actions:path) => {{
        mod parsers {
            pub use $actions as actions;
            lalrpop_util::lalrpop_mod!(pub our_logos, concat!("/ours/", $file, "_logos.rs"));
            lalrpop_util::lalrpop_mod!(pub their_logos, concat!("/theirs/", $file, "_logos.rs"));
            lalrpop_util::lalrpop_mod!(pub our_own, concat!("/ours/", $file, "_builtin.rs"));
            lalrpop_util::lalrpop_mod!(pub their_own, concat!("/theirs/", $file, "_builtin.rs"));
        }
        use parsers::{actions::digest, our_logos, our_own, their_logos, their_own};
        let input = &*Language::$language.input(SIZE);
        let (ours, theirs) = (our_logos::$parser::new(), their_logos::$parser::new());
        let with_logos = [
            Contestant::parser(OURS, || ours.parse(tokens::triples(input)).ok(), digest),
            Contestant::parser(THEIRS, || theirs.parse(tokens::triples(input)).ok(), digest),
        ];
        row(&mut $table, concat!($label, ", logos"), with_logos, 1.3)?;
        let (ours, theirs) = (our_own::$parser::new(), their_own::$parser::new());
        let built_in = [
            Contestant::parser(OURS, || ours.parse(input).ok(), digest),
            Contestant::parser(THEIRS, || theirs.parse(input).ok(), digest),
        ];
        row(&mut $table, concat!($label, ", built-in lexer"), built_in, 2.5)?;
    }};
}

fn main() -> Result<()> {
    let mut table = Comparison::new("Parsing after the swap", THEIRS);
    compare!(table, "JSON, checksum", Json, "json", JsonParser, workloads::fold::json);
    compare!(table, "JSON, tree", Json, "json", JsonParser, workloads::tree::json);
    compare!(
        table,
        "statements, checksum",
        Statements,
        "statements",
        ProgramParser,
        workloads::fold::statements
    );
    compare!(
        table,
        "statements, tree",
        Statements,
        "statements",
        ProgramParser,
        workloads::tree::statements
    );
    table.print();
    Ok(())
}

fn row(
    table: &mut Comparison,
    label: &str,
    contestants: [Contestant; 2],
    least: f64,
) -> Result<()> {
    if wanted(label) {
        table.speed(label, &race(ROUNDS, contestants)?, OURS, least);
    }
    Ok(())
}
