//! The errors of a GLR parse.

use super::forest::{ForestNode, Reading};
use super::run::{Run, Stop};
use super::tables::GetTables;
use crate::error::{Error, ErrorKind, Expected, Found, Reporter, quote};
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
        input: Option<&[u8]>,
    ) -> Error<E> {
        let (tables, graph) = ((self.tables)(), &mut self.memory.graph);
        let mut reporter = Reporter::new(&tables.lr);
        match stop {
            Stop::Halted(halt) => reporter.halted(halt, stack, found, input),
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
            Stop::Refused => {
                if let Some(before) = self.forked_at.filter(|_| !graph.has_shifted()) {
                    stack.rewind();
                    cursor = before;
                    graph.begin(stack.view(cursor), stack.last_end);
                }
                self.unexpected(stack.view(cursor), found, input)
            }
        }
    }

    /// Tries each terminal on all the stacks.
    fn unexpected<E>(&mut self, real: View, found: Found<E>, input: Option<&[u8]>) -> Error<E> {
        let tables = &(self.tables)().lr;
        _ = self.reduce::<E>(real, tables.invalid());
        let (entries, top) = self.memory.graph.some_stack(real);
        let expected =
            Expected::new(tables, top, |terminal| match self.reduce::<E>(real, terminal) {
                Err(Stop::Refused) => None,
                _ => {
                    let graph = &self.memory.graph;
                    Some(graph.heads.first().map_or(top, |head| graph.state(head.vertex)))
                }
            });
        Reporter::new(tables).instead_of(&expected, View { entries: &entries, top }, found, input)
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
