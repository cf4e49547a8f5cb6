//! A reading for people: what `--show` asks for on standard output, errors on standard error.

use super::{Printer, Reading, Show};
use crate::cli::failure::Failure;
use crate::cli::flags::Format;
use crate::cli::input::Input;
use rightmost_automata::grammar::ParseTree;
use rightmost_workbench::{tree_dot, tree_text};

impl Printer<'_> {
    pub(super) fn text(&self, input: &Input, reading: &Reading) -> Result<(), Failure> {
        if let Some(table) = reading.trace.as_ref().or(self.derivation(reading).as_ref()) {
            self.console.print(table)?;
        } else if let (Some(tree), None | Some(Show::Tree)) = (&reading.tree, self.arguments.show)
            && !self.arguments.quiet
        {
            self.console.print(self.tree(input, reading, tree))?;
        }
        for fault in &reading.errors {
            self.console.syntax_error(&self.tokenizer.report(input, fault));
        }
        if let Some(reason) = &reading.undecided {
            self.console.error(reason);
        }
        if let Some(error) = &reading.ambiguity {
            let report = error.render(&input.name.to_string_lossy(), input.text());
            self.console.tell(report.replacen("error", "warning", 1));
        }
        match reading.trees.as_deref() {
            None | Some("0" | "1") => {}
            Some("infinite") => self.console.warning("the input has infinitely many trees"),
            Some(count) => self.console.warning(&format!("the input has {count} trees")),
        }
        Ok(())
    }

    fn tree(&self, input: &Input, reading: &Reading, tree: &ParseTree) -> String {
        // Tokens that were given by name have no text of their own.
        let tokens = if self.tokenizer.spellings.is_none() { &reading.tokens[..] } else { &[] };
        let texts =
            Vec::from_iter(tokens.iter().map(|token| input.excerpt(token.start..token.end)));
        let texts = Vec::from_iter(texts.iter().map(|text| &**text));
        match self.arguments.answer.format {
            Format::Dot => tree_dot(self.grammar, tree, &texts),
            Format::Text | Format::Json => tree_text(self.grammar, tree, &texts),
        }
    }
}
