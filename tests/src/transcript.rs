//! Checks that the `console` blocks of the manual show what the commands really print.

use crate::command::Scratch;

/// Each command of a page, with what it is shown to print.
pub fn exchanges(page: &str) -> Vec<(&str, &str)> {
    let blocks = page.split("```console").skip(1).map(|rest| rest.split("\n```").next().unwrap());
    let exchanges = blocks.flat_map(|block| block.split("\n$ ").skip(1));
    exchanges.map(|exchange| exchange.split_once('\n').unwrap_or((exchange, ""))).collect()
}

/// Runs a `rightmost` or `cat` command in `scratch`, and compares what it prints.
pub fn replay(scratch: &Scratch, (command, shown): (&str, &str)) {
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
