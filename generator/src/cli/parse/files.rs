//! Several files, or a folder: a verdict on each, and a summary.

use super::{Arguments, Printer, Reading};
use crate::cli::batch;
use crate::cli::console::is_standard_stream;
use crate::cli::failure::Failure;
use crate::cli::flags::Format;
use crate::cli::input::Input;
use rightmost_automata::support::printable;
use serde_json::Value;
use std::path::{Path, PathBuf};

impl Arguments {
    pub(super) fn has_many_inputs(&self) -> bool {
        let is_folder = |path: &PathBuf| !is_standard_stream(path) && path.is_dir();
        !self.more.is_empty() || self.flags.file.as_ref().is_some_and(is_folder)
    }

    fn wants(&self, path: &Path) -> bool {
        let has =
            |wanted: &String| path.extension() == Some(wanted.trim_start_matches('.').as_ref());
        self.extensions.is_empty() || self.extensions.iter().any(has)
    }
}

impl Printer<'_> {
    /// Says whether every file is accepted. One that cannot be read does not stop the others.
    pub(super) fn answer_files(
        &self,
        engine: impl Fn(&Input) -> Reading + Sync,
    ) -> Result<bool, Failure> {
        let Self { arguments, tokenizer, console, .. } = *self;
        let named = arguments.flags.file.iter().chain(&arguments.more);
        let files = batch::files(named, |path| arguments.wants(path))?;
        let read = |path: &PathBuf| {
            let input = tokenizer.decode(Input::new(path, std::fs::read(path)?));
            std::io::Result::Ok((engine(&input), input))
        };
        let (mut accepted, mut refused, mut undecided, mut unreadable) = (0, 0, 0, 0);
        console.in_parallel("parsing", &files, read, |path, result| match result {
            Ok((reading, input)) => {
                let (count, verdict) = match reading.undecided {
                    Some(_) => (&mut undecided, "undecided"),
                    None if reading.is_accepted() => (&mut accepted, "accepted"),
                    None => (&mut refused, "refused"),
                };
                *count += 1;
                self.file(&input, &reading, verdict)
            }
            Err(error) => {
                unreadable += 1;
                console.error(&format!("cannot read {}: {error}", path.display()));
                Ok(())
            }
        })?;
        let counts = [
            (accepted, "accepted"),
            (refused, "refused"),
            (undecided, "undecided"),
            (unreadable, "unreadable"),
        ];
        if arguments.answer.format == Format::Text && !arguments.quiet {
            console.print(batch::summary("file", &counts) + "\n")?;
        }
        match unreadable {
            0 => Ok(accepted == files.len()),
            _ => Err(Failure::Call("not every file could be read".into())),
        }
    }

    fn file(&self, input: &Input, reading: &Reading, verdict: &str) -> Result<(), Failure> {
        let name = input.name.to_string_lossy();
        if self.arguments.answer.format == Format::Json {
            return self.console.stream(|output| {
                write!(output, "{{\"file\":{},", Value::from(&*name))?;
                self.rest_of_json(input, reading, output)
            });
        }
        if !(self.arguments.quiet && reading.is_accepted()) {
            self.console.print(format_args!("{}: {verdict}\n", printable(&name)))?;
        }
        if self.arguments.show.is_some() {
            self.show(input, reading)?;
        }
        self.complain(input, reading);
        Ok(())
    }
}
