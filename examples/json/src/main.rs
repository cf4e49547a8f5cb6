//! `json-example FILE…` prints each file's value, or all of its errors.
//!
//! Errors are plain data, so any library can draw them. Here annotate-snippets does.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use std::process::ExitCode;

fn main() -> ExitCode {
    let mut status = ExitCode::SUCCESS;
    for path in std::env::args().skip(1) {
        match read(&path) {
            Ok(value) => println!("{value}"),
            Err(report) => {
                eprintln!("{report}");
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}

fn read(path: &str) -> Result<String, String> {
    let text = std::fs::read_to_string(path).map_err(|error| format!("error: {path}: {error}"))?;
    let parsed = json_example::parser().max_errors(20).recover_value(&text);
    match parsed.value {
        Some(value) if parsed.errors.is_empty() => Ok(format!("{value:?}")),
        _ => {
            Err(Vec::from_iter(parsed.errors.iter().map(|error| draw(error, path, &text)))
                .join("\n\n"))
        }
    }
}

fn draw(error: &rightmost::Error, path: &str, text: &str) -> String {
    let snippet = Snippet::source(text)
        .path(path)
        .annotation(AnnotationKind::Primary.span(error.span()).label(error.advice()))
        .annotations(
            error.unclosed().map(|span| AnnotationKind::Context.span(span).label("opened here")),
        );
    let title = Level::ERROR.primary_title(error.message().to_string());
    Renderer::plain().render(&[title.element(snippet)])
}
