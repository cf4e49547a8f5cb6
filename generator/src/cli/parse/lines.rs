//! `--lines`: an answer of one line for each line of the input.

use super::{Printer, Reading, Show};
use crate::cli::failure::Failure;
use crate::cli::flags::Format;
use crate::cli::input::Input;
use crate::grammar::{ParseTree, RuleId};
use crate::workbench::print::printable;
use rightmost_runtime::Position;
use std::io::{self, BufRead, Cursor, Write};
use std::path::PathBuf;

impl Printer<'_> {
    /// Says whether every line is accepted.
    pub(super) fn answer_lines(
        &self,
        engine: impl Fn(&Input) -> Result<Reading, Failure>,
    ) -> Result<bool, Failure> {
        let (name, reader) = self.open_lines()?;
        let mut all_accepted = true;
        for (line, number) in reader.split(b'\n').zip(1..) {
            let mut line = line.map_err(|error| Failure::unreadable(&name, &error))?;
            line.pop_if(|byte| *byte == b'\r');
            let input = self.tokenizer.decode(Input::new(&name, line));
            let reading = engine(&input)?;
            all_accepted &= reading.tree.is_some();
            self.console.stream(|output| match self.arguments.answer.format {
                Format::Json => self.json(&input, &reading, output),
                Format::Text | Format::Dot => self.line(number, &input, &reading, output),
            })?;
        }
        Ok(all_accepted)
    }

    /// Standard input is answered as it arrives, so that a person or a program can converse.
    fn open_lines(&self) -> Result<(PathBuf, Box<dyn BufRead>), Failure> {
        if self.arguments.flags.reads_standard_input(&self.arguments.grammar)? {
            return Ok(("<stdin>".into(), Box::new(io::stdin().lock())));
        }
        let whole = self.load()?;
        let text = Cursor::new(whole.text().to_vec());
        Ok((whole.name, Box::new(text)))
    }

    fn line(
        &self,
        number: usize,
        input: &Input,
        reading: &Reading,
        output: &mut dyn Write,
    ) -> io::Result<()> {
        if let Some(reason) = &reading.undecided {
            return writeln!(output, "{reason}");
        }
        let Some(tree) = &reading.tree else {
            return writeln!(output, "refused: {}", printable(&errors(number, input, reading)));
        };
        let verdict = if reading.ambiguity.is_some() { "accepted (ambiguous)" } else { "accepted" };
        let shown = match self.arguments.show {
            _ if self.arguments.quiet => return Ok(()),
            None | Some(Show::Trace) => return writeln!(output, "{verdict}"),
            Some(Show::Tree) => self.brackets(tree),
            Some(Show::Leftmost) => numbers(tree.leftmost().into_iter()),
            Some(Show::Rightmost) => numbers(tree.reductions().into_iter().rev()),
        };
        writeln!(output, "{verdict}: {}", printable(&shown))
    }

    /// The tree in labelled brackets: `[E [E x] + [E x]]`.
    fn brackets(&self, tree: &ParseTree) -> String {
        let mut text = String::new();
        // For each open bracket, how many children are still to come.
        let mut to_come: Vec<usize> = Vec::new();
        for node in tree.nodes() {
            if let Some(siblings) = to_come.last_mut() {
                *siblings -= 1;
                text.push(' ');
            }
            if node.rule.is_some() {
                to_come.push(node.children.len());
                text.push('[');
            }
            text += self.grammar.name(node.symbol);
            while to_come.pop_if(|count| *count == 0).is_some() {
                text.push(']');
            }
        }
        text
    }
}

fn errors(line: usize, input: &Input, reading: &Reading) -> String {
    let errors = reading.errors.iter().map(|fault| {
        let error = &fault.error;
        let column = Position::of(input.text(), error.span().start).column;
        let advice = error.advice().map(|advice| format!(" ({advice})")).unwrap_or_default();
        format!("{line}:{column}: {}{advice}", error.message())
    });
    Vec::from_iter(errors).join("; ")
}

fn numbers(rules: impl Iterator<Item = RuleId>) -> String {
    Vec::from_iter(rules.map(|rule| rule.number().to_string())).join(" ")
}
