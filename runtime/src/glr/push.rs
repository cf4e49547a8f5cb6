//! The push parser of a grammar with `#[lookahead]`.

use super::lookahead::Waiting;
use super::machine::GlrMachine;
use super::run::{AllStacks, Memory, Run, Stop};
use super::tables::GetTables;
use crate::driver::{Actions, Driver, Halt, Progress};
use crate::error::{Error, Found, Reporter, Text};
use crate::kinds::{AnyKind, Viable};
use crate::push::{Engine, PushParser, Pushed};
use crate::source::{Context, Lexeme, Terminal};
use crate::stack::{Cursor, Stack};
use crate::tables::{State, Tables};
use alloc::{boxed::Box, collections::VecDeque, vec::Vec};
use core::mem::take;

impl GlrMachine {
    /// The tables must leave no input ambiguous.
    #[inline]
    pub fn push<'a, A: Actions<P, E> + 'a, Token: 'a, P: 'a, T: 'a, E>(
        &self,
        tables: impl GetTables<'static> + 'a,
        start: State,
        parser: Pushed<'a, A, Token, P, T>,
    ) -> PushParser<'a, Token, T, E> {
        let mut run = Paused {
            tables,
            memory: Memory::default(),
            forked_at: None,
            payloads: VecDeque::new(),
            waiting: None,
        };
        run.memory.graph.limit = self.forest_limit();
        self.lr.push_parser(
            &tables.get().lr,
            start,
            parser.input,
            parser.classify,
            Box::new((run, parser)),
        )
    }
}

/// A [`Run`] between two calls, which owns its memory.
struct Paused<G, P> {
    tables: G,
    memory: Memory,
    forked_at: Option<Cursor>,
    payloads: VecDeque<P>,
    waiting: Option<Waiting<P>>,
}

impl<G: Copy, P> Paused<G, P> {
    fn resume<R>(&mut self, work: impl FnOnce(&mut Run<G, P>) -> R) -> R {
        let Self { tables, memory, forked_at, payloads, waiting } = self;
        let mut run = Run {
            tables: *tables,
            memory,
            forked_at: *forked_at,
            payloads: take(payloads),
            waiting: take(waiting),
        };
        let result = work(&mut run);
        (*forked_at, *payloads, *waiting) = (run.forked_at, run.payloads, run.waiting);
        result
    }
}

impl<G: GetTables<'static>, A: Actions<P, E>, Token, P, T, E> Engine<Token, T, E>
    for (Paused<G, P>, Pushed<'_, A, Token, P, T>)
{
    fn can_take(&mut self, mut driver: Driver, terminal: Terminal) -> bool {
        let driver = &mut driver;
        self.0.resume(|run| AnyKind(&mut AllStacks { run, driver }, A::KINDS).can_take(terminal))
    }

    fn expected(&mut self, _: &Tables, stack: &mut Stack, cursor: Cursor) -> Vec<&'static str> {
        self.0.resume(|run| run.expected(stack, cursor)).map(|it| it.names()).unwrap_or_default()
    }

    fn refuse(
        &mut self,
        driver: Driver,
        reporter: &mut Reporter,
        found: Found<E>,
        text: Text,
    ) -> Error<E> {
        self.0.resume(|run| run.refuse(driver.stack, driver.cursor, reporter, found, text).0)
    }

    fn step(
        &mut self,
        driver: &mut Driver,
        lexeme: Lexeme<Option<Token>>,
        kind: &mut Terminal,
    ) -> Result<Progress, Halt<E>> {
        let (Lexeme { terminal, start, end, payload }, (paused, parser)) = (lexeme, self);
        let (payload, actions) = ((parser.payload)(payload), &mut parser.actions);
        paused.resume(|run| {
            if let Some(kinds) = A::KINDS.of(terminal) {
                let viable = Viable::among(kinds, &mut AllStacks { run, driver });
                if run.is_alone() {
                    driver.reduce_before(viable, start, actions)?;
                }
                *kind = actions.kind(Lexeme { terminal, start, end, payload: &payload });
                if !(AllStacks { run, driver }).can_take(*kind) {
                    return Err(Halt::Stuck(driver.cursor));
                }
            }
            let lexeme = Lexeme { terminal: *kind, start, end, payload };
            run.step(driver, lexeme, actions, &[]).map_err(|stop| match stop {
                Stop::Halted(halt) => halt,
                // The token can come, and in one way only: what is left is the graph's limit.
                _ => Halt::TooDeep,
            })
        })
    }

    fn result(&mut self) -> T {
        (self.1.result)(&mut self.1.actions)
    }
}
