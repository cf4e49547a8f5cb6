//! The manual's walk through a grammar shows what the commands really print.

use rightmost_tests::scratch;

const PAGE: &str = include_str!("../../../docs/workbench.md");

#[test]
fn the_transcripts_are_true() {
    let scratch = scratch!();
    let blocks = PAGE.split("```console").skip(1).map(|rest| rest.split("\n```").next().unwrap());
    let exchanges = Vec::from_iter(blocks.flat_map(|block| block.split("\n$ ").skip(1)));
    assert!(exchanges.len() > 10);
    for exchange in exchanges {
        let (command, shown) = exchange.split_once('\n').unwrap_or((exchange, ""));
        let printed = match words(command)[..] {
            // A file is brought in by showing it.
            ["cat", name] if !scratch.path().join(name).exists() => {
                scratch.write(name, shown).read(name)
            }
            ["cat", name] => scratch.read(name),
            ["rightmost", ref arguments @ ..] => {
                let run = scratch.run(arguments);
                run.stdout + &run.stderr
            }
            _ => panic!("{command}"),
        };
        assert_eq!(printed.trim_end(), shown.trim_end(), "{command}");
    }
}

/// As a shell splits a line that has only double quotes.
fn words(command: &str) -> Vec<&str> {
    let pieces = command.split('"').zip([false, true].into_iter().cycle());
    pieces
        .flat_map(
            |(piece, is_quoted)| {
                if is_quoted { vec![piece] } else { piece.split_whitespace().collect() }
            },
        )
        .collect()
}
