//! What a [`Session`] says when the workbench has no answer, or not quite the one asked for.

use super::console::Console;
use super::failure::Failure;
use super::flags::{BudgetFlag, Format, SeveralTokens};
use super::session::Session;
use rightmost_automata::diagnostic::Diagnostics;
use rightmost_automata::grammar::Grammar;
use rightmost_automata::specification::Notation;
use rightmost_workbench::{Error, ErrorKind, LrkTable, Unrestricted};
use serde_json::json;

impl Session<'_> {
    /// Builds the table, and warns if it has conflicts.
    pub fn lrk_table<'g>(
        &mut self,
        grammar: &'g Grammar,
        SeveralTokens { k, is_simple }: SeveralTokens,
        budget: &BudgetFlag,
    ) -> Result<LrkTable<'g>, Failure> {
        let console = self.console;
        let build = if is_simple { LrkTable::simple } else { LrkTable::of };
        let table = console.working("building the tables", || build(grammar, k, budget.get()));
        let table = table.map_err(|error| self.refuse(&error))?;
        if table.conflicts() > 0 {
            console.warning(&format!(
                "the {} table has conflicts: a shift wins, then the earlier rule",
                table.title()
            ));
        }
        Ok(table)
    }

    /// The grammar, if it is a textbook one that is not context-free, which no other stage takes.
    pub fn unrestricted(&mut self) -> Result<Option<Unrestricted>, Failure> {
        if self.options.notation != Some(Notation::Bnf) {
            return Ok(None);
        }
        let grammar = self.stage("reading the grammar", Unrestricted::load)?;
        if grammar.is_context_free() {
            // It will be read again.
            self.diagnostics = Diagnostics::default();
        }
        Ok(Some(grammar).filter(|grammar| !grammar.is_context_free()))
    }

    /// Shows what is pending, for a command whose answer is about the grammar's bare rules.
    pub fn warn_of_lost_precedence(&mut self, grammar: &Grammar) {
        self.show_diagnostics();
        if !grammar.precedences.is_empty() {
            self.console.warning("precedence is left out: the answer is about the bare rules");
        }
    }

    /// Ends the command because the workbench has no answer.
    pub fn refuse(&mut self, error: &Error) -> Failure {
        match error.diagnostic() {
            Some(diagnostic) => self.fail(diagnostic.clone()),
            None if self.format == Format::Json && error.kind() == ErrorKind::OutOfBudget => {
                self.excuse("undecided", out_of_budget(error).into())
            }
            None => refuse(error, self.format, self.console),
        }
    }
}

/// Ends a command with an error that has no place in a grammar.
pub fn refuse(error: &Error, format: Format, console: &Console) -> Failure {
    if error.kind() == ErrorKind::Malformed {
        return Failure::Call(error.to_string());
    } else if format != Format::Json {
        console.error(&out_of_budget(error));
    } else if let Err(failure) = console.print_json(&json!({ "undecided": out_of_budget(error) })) {
        return failure;
    }
    Failure::Fault
}

pub fn out_of_budget(error: &Error) -> String {
    format!("{error}; `--budget` raises it")
}
