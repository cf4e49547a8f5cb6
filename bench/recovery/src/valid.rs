//! What `recover_x` costs where there is nothing to repair.

use anyhow::{Result, ensure};
use harness::{Contestant, Table, Target, race, ratio};
use rightmost_corpora::Language;

const ROUNDS: usize = 5;
const MOST_BYTES: usize = 8_000_000;

/// Says whether a text is a sentence.
type Parse = fn(&str) -> bool;

pub fn report() -> Result<()> {
    use go_example::go;
    use python_example::python;
    let languages: [(&str, Language, Parse, Parse); 3] = [
        (
            "Lua, to a tree",
            Language::Lua,
            |it| lua_example::parse(it.as_bytes()).is_ok(),
            |it| lua_example::recover(it.as_bytes()).errors.is_empty(),
        ),
        (
            "Python, no actions",
            Language::Python,
            |it| python::parse_file(it).is_ok(),
            |it| python::recover_file(it).errors.is_empty(),
        ),
        (
            "Go, no actions",
            Language::Go,
            |it| go::parse_file(it).is_ok(),
            |it| go::recover_file(it).errors.is_empty(),
        ),
    ];
    let mut table = Table::new("Valid input", &["", "`parse_x`", "`recover_x`", "Ratio", "Target"]);
    for (name, language, parse, recover) in languages {
        let mut room = MOST_BYTES;
        let texts = language.files().into_iter().map(|file| file.text).filter(|text| parse(text));
        let texts = Vec::from_iter(
            texts.take_while(|text| room.checked_sub(text.len()).map(|rest| room = rest).is_some()),
        );
        table.row(row(name, &texts, parse, recover)?);
    }
    let fold: [Parse; 2] = [
        |it| ours::fold::lines::parse_program(it).is_ok(),
        |it| ours::fold::lines::recover_program(it).errors.is_empty(),
    ];
    table.row(row(
        "Statements, folded",
        &[workloads::inputs::statements(MOST_BYTES)],
        fold[0],
        fold[1],
    )?);
    table.print();
    Ok(())
}

fn row(name: &str, texts: &[String], parse: Parse, recover: Parse) -> Result<[String; 5]> {
    let contestant = |name, accepts: Parse| {
        let work = move || {
            ensure!(texts.iter().all(|text| accepts(text)), "a text is refused");
            Ok(())
        };
        Contestant::function(name, work, |()| None)
    };
    let results = race(ROUNDS, [contestant("parse", parse), contestant("recover", recover)])?;
    let share = results.ratio("recover", "parse");
    Ok([
        name.into(),
        results.time("parse"),
        results.time("recover"),
        ratio(share),
        Target::AtMost(1.7).judge(share),
    ])
}
