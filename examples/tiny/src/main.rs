//! A front end and an evaluator for a small teaching language. README.md describes the language.
#![deny(warnings, clippy::pedantic)]

mod check;
mod evaluate;
mod identifiers;
mod lexemes;
mod report;
mod syntax;
mod tree;
mod value;

use report::Report;
use std::io::{self, Write};
use std::process::ExitCode;

#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Lexemes,
    Tree,
    Identifiers,
    Run,
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let (goal, path) = match &arguments[..] {
        [path] if path != "--help" => (Goal::Run, path),
        [flag, path] if flag == "--lexemes" => (Goal::Lexemes, path),
        [flag, path] if flag == "--tree" => (Goal::Tree, path),
        [flag, path] if flag == "--identifiers" => (Goal::Identifiers, path),
        _ => {
            eprintln!("usage: tiny [--lexemes | --tree | --identifiers] FILE");
            return ExitCode::from(2);
        }
    };
    let name = path.to_string_lossy();
    let outcome = std::fs::read(path).and_then(|bytes| {
        let text = decode(&bytes);
        let mut report = Report::new(&name, &text);
        let status = process(&text, goal, &mut report, &mut io::stdout().lock());
        eprint!("{report}");
        Ok(status?.filter(|_| !report.has_errors()))
    });
    match outcome {
        Ok(status) => {
            status.map_or(ExitCode::FAILURE, |status| ExitCode::from(status.to_le_bytes()[0]))
        }
        Err(error) => {
            eprintln!("{name}: {error}");
            ExitCode::from(2)
        }
    }
}

/// Runs the passes up to the goal, or to the first that finds an error. Gives the exit status.
fn process(
    text: &str,
    goal: Goal,
    report: &mut Report,
    output: &mut dyn Write,
) -> io::Result<Option<i32>> {
    let mut show = |text: String| output.write_all(text.as_bytes()).map(|()| Some(0));
    let lexemes = lexemes::scan(text, report);
    if goal == Goal::Lexemes {
        return show(lexemes::table(&lexemes, report));
    }
    if report.has_errors() {
        return Ok(None);
    }
    let Some(program) = syntax::parse(lexemes, report) else { return Ok(None) };
    if goal == Goal::Tree {
        return show(program.iter().map(ToString::to_string).collect());
    }
    let identifiers = check::program(&program, report);
    match goal {
        Goal::Identifiers => show(identifiers.table(report)),
        _ if report.has_errors() => Ok(None),
        _ => evaluate::program(&program, report, output),
    }
}

/// Cyrillic text in Windows-1251 is practically never valid UTF-8.
fn decode(bytes: &[u8]) -> std::borrow::Cow<'_, str> {
    let is_utf8 = str::from_utf8(bytes).is_ok();
    let encoding = if is_utf8 { encoding_rs::UTF_8 } else { encoding_rs::WINDOWS_1251 };
    encoding.decode(bytes).0
}
