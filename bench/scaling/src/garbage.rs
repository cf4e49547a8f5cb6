//! Recovery from input that is no program at all, which should take linear time too.

use anyhow::{Result, ensure};
use fastrand::Rng;
use harness::{Contestant, Table, Target, race, ratio};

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

const ROUNDS: usize = 3;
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
    let headings = ["Input", "Time", "Growth", "Target"];
    let mut table = Table::new("Recovery from garbage, at ten times the input", &headings);
    for (name, piece) in kinds {
        let mut random = Rng::with_seed(1);
        let [small, large] = [PIECES, 10 * PIECES]
            .map(|count| String::from_iter((0..count).map(|_| piece(&mut random))));
        let contestant = |name, text| Contestant::function(name, move || recover(text), |_| None);
        let results = race(ROUNDS, [contestant("small", &small), contestant("large", &large)])?;
        let (times, growth) =
            (["small", "large"].map(|each| results.time(each)), results.ratio("large", "small"));
        table.row([
            name.into(),
            times.join(" → "),
            ratio(growth),
            Target::AtMost(12.0).judge(growth),
        ]);
    }
    Ok(table)
}

fn recover(text: &str) -> Result<()> {
    let recovered = statements::Parser::new().max_errors(usize::MAX).recover_program(text);
    ensure!(recovered.value.is_some() && !recovered.errors.is_empty(), "it did not recover");
    Ok(())
}
