//! The errors of a GLR parse.

use super::forest::{ForestNode, Reading};
use super::graph::VertexId;
use super::run::{Run, Stop};
use super::tables::GetTables;
use crate::error::{Error, ErrorKind, Expected, Found, Reporter, Text, quote};
use crate::stack::{Cursor, Stack, View};
use crate::tables::Symbol;
use alloc::string::String;
use alloc::{format, vec::Vec};

impl<'t, T: GetTables<'t>, P> Run<'_, T, P> {
    #[cold]
    #[inline(never)]
    pub fn report<E>(
        &mut self,
        stop: Stop<E>,
        stack: &mut Stack,
        mut cursor: Cursor,
        found: Found<E>,
        text: Text,
        reporter: &mut Reporter,
    ) -> Error<E> {
        let (tables, graph, input) = (self.tables.get(), &mut self.memory.graph, text.input);
        match stop {
            Stop::Halted(halt) => reporter.halted(halt, stack, found, text),
            Stop::Endless => reporter.endless(found.span, input),
            Stop::TooLarge => {
                let limit = graph.limit;
                let message = format!(
                    "the forest of readings is too large: the limit `max_forest` is {limit}"
                );
                reporter.other(ErrorKind::ForestTooLarge, found.span, message, None, input)
            }
            Stop::Ambiguous(id) => {
                ForestNode { packed: &graph.packed, tables, id }.ambiguity(input)
            }
            Stop::RefusedEarlier(terminal, span) => self.report(
                Stop::Refused,
                stack,
                cursor,
                Found::plain(terminal, span),
                text,
                reporter,
            ),
            Stop::Refused => {
                if let Some(before) = self.forked_at.take_if(|_| !graph.has_shifted()) {
                    stack.rewind();
                    cursor = before;
                }
                self.refuse(stack, cursor, reporter, found, text).0
            }
        }
    }

    /// The tokens that some stack takes, unless the graph is too large to tell.
    pub(super) fn expected(&mut self, stack: &mut Stack, cursor: Cursor) -> Option<Expected<'t>> {
        let tables = &self.tables.get().lr;
        self.stop_waiting::<()>(stack, cursor).ok()?;
        if self.forked_at.is_none() {
            self.memory.graph.begin(cursor, stack.last_end);
        }
        _ = self.reduce::<()>(stack, cursor, tables.invalid());
        let top = self.graph().state(*self.graph().tops().first()?);
        Some(Expected::new(tables, top, &mut |each| self.shifter(stack, cursor, each)))
    }

    /// The error for a token that no stack takes, and the tops of those stacks.
    pub fn refuse<E>(
        &mut self,
        stack: &mut Stack,
        cursor: Cursor,
        reporter: &mut Reporter,
        found: Found<E>,
        text: Text,
    ) -> (Error<E>, Vec<VertexId>) {
        let Some(expected) = self.expected(stack, cursor) else {
            return (self.report(Stop::TooLarge, stack, cursor, found, text, reporter), Vec::new());
        };
        _ = self.reduce::<E>(stack, cursor, self.tables.get().lr.invalid());
        let tops = self.graph().tops();
        let describe = |stack: View| reporter.instead_of(&expected, stack, found, text);
        (self.graph().with_stack(tops[0], stack, describe), tops)
    }
}

impl ForestNode<'_> {
    /// The error that shows two of the readings: the best ranked, where there are two such.
    #[cold]
    pub(super) fn ambiguity<E>(self, input: Option<&[u8]>) -> Error<E> {
        let mut ways = Vec::from_iter(self.best_ways().take(2));
        if ways.len() < 2 {
            ways = Vec::from_iter(self.packed.ways(self.id, |_| true).take(2));
        }
        let readings = self.in_order(ways);
        let [one, other] = [0, 1].map(|index| sketch(&readings[index], input));
        let [first, second] = [0, 1].map(|index| readings[index].rule());
        let both = match one == other && first != second {
            true => format!("`{one}` by rule {first} and by rule {second}"),
            false => format!("`{one}` and as `{other}`"),
        };
        let message = format!("this `{}` is ambiguous: it reads as {both}", self.name());
        Reporter::new(&self.tables.lr).other(
            ErrorKind::Ambiguous,
            self.span(),
            message,
            None,
            input,
        )
    }
}

/// The symbols of a reading with their text, as in `[sum 1 + 2] + [sum 3]`, or else their spans.
fn sketch(reading: &Reading, input: Option<&[u8]>) -> String {
    let pieces = Vec::from_iter(reading.children().map(|child| {
        let (name, span) = (child.name(), child.span());
        let text = input.and_then(|input| input.get(span.clone())).map(quote);
        let text = text.as_ref().map(|quoted| &quoted[1..quoted.len() - 1]);
        match (child.symbol(), text) {
            (Symbol::Terminal(_), None | Some("")) => name.into(),
            (Symbol::Terminal(_), Some(text)) => text.into(),
            _ if span.is_empty() => format!("[{name}]"),
            (_, Some(text)) => format!("[{name} {text}]"),
            (_, None) => format!("[{name} {span:?}]"),
        }
    }));
    if pieces.is_empty() { "ε".into() } else { pieces.join(" ") }
}
