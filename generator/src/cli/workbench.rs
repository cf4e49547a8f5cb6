//! What a [`Session`] says when the workbench has no answer, or not quite the one asked for.

use super::failure::Failure;
use super::flags::{BudgetFlag, Format};
use super::session::Session;
use rightmost_automata::grammar::Grammar;
use rightmost_workbench::{Error, ErrorKind, LrkTable};

impl Session<'_> {
    /// Builds the table, and warns if it has conflicts.
    pub fn lrk_table<'g>(
        &mut self,
        grammar: &'g Grammar,
        k: usize,
        budget: &BudgetFlag,
    ) -> Result<LrkTable<'g>, Failure> {
        let console = self.console;
        let table =
            console.working("building the tables", || LrkTable::of(grammar, k, budget.get()));
        let table = table.map_err(|error| self.refuse(&error))?;
        if table.conflicts() > 0 {
            console.warning(&format!(
                "the LR({k}) table has conflicts: a shift wins, then the earlier rule"
            ));
        }
        Ok(table)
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
            None if error.kind() == ErrorKind::Malformed => Failure::Call(error.to_string()),
            None if self.format == Format::Json => {
                self.excuse("undecided", out_of_budget(error).into())
            }
            None => {
                self.console.error(&out_of_budget(error));
                Failure::Fault
            }
        }
    }
}

pub fn out_of_budget(error: &Error) -> String {
    format!("{error}; `--budget` raises it")
}
