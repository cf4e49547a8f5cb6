//! Parsers of LALRPOP's grammars: the one driver, with LALRPOP's locations, errors and recovery.
//!
//! The types of `lalrpop-util` are the user's dependency, so generated code makes their values.

mod locations;
mod recovery;
mod repair;

use crate::driver::{Actions, Driver, Halt, Progress};
use crate::machine::Machine;
use crate::source::{Anything, Context, Lexeme, Source, Terminal};
use crate::tables::{Action, State, Tables};
use alloc::string::String;
use alloc::vec::Vec;
use locations::Locating;
pub use locations::{Located, Locations};
pub use repair::repair;

/// What the actions of such a parser can do besides. `E` is its `ParseError`.
pub trait Parser<P, E>: Actions<P, E> {
    type Location: Clone + Default;
    type Token;

    /// Whether any action asks for [`Self::locations`]. If not, none are kept.
    const LOCATES: bool;
    /// Whether the built-in lexer makes the tokens.
    const LEXES: bool;
    /// The terminals as errors list them.
    const EXPECTED: &'static [(u32, &'static str)];
    /// Whether an error lists every token for which the top state has an action, as in 0.19.
    const EXPECTS_LOOSELY: bool;

    fn locations(&mut self) -> &mut Locations<Self::Location>;

    /// A location as a byte offset, if it is one.
    fn offset(_: &Self::Location) -> Option<usize> {
        None
    }

    fn token(&self, lexeme: Lexeme<P>) -> Self::Token;

    fn error(fault: Fault<Self::Location, Self::Token>) -> E;

    /// A copy, if the grammar has a `!`: its tokens need not be `Clone` otherwise.
    fn duplicate(_: &P) -> Option<P> {
        None
    }

    /// Pushes the value of a `!`.
    fn shift_recovery(&mut self, _: E, _dropped: Vec<Triple<Self::Location, Self::Token>>) {}
}

pub type Triple<L, T> = (L, T, L);

/// The variants of `ParseError` that are not the user's.
pub enum Fault<L, T> {
    Invalid(L),
    End(L, Vec<String>),
    Token(Triple<L, T>, Vec<String>),
}

/// A token that has been read.
pub type Read<L, P> = Lexeme<Located<L, P>>;

/// A token of the user's lexer.
#[inline(always)]
pub fn read<L, T>(terminal: Terminal, (start, token, end): Triple<L, T>) -> Read<L, Option<T>> {
    Lexeme { terminal, start: 0, end: 0, payload: Located { start, payload: Some(token), end } }
}

/// The tokens of the built-in lexer.
pub struct Lexed<S> {
    source: S,
    invalid: Terminal,
    /// The token that matches the empty text.
    empty: Option<Terminal>,
    /// Where it has matched, and how often. The lexer never gets past that place.
    stuck: Option<(usize, usize)>,
}

impl<S: Source<()>> Lexed<S> {
    /// LALRPOP would give empty tokens for ever.
    const MOST_EMPTY_TOKENS: usize = 100;

    #[inline(always)]
    pub fn new(source: S, tables: &Tables, empty: Option<Terminal>) -> Self {
        Self { source, invalid: tables.invalid(), empty, stuck: None }
    }
}

impl<S: Source<(), Payload = ()>> Iterator for Lexed<S> {
    type Item = Read<usize, ()>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let Lexeme { mut terminal, mut start, mut end, .. } = self.source.next(&mut Anything);
        if let Some(empty) = self.empty.filter(|_| terminal == self.invalid || self.stuck.is_some())
        {
            let (at, count) = self.stuck.get_or_insert((start, 0));
            *count += 1;
            (start, end) = (*at, *at);
            terminal = if *count <= Self::MOST_EMPTY_TOKENS { empty } else { self.invalid };
        }
        let payload = Located { start, payload: (), end };
        (terminal != Terminal::END).then_some(Lexeme { terminal, start, end, payload })
    }
}

/// Tokens, and then the end of the input, which lies where the last of them ends.
struct Input<I, L> {
    tokens: I,
    last_end: L,
}

impl<I: Iterator<Item = Result<Read<L, P>, E>>, L: Clone, P: Default, E> Input<I, L> {
    #[inline(always)]
    fn next(&mut self) -> Result<Read<L, P>, E> {
        match self.tokens.next() {
            Some(Ok(token)) => {
                self.last_end = token.payload.end.clone();
                Ok(token)
            }
            Some(Err(error)) => Err(error),
            None => {
                let payload = Located::at(&self.last_end, P::default());
                Ok(Lexeme { terminal: Terminal::END, start: 0, end: 0, payload })
            }
        }
    }
}

/// Parses until the first error that no `!` takes. The tables must have every step of the automaton.
#[inline(always)]
pub fn parse<A: Parser<P, E>, P: Default, E>(
    tables: &Tables,
    start: State,
    tokens: impl Iterator<Item = Result<Read<A::Location, P>, E>>,
    actions: &mut A,
) -> Result<(), E> {
    let mut machine = unbounded_machine();
    let mut driver = machine.driver(tables, start);
    let mut input = Input { tokens, last_end: A::Location::default() };
    let mut waiting = None;
    loop {
        let token = match waiting.take() {
            Some(token) => token,
            None => input.next()?,
        };
        if A::LOCATES {
            actions.locations().look_at(&token.payload.start);
        }
        let (terminal, span, mut unshifted) = (token.terminal, token.start..token.end, Some(token));
        let progress = driver.step(terminal, span, &mut Locating(actions), |actions| {
            unshifted.take().map_or(Ok(()), |token| actions.shift(token))
        });
        match (progress, unshifted) {
            (Ok(Progress::Shifted), _) => {}
            (Ok(Progress::Accepted), _) => return Ok(()),
            (Err(Halt::Failed(error, _)), _) => return Err(error),
            (Err(_), token) => {
                let token = token.unwrap_or_else(|| crate::values::out_of_step());
                // A copy, so that the driver of the hot loop can stay in registers.
                let mut cold = Driver { tables, stack: driver.stack, cursor: driver.cursor };
                if tables.error.is_none() {
                    return Err(refuse(&mut cold, token, actions));
                }
                waiting = Some(recovery::recover(&mut cold, token, &mut || input.next(), actions)?);
                driver.cursor = cold.cursor;
            }
        }
    }
}

/// LALRPOP has no limit on depth, and no error for passing one.
#[inline]
fn unbounded_machine() -> Machine {
    Machine { max_depth: usize::MAX, ..Machine::default() }
}

/// The error for a token that cannot come next.
#[cold]
#[inline(never)]
fn refuse<A: Parser<P, E>, P, E>(
    driver: &mut Driver,
    token: Read<A::Location, P>,
    actions: &A,
) -> E {
    let expected = expected(driver, A::EXPECTED, A::EXPECTS_LOOSELY);
    error(token, driver.tables, expected, actions)
}

/// As in LALRPOP, this is what could come after the reductions that the wrong token has caused.
fn expected(driver: &mut Driver, names: &[(u32, &str)], loosely: bool) -> Vec<String> {
    let mut can_come = |terminal| match loosely {
        true => driver.tables.action(driver.cursor.top, terminal) != Action::Error,
        false => driver.can_take(terminal),
    };
    names
        .iter()
        .filter(|(terminal, _)| can_come(Terminal(*terminal)))
        .map(|&(_, name)| name.into())
        .collect()
}

fn error<A: Parser<P, E>, P, E>(
    token: Read<A::Location, P>,
    tables: &Tables,
    expected: Vec<String>,
    actions: &A,
) -> E {
    A::error(match token.terminal {
        Terminal::END => Fault::End(token.payload.start, expected),
        terminal if A::LEXES && terminal == tables.invalid() => Fault::Invalid(token.payload.start),
        _ => Fault::Token(triple(token, actions), expected),
    })
}

fn triple<A: Parser<P, E>, P, E>(
    token: Read<A::Location, P>,
    actions: &A,
) -> Triple<A::Location, A::Token> {
    let (start, lexeme, end) = Located::split(token);
    (start, actions.token(lexeme), end)
}

fn duplicate<A: Parser<P, E>, P, E>(token: &Read<A::Location, P>) -> Option<Read<A::Location, P>> {
    let Located { start, payload, end } = &token.payload;
    let payload =
        Located { start: start.clone(), payload: A::duplicate(payload)?, end: end.clone() };
    Some(Lexeme { terminal: token.terminal, start: token.start, end: token.end, payload })
}
