//! The action and goto tables, and how to read them.
//!
//! With `S` states and `R` rules, a cell holds:
//!
//! | Code | Meaning |
//! |---|---|
//! | `0..S` | push the symbol, and go to that state |
//! | `S..S+R` | push the symbol, and reduce at once: the state in between could do nothing else |
//! | `S+R..S+2R` | reduce |
//! | `S+2R` | accept |
//! | `S+2R+1` | a syntax error |

use crate::cells::{Cells, Matrix};
use crate::source::Terminal;
use crate::vocabulary::Vocabulary;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct State(pub u32);

/// A plain rule, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Nonterminal(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Terminal(Terminal),
    Nonterminal(Nonterminal),
}

/// What a reduction does to the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub left: Nonterminal,
    pub length: usize,
}

impl Shape {
    #[inline(always)]
    pub const fn new(left: u32, length: usize) -> Self {
        Self { left: Nonterminal(left), length }
    }
}

/// What follows once a symbol has been pushed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    State(State),
    /// Never by an empty rule.
    Reduce(Rule),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Shift(Target),
    Reduce(Rule),
    Accept,
    Error,
}

#[derive(Clone, Copy)]
pub struct Tables<'a> {
    pub states: u32,
    pub rules: u32,
    pub terminals: u32,
    /// By state and terminal, with one more column for lexical errors.
    pub actions: Matrix<'a>,
    /// By nonterminal and state.
    pub gotos: Matrix<'a>,
    pub rule_lefts: Cells<'a>,
    pub rule_lengths: Cells<'a>,
    /// The symbol that leads to each state; nonterminals are numbered after the terminals.
    pub symbols: Cells<'a>,
    /// The `error` symbol, if a rule uses it.
    pub error: Option<Terminal>,
    /// Whether the way that conflicts were settled could let the parser go round without reading.
    pub may_loop: bool,
    pub vocabulary: Vocabulary<'a>,
}

impl Tables<'_> {
    #[inline(always)]
    pub fn action(&self, state: State, terminal: Terminal) -> Action {
        let code = self.actions.get(state.0, terminal.0);
        let first_reduction = self.states + self.rules;
        if code < first_reduction {
            Action::Shift(self.target(code))
        } else if code < first_reduction + self.rules {
            Action::Reduce(Rule(code - first_reduction))
        } else if code == first_reduction + self.rules {
            Action::Accept
        } else {
            Action::Error
        }
    }

    #[inline(always)]
    pub fn goto(&self, state: State, nonterminal: Nonterminal) -> Target {
        self.target(self.gotos.get(nonterminal.0, state.0))
    }

    #[inline(always)]
    pub fn shape(&self, rule: Rule) -> Shape {
        let index = rule.0 as usize;
        Shape::new(self.rule_lefts.get(index), self.rule_lengths.get(index) as usize)
    }

    /// The terminal that stands for a lexical error.
    #[inline(always)]
    pub fn invalid(&self) -> Terminal {
        Terminal(self.terminals)
    }

    /// A terminal's position among those that are neither the end nor `error`.
    #[inline(always)]
    pub fn position(&self, terminal: Terminal) -> Option<usize> {
        let before = 1 + u32::from(self.error.is_some_and(|error| error < terminal));
        let position = terminal.0.checked_sub(before)? as usize;
        (Some(terminal) != self.error).then_some(position)
    }

    /// The terminals that an input can hold, with the end last.
    pub(crate) fn input_terminals(&self) -> impl Iterator<Item = Terminal> {
        let in_turn = (0..self.terminals).map(|before| Terminal((before + 1) % self.terminals));
        in_turn.filter(|&each| Some(each) != self.error)
    }

    #[inline]
    pub(crate) fn symbol(&self, state: State) -> Symbol {
        let code = self.symbols.get(state.0 as usize);
        match code.checked_sub(self.terminals) {
            Some(nonterminal) => Symbol::Nonterminal(Nonterminal(nonterminal)),
            None => Symbol::Terminal(Terminal(code)),
        }
    }

    #[inline(always)]
    fn target(&self, code: u32) -> Target {
        match code < self.states {
            true => Target::State(State(code)),
            false => Target::Reduce(Rule(code - self.states)),
        }
    }
}
