//! A reading for people: what `--show` asks for on standard output, errors on standard error.

use super::{NO_DERIVATION, Printer, Reading, Show};
use crate::cli::failure::Failure;
use crate::cli::flags::Format;
use crate::cli::input::Input;
use rightmost_automata::grammar::ParseTree;
use rightmost_tools::interpret::Token;
use rightmost_workbench::{tree_dot, tree_text};

impl Printer<'_> {
    pub(super) fn show(&self, input: &Input, reading: &Reading) -> Result<(), Failure> {
        let own = reading.tree.as_ref().map(|tree| (&reading.tokens, tree));
        let shown = own.or(reading.mended.as_ref().map(|it| (&it.tokens, &it.tree)));
        if let Some(table) = reading.trace.as_ref().or(self.derivation(reading).as_ref()) {
            self.console.print(table)?;
        } else if let Some(tree) = &reading.syntax {
            self.console.stream(|output| super::syntax::outline(input, tree, output))?;
        } else if self.arguments.show == Some(Show::Tokens) {
            self.console.stream(|output| self.token_lines(input, reading, output))?;
        } else if let (Some((tokens, tree)), None | Some(Show::Tree)) = (shown, self.arguments.show)
            && !self.arguments.quiet
        {
            self.console.print(self.tree(input, tokens, tree))?;
        }
        let is_bare = reading.verdict == Some(true) && reading.forms.is_none();
        if is_bare && !self.arguments.quiet && !self.arguments.has_many_inputs() {
            self.console.print("accepted\n")?;
        }
        Ok(())
    }

    pub(super) fn complain(&self, input: &Input, reading: &Reading) {
        if let Some(error) = &reading.ambiguity {
            let report = error.render(&input.name.to_string_lossy(), input.text());
            self.console.tell(report.replacen("error", "warning", 1));
        }
        if reading.verdict == Some(false) && reading.errors.is_empty() {
            self.console.error(NO_DERIVATION);
        }
        for fault in &reading.errors {
            self.console.syntax_error(&self.tokenizer.report(input, fault));
        }
        if let Some(reason) = &reading.undecided {
            self.console.error(reason);
        }
        match reading.trees.as_deref().filter(|_| !reading.is_ranked) {
            None | Some("0" | "1") => {}
            Some("infinite") => self.console.warning("the input has infinitely many trees"),
            Some(count) => self.console.warning(&format!("the input has {count} trees")),
        }
    }

    fn tree(&self, input: &Input, tokens: &[Token], tree: &ParseTree) -> String {
        // Tokens that were given by name have no text of their own.
        let tokens = if self.tokenizer.spellings.is_none() { tokens } else { &[] };
        let texts =
            Vec::from_iter(tokens.iter().map(|token| input.excerpt(token.start..token.end)));
        let texts = Vec::from_iter(texts.iter().map(|text| &**text));
        match self.arguments.answer.format {
            Format::Dot => tree_dot(self.grammar, tree, &texts),
            Format::Text | Format::Json => tree_text(self.grammar, tree, &texts),
        }
    }
}
