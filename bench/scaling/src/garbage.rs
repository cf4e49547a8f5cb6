//! Recovery from input that is no program at all, which should take linear time too.

use crate::depth::recovered;
use anyhow::Result;
use fastrand::Rng;
use harness::Table;

rightmost::grammar! {
    grammar statements;
    skip " ";
    token Name = r"[a-z]+";
    token Number = r"[0-9]+";
    left "+" "-";
    left "*";
    pub rule program { (), program statement }
    rule statement {
        "let" Name "=" sum ";" => (),
        "if" sum "{" program "}" ("else" "{" program "}")? => (),
        sum ";",
    }
    rule sum {
        sum "+" sum => (),
        sum "-" sum => (),
        sum "*" sum => (),
        Name "(" list<sum, ","> ")" => (),
        "(" sum ")",
        Name,
        Number,
    }
}

const PIECES: usize = 5_000;
const TOKENS: [&str; 14] =
    ["let ", "if ", "else ", "x ", "1 ", "=", "+", "-", ",", ";", "(", ")", "{", "}"];

/// Makes one piece of an input.
type Piece = fn(&mut Rng) -> String;

pub fn table() -> Result<Table> {
    let kinds: [(&str, Piece); 4] = [
        ("random characters", |random| (0..20).map(|_| char::from(random.u8(..))).collect()),
        ("random tokens", |random| TOKENS[random.usize(..TOKENS.len())].into()),
        ("a slip in every statement", |_| "let x = 1 + + 2 * 3;".into()),
        ("slips in ever deeper brackets", |_| "(x + 1 2 * ".into()),
    ];
    let mut table = Table::new("Recovery from garbage, at ten times the input", &crate::GROWTH);
    for (name, piece) in kinds {
        let mut random = Rng::with_seed(1);
        let [small, large] = [PIECES, 10 * PIECES]
            .map(|count| String::from_iter((0..count).map(|_| piece(&mut random))));
        table.row(crate::tenfold(name, [&small, &large], recover)?);
    }
    Ok(table)
}

fn recover(text: &str) -> Result<()> {
    recovered(statements::Parser::new().max_errors(usize::MAX).recover_program(text))
}
