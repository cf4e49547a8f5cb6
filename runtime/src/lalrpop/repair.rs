//! Automatic repair for a LALRPOP parser.
//!
//! The search reads ahead, so the locations of the tokens that wait are kept beside it.

use super::{Fault, Input, Located, Locating, Parser, Read, duplicate, triple, unbounded_machine};
use crate::driver::Actions;
use crate::error::SyntaxError;
use crate::recovery::{self, Recovered, Repairs};
use crate::source::{Context, Lexeme, Source, Terminal};
use crate::stack::Handle;
use crate::tables::{Rule, Shape, State, Symbol, Tables};
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::marker::PhantomData;

/// A token that has been read, and neither shifted nor dropped.
struct Waiting<L, P> {
    number: usize,
    start: L,
    /// Its end in the units of an error's span.
    offset: usize,
    /// For the value of a `!`.
    copy: Option<Read<L, P>>,
}

type Queue<L, P> = RefCell<VecDeque<Waiting<L, P>>>;

/// What a token carries to its shift: its number too.
type Numbered<L, P> = (usize, Located<L, P>);

/// Parses to the end, mending what is wrong. `text` is the input of the built-in lexer.
#[inline(always)]
pub fn repair<A: Parser<P, E>, P: Default, E>(
    tables: &Tables,
    repairs: &Repairs,
    start: State,
    text: Option<&str>,
    tokens: impl Iterator<Item = Result<Read<A::Location, P>, E>>,
    actions: &mut A,
) -> Recovered<(), E> {
    let (queue, invalid) = (&RefCell::new(VecDeque::new()), tables.invalid());
    let input = Input { tokens, last_end: A::Location::default() };
    let source =
        Tokens::<A, _, P, E> { input, text, queue, invalid, count: 0, error: None, is_over: false };
    let mut actions =
        Repairing { actions: Locating(actions), queue, popped: None, error: PhantomData };
    unbounded_machine().recover(tables, repairs, start, recovery::Input::new(source), &mut actions)
}

struct Tokens<'a, A: Parser<P, E>, I, P, E> {
    input: Input<I, A::Location>,
    text: Option<&'a str>,
    queue: &'a Queue<A::Location, P>,
    invalid: Terminal,
    count: usize,
    error: Option<E>,
    /// A lexer written for LALRPOP is never called after its end or its first error.
    is_over: bool,
}

impl<A: Parser<P, E>, I, P: Default, E> Source<E> for Tokens<'_, A, I, P, E>
where
    I: Iterator<Item = Result<Read<A::Location, P>, E>>,
{
    type Payload = Numbered<A::Location, P>;

    fn next(&mut self, _: &mut impl Context) -> Lexeme<Self::Payload> {
        let read = (!self.is_over).then(|| self.input.next());
        let payload = Located::at(&self.input.last_end, P::default());
        let (token, copy) = match read {
            Some(Ok(token)) if token.terminal != Terminal::END => {
                let is_text = A::LEXES && token.terminal == self.invalid;
                let copy = duplicate::<A, P, E>(&token).filter(|_| !is_text);
                (token, copy)
            }
            over => {
                (self.is_over, self.error) = (true, over.and_then(Result::err));
                let terminal = if self.error.is_some() { self.invalid } else { Terminal::END };
                (Lexeme { terminal, start: 0, end: 0, payload }, None)
            }
        };
        let (Lexeme { terminal, payload, .. }, number) = (token, self.count);
        self.count += usize::from(!self.is_over);
        let (start, end) = (
            A::offset(&payload.start).unwrap_or(number),
            A::offset(&payload.end).unwrap_or(self.count),
        );
        self.queue.borrow_mut().push_back(Waiting {
            number,
            start: payload.start.clone(),
            offset: end,
            copy,
        });
        Lexeme { terminal, start, end, payload: (number, payload) }
    }

    fn input(&self) -> Option<&[u8]> {
        self.text.map(str::as_bytes)
    }

    fn take_error(&mut self) -> Option<E> {
        self.error.take()
    }
}

struct Repairing<'a, A: Parser<P, E>, P, E> {
    actions: Locating<'a, A>,
    queue: &'a Queue<A::Location, P>,
    /// The start of the lowest symbol that has been discarded since the last shift.
    popped: Option<A::Location>,
    error: PhantomData<E>,
}

impl<A: Parser<P, E>, P, E> Repairing<'_, A, P, E> {
    fn look_ahead(&mut self) {
        if let Some(next) = self.queue.borrow().front() {
            self.actions.0.locations().look_at(&next.start);
        }
    }
}

impl<A: Parser<P, E>, P, E> Actions<Numbered<A::Location, P>, E> for Repairing<'_, A, P, E> {
    const SPANS: bool = false;

    fn shift(&mut self, token: Lexeme<Numbered<A::Location, P>>) -> Result<(), E> {
        let Lexeme { terminal, start, end, payload: (number, payload) } = token;
        let mut queue = self.queue.borrow_mut();
        while queue.front().is_some_and(|waiting| waiting.number <= number) {
            queue.pop_front();
        }
        self.popped = None;
        self.actions.shift(Lexeme { terminal, start, end, payload })
    }

    fn reduce(&mut self, rule: Rule, handle: Handle) -> Result<Shape, E> {
        self.look_ahead();
        self.actions.reduce(rule, handle)
    }

    fn shift_error(&mut self, error: &SyntaxError) {
        self.look_ahead();
        let (actions, mut queue) = (&mut *self.actions.0, self.queue.borrow_mut());
        let (here, expected) = (actions.locations().ahead(), error.expected().into());
        let wrong = queue.front().and_then(|first| duplicate::<A, P, E>(first.copy.as_ref()?));
        let fault = match wrong {
            Some(token) => Fault::Token(triple(token, actions), expected),
            None if error.found() == Some("$end") => Fault::End(here.clone(), expected),
            None => Fault::Invalid(here.clone()),
        };
        // The last to wait is the token that the parse goes on with, or lies beyond it.
        let skipped = error.skipped().map_or(0, |skipped| skipped.end);
        let count = queue.iter().take_while(|waiting| waiting.offset <= skipped).count();
        let count = count.min(queue.len().saturating_sub(1));
        let dropped = queue.drain(..count).filter_map(|waiting| waiting.copy);
        let dropped = Vec::from_iter(dropped.map(|token| triple(token, actions)));
        if A::LOCATES {
            let end = dropped.last().map_or(&here, |last| &last.2).clone();
            actions.locations().spans.push((self.popped.take().unwrap_or(here), end));
        }
        actions.shift_recovery(A::error(fault), dropped);
    }

    fn can_insert(&self, terminal: Terminal) -> bool {
        self.actions.can_insert(terminal)
    }

    fn insert(&mut self, terminal: Terminal, at: usize) -> Result<(), E> {
        self.look_ahead();
        self.actions.insert(terminal, at)
    }

    fn discard(&mut self, symbol: Symbol) {
        self.popped = self.actions.0.locations().spans.last().map(|span| span.0.clone());
        self.actions.discard(symbol);
    }
}
