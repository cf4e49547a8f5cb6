//! Formats the JSON on standard input.

use std::io::{self, Write};
use std::process::ExitCode;

fn main() -> io::Result<ExitCode> {
    let text = io::read_to_string(io::stdin())?;
    match formatter_example::format(&text) {
        Ok(formatted) => io::stdout().write_all(formatted.as_bytes()).map(|()| ExitCode::SUCCESS),
        Err(errors) => {
            for error in errors {
                eprintln!("{}", error.render("<stdin>", &text));
            }
            Ok(ExitCode::FAILURE)
        }
    }
}
