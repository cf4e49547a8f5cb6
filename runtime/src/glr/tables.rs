//! What a GLR parser needs beside the LR tables.
//!
//! There, a cell with a conflict is an error. Its moves are here, each a number: four times a state
//! or a rule, plus 0 to shift to that state, 1 to shift and reduce at once, 2 to reduce, 3 to accept.

use super::lookahead::Decisions;
use crate::cells::{Cells, Lists, Matrix};
use crate::source::Terminal;
use crate::tables::{Action, Rule, State, Symbol, Tables, Target};

#[derive(Clone, Copy)]
pub struct GlrTables<'a> {
    pub lr: Tables<'a>,
    /// By state and terminal, a list of `moves`: the first, which is empty, if there is no conflict.
    pub forks: Matrix<'a>,
    pub moves: Lists<'a>,
    /// For each rule. A reading of rank 0 neither wins nor loses.
    pub ranks: Cells<'a>,
    /// The terminals, then the nonterminals.
    pub names: &'a [&'a str],
}

/// A function that gives the tables. Each has a type of its own, so that code which is generic in it
/// is compiled for the constants of one grammar, without being inlined.
pub trait GetTables<'a>: Copy {
    fn get(self) -> &'a GlrTables<'a>;

    #[inline(always)]
    fn decisions(self) -> Option<&'a Decisions<'a>> {
        None
    }
}

impl<'a, F: Copy + Fn() -> &'a GlrTables<'a>> GetTables<'a> for F {
    #[inline(always)]
    fn get(self) -> &'a GlrTables<'a> {
        self()
    }
}

/// A second function gives the decisions.
impl<'a, T: GetTables<'a>, F: Copy + Fn() -> Option<&'a Decisions<'a>>> GetTables<'a>
    for WithLookahead<T, F>
{
    #[inline(always)]
    fn get(self) -> &'a GlrTables<'a> {
        self.0.get()
    }

    #[inline(always)]
    fn decisions(self) -> Option<&'a Decisions<'a>> {
        self.1()
    }
}

#[derive(Clone, Copy)]
pub struct WithLookahead<T, F>(pub T, pub F);

/// One of the actions in a conflict.
pub struct Move(pub u32);

impl Move {
    pub fn shift(state: u32) -> Self {
        Self(4 * state)
    }

    pub fn shift_and_reduce(rule: u32) -> Self {
        Self(4 * rule + 1)
    }

    pub fn reduce(rule: u32) -> Self {
        Self(4 * rule + 2)
    }

    pub const ACCEPT: Self = Self(3);

    #[inline(always)]
    pub(super) fn action(self) -> Action {
        match (self.0 % 4, self.0 / 4) {
            (0, state) => Action::Shift(Target::State(State(state))),
            (1, rule) => Action::Shift(Target::Reduce(Rule(rule))),
            (2, rule) => Action::Reduce(Rule(rule)),
            _ => Action::Accept,
        }
    }
}

impl<'a> GlrTables<'a> {
    /// The actions of a conflict; none where there is no conflict.
    #[inline(always)]
    pub(crate) fn fork(
        &self,
        state: State,
        terminal: Terminal,
    ) -> impl ExactSizeIterator<Item = Action> {
        let list = self.forks.get(state.0, terminal.0);
        self.moves.get(list as usize).map(|code| Move(code).action())
    }

    /// Whether there is a conflict here, with a shift in it.
    #[inline(always)]
    pub(super) fn shifts_at_fork(&self, state: State, terminal: Terminal) -> bool {
        matches!(self.fork(state, terminal).next(), Some(Action::Shift(_)))
    }

    #[inline(always)]
    pub(super) fn rank(&self, rule: Rule) -> u32 {
        self.ranks.get(rule.0 as usize)
    }

    pub(super) fn name(&self, symbol: Symbol) -> &'a str {
        self.names[match symbol {
            Symbol::Terminal(terminal) => terminal.0,
            Symbol::Nonterminal(nonterminal) => self.lr.terminals + nonterminal.0,
        } as usize]
    }
}
