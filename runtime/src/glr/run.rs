//! A GLR parse under way: on the LR driver where it can be, and on the graph where it must.

use super::choice::{Chooser, Undecided};
use super::forest::ForestNode;
use super::graph::{Graph, Purpose, TooLarge, VertexId};
use super::lookahead::Waiting;
use super::packed::NodeId;
use super::tables::GetTables;
use super::walk::{Step, Walk};
use crate::driver::{Actions, Carried, Driver, Halt, Progress};
use crate::source::{Context, Lexeme, Terminal};
use crate::stack::{Cursor, Stack};
use crate::tables::{Nonterminal, Rule, State, Target};
use alloc::collections::VecDeque;
use core::ops::Range;

/// Why a token could not be taken.
pub(crate) enum Stop<E> {
    /// No stack takes it.
    Refused,
    /// Nor this earlier one, which had been waiting for a decision.
    RefusedEarlier(Terminal, Range<usize>),
    TooLarge,
    Ambiguous(NodeId),
    /// Rules go on reading the end of the input.
    Endless,
    Halted(Halt<E>),
}

impl<E> From<Halt<E>> for Stop<E> {
    fn from(halt: Halt<E>) -> Self {
        Self::Halted(halt)
    }
}

impl<E> From<TooLarge> for Stop<E> {
    fn from(_: TooLarge) -> Self {
        Self::TooLarge
    }
}

/// What one parse hands on to the next.
#[derive(Default)]
pub(super) struct Memory {
    pub graph: Graph,
    pub walk: Walk,
    /// Whether any reading will do where none is chosen.
    pub guesses: bool,
}

/// A parse whose tokens carry a `C`.
pub(crate) struct Run<'a, T, C> {
    pub tables: T,
    pub(super) memory: &'a mut Memory,
    /// While the graph is in use: the real stack as it stood after its last shift.
    pub forked_at: Option<Cursor>,
    /// Those of the tokens that are in the graph.
    pub(super) payloads: VecDeque<C>,
    pub(super) waiting: Option<Waiting<C>>,
}

impl<'a, 't, T: GetTables<'t>, C> Run<'a, T, C> {
    #[inline(always)]
    pub(super) fn new(tables: T, memory: &'a mut Memory) -> Self {
        Self { tables, memory, forked_at: None, payloads: VecDeque::new(), waiting: None }
    }

    /// Whether the real stack is the only one, and has taken every token.
    #[inline(always)]
    pub fn is_alone(&self) -> bool {
        self.forked_at.is_none() && self.waiting.is_none()
    }

    /// Takes a token.
    #[inline(always)]
    pub fn step<P, E, A: Actions<P, E>>(
        &mut self,
        driver: &mut Driver,
        lexeme: Lexeme<C>,
        actions: &mut A,
        choosers: &[Chooser<A>],
    ) -> Result<Progress, Stop<E>>
    where
        C: Carried<P>,
    {
        let Some(lexeme) = self.look_at(driver, lexeme, actions)? else {
            return Ok(Progress::Shifted);
        };
        let (terminal, span, mut before) =
            (lexeme.terminal, lexeme.start..lexeme.end, driver.cursor);
        let mut untaken = Some(lexeme);
        // No loop and no cycle may begin on the real stack, where its actions would run.
        if self.forked_at.is_none() && (!driver.tables.may_loop || driver.can_take(terminal)) {
            let shift = |actions: &mut A| untaken.take().map_or(Ok(()), |it| C::push(it, actions));
            match driver.step(terminal, span, actions, shift) {
                Err(Halt::Stuck(cursor)) => before = cursor,
                result => return Ok(result?),
            }
            untaken = untaken.and_then(|lexeme| self.wait(driver, before, lexeme));
        } else {
            driver.stack.overwritten.clear();
        }
        let Some(lexeme) = untaken else { return Ok(Progress::Shifted) };
        // A copy, so that the driver of the hot loop can stay in registers.
        let mut cold = Driver { tables: driver.tables, stack: driver.stack, cursor: driver.cursor };
        let progress = self.step_on_graph(&mut cold, before, lexeme, actions, choosers);
        driver.cursor = cold.cursor;
        progress
    }

    /// From here on the graph is in use.
    #[inline(always)]
    pub fn fork(&mut self, driver: &Driver, before: Cursor) {
        self.memory.graph.begin(driver.cursor, driver.stack.last_end);
        self.forked_at = Some(before);
    }

    /// Makes the level of the graph for `terminal`, which some stack must take.
    #[inline(always)]
    pub fn reduce<E>(
        &mut self,
        stack: &mut Stack,
        cursor: Cursor,
        terminal: Terminal,
    ) -> Result<(), Stop<E>> {
        let graph = &mut self.memory.graph;
        graph.reduce(self.tables, stack, cursor, terminal, Purpose::Parse)?;
        if graph.heads.is_empty() { Err(Stop::Refused) } else { Ok(()) }
    }

    #[inline(never)]
    pub(super) fn step_on_graph<P, E, A: Actions<P, E>>(
        &mut self,
        driver: &mut Driver,
        before: Cursor,
        lexeme: Lexeme<C>,
        actions: &mut A,
        choosers: &[Chooser<A>],
    ) -> Result<Progress, Stop<E>>
    where
        C: Carried<P>,
    {
        if self.forked_at.is_none() {
            self.fork(driver, before);
        }
        self.reduce(driver.stack, driver.cursor, lexeme.terminal)?;
        let span = lexeme.start..lexeme.end;
        let Some(head) = self.memory.graph.sole_head() else {
            self.memory.graph.shift(lexeme.terminal, span);
            self.payloads.push_back(lexeme.payload);
            return Ok(Progress::Shifted);
        };
        self.replay(driver, head.vertex, actions, choosers)?;
        let Some(mut target) = head.target else { return Ok(Progress::Accepted) };
        driver.shift(span.clone(), || C::push(lexeme, actions))?;
        loop {
            match target {
                Target::State(state) => break driver.cursor.top = state,
                Target::Reduce(rule) => {
                    let (under, left) = apply(driver, rule, actions, span.end)?;
                    target = self.tables.get().lr.goto(under, left);
                }
            }
        }
        Ok(Progress::Shifted)
    }

    /// Makes the real stack of the stack beneath `top`, and leaves the graph.
    #[inline(always)]
    fn replay<P, E, A: Actions<P, E>>(
        &mut self,
        driver: &mut Driver,
        top: VertexId,
        actions: &mut A,
        choosers: &[Chooser<A>],
    ) -> Result<(), Stop<E>>
    where
        C: Carried<P>,
    {
        let Memory { graph, walk, guesses } = &mut *self.memory;
        let (packed, tables) = (&graph.packed, self.tables.get());
        self.forked_at = None;
        walk.begin(graph.path(top));
        while let Some(step) = walk.next(packed) {
            match step {
                Step::Reach(state) => driver.cursor.top = state,
                Step::Shift(terminal, node) => {
                    let span = &packed.nodes[node].span;
                    let (start, end, payload) = (span.start, span.end, self.payloads.pop_front());
                    let lexeme = payload.map(|payload| Lexeme { terminal, start, end, payload });
                    driver
                        .shift(start..end, || lexeme.map_or(Ok(()), |it| C::push(it, actions)))?;
                }
                Step::Reduce(rule, node) => {
                    apply(driver, rule, actions, packed.nodes[node].span.start)?;
                }
                Step::Choose(id) => {
                    let node = ForestNode { packed, tables, id };
                    match node.choose(walk, choosers, actions, graph.limit) {
                        Ok(()) => {}
                        Err(Undecided::Ambiguous) if *guesses => node.enter_any(walk),
                        Err(Undecided::Ambiguous) => return Err(Stop::Ambiguous(id)),
                        Err(Undecided::TooMany) => return Err(Stop::TooLarge),
                    }
                }
            }
        }
        Ok(())
    }

    /// Keeps only the oldest stack beneath `top`, and pops `count` symbols, which leaves `depth`.
    /// The actions of those that were only in the graph never run.
    pub fn unwind<P, E, A: Actions<P, E>>(
        &mut self,
        driver: &mut Driver,
        top: VertexId,
        count: usize,
        depth: usize,
        actions: &mut A,
        choosers: &[Chooser<A>],
    ) -> Result<(), Stop<E>>
    where
        C: Carried<P>,
    {
        let last_end = self.graph().last_end();
        match self.graph().beneath(top, count) {
            Some(vertex) => self.replay(driver, vertex, actions, choosers)?,
            None => driver.unwind(depth, actions),
        }
        (self.forked_at, driver.stack.last_end) = (None, last_end);
        self.payloads.clear();
        Ok(())
    }

    pub fn graph(&self) -> &Graph {
        &self.memory.graph
    }

    /// A state that would shift `terminal`, if some stack takes it. Where that cannot be told within
    /// the limit, one might.
    #[inline(never)]
    pub fn shifter(
        &mut self,
        stack: &mut Stack,
        cursor: Cursor,
        terminal: Terminal,
    ) -> Option<State> {
        let graph = &mut self.memory.graph;
        if self.forked_at.is_none() {
            graph.begin(cursor, stack.last_end);
        }
        match graph.reduce(self.tables, stack, cursor, terminal, Purpose::Ask) {
            Ok(()) => graph.heads.first().map(|head| graph.state(head.vertex)),
            Err(TooLarge) => Some(cursor.top),
        }
    }
}

/// Not inlined, so that the graph costs a parser only one more copy of its actions.
#[inline(never)]
fn apply<P, E>(
    driver: &mut Driver,
    rule: Rule,
    actions: &mut impl Actions<P, E>,
    at: usize,
) -> Result<(State, Nonterminal), Halt<E>> {
    driver.apply(rule, actions, at, 0)
}

/// All the stacks of a parse, for its lexer to ask.
pub(crate) struct AllStacks<'s, 'a, 'd, T, C> {
    pub run: &'s mut Run<'a, T, C>,
    pub driver: &'s mut Driver<'d>,
}

impl<'t, T: GetTables<'t>, C> Context for AllStacks<'_, '_, '_, T, C> {
    #[inline(always)]
    fn can_take(&mut self, terminal: Terminal) -> bool {
        let Self { run, driver } = self;
        if let Some(answer) = run.can_follow(driver, terminal) {
            return answer;
        }
        if run.forked_at.is_none() {
            match driver.refuser(terminal) {
                None => return true,
                Some(state) if run.tables.get().fork(state, terminal).len() == 0 => return false,
                Some(state) if run.tables.get().shifts_at_fork(state, terminal) => return true,
                Some(_) => {}
            }
        }
        run.shifter(driver.stack, driver.cursor, terminal).is_some()
    }
}
