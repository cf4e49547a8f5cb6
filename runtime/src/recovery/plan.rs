//! A way past an error, and its carrying out.

use super::lookahead::{Lookahead, Pending, Value};
use crate::error::{Error, ErrorKind, Recovery, Repair, Reporter, SyntaxError, advice};
use crate::source::{Source, Terminal};
use crate::stack::View;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Edit {
    Insert(Terminal),
    Delete,
    Keep,
}

pub(super) struct Plan {
    pub recovery: Recovery,
    /// How much of the stack stays.
    pub depth: usize,
    /// From the token at fault on.
    pub edits: Vec<Edit>,
}

impl Plan {
    /// Edits the waiting tokens, and tells `error` how. `last_end` is where the parsed input ends.
    ///
    /// Gives the further errors of the user's lexer that are deleted, so that none is lost.
    pub fn apply<S: Source<E>, E>(
        &self,
        error: &mut Error<E>,
        stack: View,
        last_end: usize,
        tokens: &mut Lookahead<S, E>,
        reporter: &mut Reporter,
        describe: &dyn Fn(&E) -> Option<String>,
    ) -> Vec<Error<E>> {
        let tables = reporter.tables;
        let mut taken = tokens
            .take(self.edits.iter().filter(|edit| !matches!(edit, Edit::Insert(_))).count())
            .into_iter();
        let (mut edited, mut others) = (Vec::new(), Vec::new());
        let mut steps = Vec::<(Repair, &str, String)>::new();
        let popped = self.popped(stack, last_end);
        if let Some(span) = popped.clone() {
            let text = reporter.show(tables.invalid(), span.clone(), tokens.input());
            let is_text = tokens.input().is_some();
            steps.push((
                Repair::Delete(span),
                "delete",
                if is_text { text } else { "what is unfinished".into() },
            ));
        }
        let mut at = last_end;
        for &edit in &self.edits {
            if let Edit::Insert(terminal) = edit {
                let token = tables.vocabulary.name(terminal).unwrap_or_default().into();
                steps.push((
                    Repair::Insert { token, at },
                    "insert",
                    tables.vocabulary.label(terminal).into(),
                ));
                edited.push(Pending::made_up(terminal, at..at, Value::Inserted));
                continue;
            }
            let Some(token) = taken.next() else { break };
            let span = token.found.span.clone();
            let text = reporter.show(token.found.terminal, span.clone(), tokens.input());
            if edit == Edit::Keep {
                at = span.end;
                steps.push((Repair::Keep(span), "keep", text));
                edited.push(token);
                continue;
            }
            steps.push((Repair::Delete(span.clone()), "delete", text));
            if let cause @ Some(_) = token.found.cause {
                others.push(reporter.other(
                    ErrorKind::InvalidToken,
                    span,
                    String::new(),
                    cause,
                    tokens.input(),
                ));
            }
        }

        let details = &mut error.details;
        details.recovery = Some(self.recovery);
        details.repair = steps.iter().map(|(repair, ..)| repair.clone()).collect();
        if let (Recovery::ErrorRule, Some(terminal)) = (self.recovery, tables.error) {
            let skipped = deleted(&details.repair).unwrap_or(last_end..last_end);
            details.skipped = Some(skipped.clone());
            let value = Value::Error(symbol_value(error, &others, describe));
            edited.push(Pending::made_up(terminal, skipped, value));
        } else {
            details.advice =
                Some(advice(steps.into_iter().map(|(_, verb, object)| (verb, object))));
        }
        edited.into_iter().rev().for_each(|token| tokens.put_back(token));
        others
    }

    /// To compare the plans for several stacks, of which this one pops `pops` symbols.
    pub fn severity(&self, pops: usize) -> impl Ord + use<> {
        let changes = self.edits.iter().filter(|&&edit| edit != Edit::Keep).count();
        (self.recovery != Recovery::ErrorRule, self.recovery == Recovery::Skipped, changes + pops)
    }

    /// The bytes of the symbols that go, if they have any.
    fn popped(&self, stack: View, last_end: usize) -> Option<Range<usize>> {
        let popped = &stack.entries[self.depth..];
        let first = popped.iter().find(|entry| entry.start < entry.end).or(popped.first())?;
        Some(first.start..last_end).filter(|span| !span.is_empty())
    }
}

/// What the action of an `error` rule gets. Its type cannot hold an `E`, so it has them in words.
fn symbol_value<E>(
    error: &Error<E>,
    skipped: &[Error<E>],
    describe: &dyn Fn(&E) -> Option<String>,
) -> SyntaxError {
    let mut details = error.details.clone();
    let causes = [error].into_iter().chain(skipped).filter_map(Error::cause);
    details.lexer_errors = causes.filter_map(describe).collect();
    if let (Some(_), [own, ..]) = (error.cause(), &details.lexer_errors[..]) {
        details.message = own.clone();
    }
    Error { details, cause: None }
}

/// From the first deletion to the last.
fn deleted(repair: &[Repair]) -> Option<Range<usize>> {
    let mut spans = repair.iter().filter_map(|step| match step {
        Repair::Delete(span) => Some(span),
        _ => None,
    });
    let first = spans.next()?;
    Some(first.start..spans.next_back().unwrap_or(first).end)
}
