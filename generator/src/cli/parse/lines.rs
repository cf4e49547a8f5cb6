//! `--lines`: an answer of one line for each line of the input.

use super::{NO_DERIVATION, Printer, Reading, Show};
use crate::cli::failure::Failure;
use crate::cli::flags::Format;
use crate::cli::input::Input;
use rightmost_automata::grammar::{ParseTree, RuleId};
use rightmost_workbench::print::printable;
use std::io::{self, Write};

impl Printer<'_> {
    /// Says whether every line is accepted.
    pub(super) fn answer_lines(&self, engine: impl Fn(&Input) -> Reading) -> Result<bool, Failure> {
        let (name, reader) = self.arguments.flags.open(&self.arguments.grammar)?;
        let unreadable = |error| Failure::unreadable(name, &error);
        let mut all_accepted = true;
        for (line, number) in self.tokenizer.lines(name, reader).map_err(unreadable)?.zip(1..) {
            let input = line.map_err(unreadable)?;
            let reading = engine(&input);
            all_accepted &= reading.is_accepted();
            self.console.stream(|output| match self.arguments.answer.format {
                Format::Json => self.json(&input, &reading, output),
                Format::Text | Format::Dot => self.line(number, &reading, output),
            })?;
        }
        Ok(all_accepted)
    }

    fn line(&self, number: usize, reading: &Reading, output: &mut dyn Write) -> io::Result<()> {
        if let Some(reason) = &reading.undecided {
            return writeln!(output, "{reason}");
        }
        if !reading.is_accepted() {
            return writeln!(output, "refused: {}", printable(&errors(number, reading)));
        }
        let verdict = if reading.ambiguity.is_some() { "accepted (ambiguous)" } else { "accepted" };
        let shown = match (self.arguments.show, &reading.tree) {
            _ if self.arguments.quiet => return Ok(()),
            (None | Some(Show::Trace), _) | (_, None) => return writeln!(output, "{verdict}"),
            (Some(Show::Syntax), _) => reading.syntax.iter().map(ToString::to_string).collect(),
            (Some(Show::Tokens), _) => {
                Vec::from_iter(reading.given_tokens().iter().map(|it| self.token_name(it)))
                    .join(" ")
            }
            (Some(Show::Tree), Some(tree)) => self.brackets(tree),
            (Some(Show::Leftmost), Some(tree)) => numbers(tree.leftmost().into_iter()),
            (Some(Show::Rightmost), Some(tree)) => numbers(tree.reductions().into_iter().rev()),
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

fn errors(line: usize, reading: &Reading) -> String {
    let errors = reading.errors.iter().map(|fault| {
        let error = &fault.error;
        let column = error.position().map_or(1, |position| position.column);
        let advice = error.advice().map(|advice| format!(" ({advice})")).unwrap_or_default();
        format!("{line}:{column}: {}{advice}", error.message())
    });
    if reading.errors.is_empty() { NO_DERIVATION.into() } else { Vec::from_iter(errors).join("; ") }
}

fn numbers(rules: impl Iterator<Item = RuleId>) -> String {
    Vec::from_iter(rules.map(|rule| rule.number().to_string())).join(" ")
}
