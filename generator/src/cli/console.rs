//! The standard streams. Answers go to standard output; all else goes to standard error.

use super::failure::Failure;
use annotate_snippets::{Group, Level, Title};
use clap::ColorChoice;
use rightmost_automata::diagnostic::Style;
use rightmost_automata::support::printable_lines;
use rightmost_codegen::system::{is_same_file, write_whole};
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

/// What messages call standard input.
pub const STANDARD_INPUT: &str = "<stdin>";

pub struct Console {
    /// For text on standard output.
    pub output_style: Style,
    /// For text on standard error.
    pub message_style: Style,
}

impl Console {
    pub fn new(color: ColorChoice) -> Self {
        let style = |stream: &dyn IsTerminal| match color {
            ColorChoice::Always => Style::Colored,
            ColorChoice::Auto if is_screen(stream) && !refuses_color() => Style::Colored,
            _ => Style::Plain,
        };
        Self { output_style: style(&io::stdout()), message_style: style(&io::stderr()) }
    }

    /// Lends out standard output, buffered.
    pub fn stream<T>(
        &self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<T>,
    ) -> Result<T, Failure> {
        let mut output = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        let value = write(&mut output)?;
        output.flush()?;
        Ok(value)
    }

    /// Writes to standard output, adding no line break.
    pub fn print(&self, text: impl Display) -> Result<(), Failure> {
        self.stream(|output| write!(output, "{text}"))
    }

    pub fn print_json(&self, value: &serde_json::Value) -> Result<(), Failure> {
        self.print(format_args!("{value:#}\n"))
    }

    /// Writes what `-o` asks for: a file, whole or not at all, or else standard output.
    pub fn deliver(&self, path: Option<&Path>, text: &str) -> Result<(), Failure> {
        let Some(path) = path.filter(|path| !is_standard_stream(path)) else {
            return self.print(text);
        };
        write_whole(path, text)
            .map_err(|error| Failure::Call(format!("cannot write {}: {error}", path.display())))
    }

    /// Writes to standard error, adding no line break.
    pub fn tell(&self, text: impl Display) {
        // With standard error gone there is nowhere left to complain.
        _ = io::stderr().write_all(text.to_string().as_bytes());
    }

    /// An error that has no place in a grammar.
    pub fn error(&self, message: &str) {
        self.announce(Level::ERROR, message);
    }

    /// A report whose first line is `error: …`, with that line in the style of all others.
    pub fn syntax_error(&self, report: &str) {
        let (heading, source) = report.split_once('\n').unwrap_or((report, ""));
        match heading.strip_prefix("error[").and_then(|rest| rest.split_once("]: ")) {
            Some((code, message)) => self.show(Level::ERROR.primary_title(message).id(code)),
            None => self.error(heading.strip_prefix("error: ").unwrap_or(heading)),
        }
        self.tell(source);
    }

    /// A warning that has no place in a grammar.
    pub fn warning(&self, message: &str) {
        self.announce(Level::WARNING, message);
    }

    fn announce(&self, level: Level, message: &str) {
        self.show(level.primary_title(printable_lines(message)));
    }

    fn show(&self, title: Title) {
        let report = [Group::with_title(title)];
        self.tell(self.message_style.renderer().render(&report) + "\n");
    }
}

/// Whether `path` is `-`, which stands for standard input or output.
pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Refuses an `-o` that names a file which the command reads, and which would be lost.
pub fn protect(role: &str, file: &Path, output: Option<&Path>) -> Result<(), Failure> {
    let source = if file == Path::new(STANDARD_INPUT) { Path::new("/dev/stdin") } else { file };
    if output.is_some_and(|output| !is_standard_stream(output) && is_same_file(source, output)) {
        return Err(Failure::Call(format!(
            "the output would overwrite the {role} {}",
            file.display()
        )));
    }
    Ok(())
}

/// Whether `stream` is a terminal that understands escape sequences.
pub fn is_screen(stream: &dyn IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

fn refuses_color() -> bool {
    std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
}
