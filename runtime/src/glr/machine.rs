//! A whole GLR parse: to a value, or to a forest.

use super::choice::Chooser;
use super::forest::{Derivations, Forest};
use super::run::{AllStacks, Memory, Run, Stop};
use super::tables::GetTables;
use crate::driver::{Actions, Driver, Progress};
use crate::error::{Error, Found, Reporter, Text};
use crate::machine::Machine;
use crate::recovery::{MOST_ENDS, Recogniser};
use crate::source::{Lexeme, Source, Terminal};
use crate::tables::State;

/// Whatever the limit, so that ids fit in 32 bits.
const LARGEST_FOREST: usize = 1 << 30;

/// The limits of a GLR parser, and the memory that it keeps from one parse to the next.
pub struct GlrMachine {
    pub lr: Machine,
    pub max_forest: usize,
    /// Whether any reading will do where none is chosen. Generated parsers never guess.
    pub guesses: bool,
    memory: Memory,
}

impl Default for GlrMachine {
    #[inline]
    fn default() -> Self {
        Self {
            lr: Machine::default(),
            max_forest: 30_000_000,
            guesses: false,
            memory: Memory::default(),
        }
    }
}

impl GlrMachine {
    /// Parses until the first error, and runs the actions of the derivation that is chosen.
    #[inline(always)]
    pub fn parse<'t, S: Source<E>, E, A: Actions<S::Payload, E>>(
        &mut self,
        tables: impl GetTables<'t>,
        start: State,
        mut source: S,
        actions: &mut A,
        choosers: &[Chooser<A>],
    ) -> Result<(), Error<E>> {
        let (mut run, mut driver) = self.begin(tables, start);
        read_all(
            &mut run,
            &mut driver,
            &mut source,
            &mut Reporter::new(&tables.get().lr),
            #[inline(always)]
            |run, driver, lexeme| run.step(driver, lexeme, actions, choosers),
        )
    }

    /// Finds every derivation, and runs no action.
    #[inline]
    pub fn forest<S: Source<E>, E>(
        &mut self,
        tables: impl GetTables<'static>,
        start: State,
        source: S,
    ) -> Result<Forest, Error<E>> {
        Ok(Forest::new(tables.get(), self.derivations(tables, start, source)?))
    }

    /// As [`Self::forest`], for tables that are not constants.
    pub fn derivations<'t, S: Source<E>, E>(
        &mut self,
        tables: impl GetTables<'t>,
        start: State,
        mut source: S,
    ) -> Result<Derivations, Error<E>> {
        let (mut run, mut driver) = self.begin(tables, start);
        run.fork(&driver, driver.cursor);
        read_all(
            &mut run,
            &mut driver,
            &mut source,
            &mut Reporter::new(&tables.get().lr),
            |run, driver, lexeme| {
                run.reduce(driver.stack, driver.cursor, lexeme.terminal)?;
                let graph = &mut run.memory.graph;
                if graph.accepting_head().is_some() {
                    return Ok(Progress::Accepted);
                }
                graph.shift(lexeme.terminal, lexeme.start..lexeme.end);
                Ok(Progress::Shifted)
            },
        )?;
        let graph = &mut self.memory.graph;
        let root = graph.accepting_head().and_then(|head| graph.path(head.vertex).next());
        let (_, root) = root.expect("the start symbol lies beneath the state that accepts");
        Ok(Derivations::new(core::mem::take(&mut graph.packed), root))
    }

    #[inline]
    pub(super) fn forest_limit(&self) -> usize {
        self.max_forest.min(LARGEST_FOREST)
    }

    #[inline(always)]
    pub(crate) fn begin<'a, 't: 'a, T: GetTables<'t>, P>(
        &'a mut self,
        tables: T,
        start: State,
    ) -> (Run<'a, T, P>, Driver<'a>) {
        self.memory.graph.limit = self.forest_limit();
        self.memory.guesses = self.guesses;
        (Run::new(tables, &mut self.memory), self.lr.driver(&tables.get().lr, start))
    }
}

/// Parses on with no actions and a graph of its own, in which any reading will do.
#[inline(never)]
pub(crate) fn recognise<'t, S: Source<E>, E>(
    tables: impl GetTables<'t>,
    max_forest: usize,
    driver: &mut Driver,
    source: &mut S,
    reporter: &mut Reporter,
) -> Result<(), Error<E>> {
    let mut memory = Memory { guesses: true, ..Memory::default() };
    memory.graph.limit = max_forest;
    read_all(&mut Run::new(tables, &mut memory), driver, source, reporter, |run, driver, lexeme| {
        run.step(driver, lexeme, &mut Recogniser(&tables.get().lr), &[])
    })
}

/// Hands each token to `step`, until that accepts or stops.
#[inline(always)]
fn read_all<'a, 't, T: GetTables<'t>, S: Source<E>, E>(
    run: &mut Run<'a, T, S::Payload>,
    driver: &mut Driver,
    source: &mut S,
    reporter: &mut Reporter,
    mut step: impl FnMut(
        &mut Run<'a, T, S::Payload>,
        &mut Driver,
        Lexeme<S::Payload>,
    ) -> Result<Progress, Stop<E>>,
) -> Result<(), Error<E>> {
    let mut ends = 0;
    loop {
        let lexeme = source.next(&mut AllStacks { run, driver });
        let (terminal, span) = (lexeme.terminal, lexeme.start..lexeme.end);
        ends += usize::from(driver.tables.may_loop && terminal == Terminal::END);
        let stop = match step(run, driver, lexeme) {
            Ok(Progress::Shifted) if ends > MOST_ENDS => Stop::Endless,
            Ok(Progress::Shifted) => continue,
            Ok(Progress::Accepted) => return Ok(()),
            Err(stop) => stop,
        };
        let found = Found::new(driver.tables.invalid(), terminal, span, source);
        return Err(run.report(
            stop,
            driver.stack,
            driver.cursor,
            found,
            Text::of(source),
            reporter,
        ));
    }
}

/// Nothing has this trait. It is the bound of the function that a GLR parser lacks.
#[diagnostic::on_unimplemented(
    message = "a GLR parser has no `push_…`",
    label = "this needs a grammar without `#[glr]`",
    note = "`parse_…` and `recover_…` take the tokens from an iterator"
)]
pub trait WithoutGlr {}
